package org.ictus.internal.recording.edf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Text;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.FileWindow;
import org.ictus.internal.recording.io.InputFiles;
import org.jspecify.annotations.Nullable;

/** Reads an {@link EdfHeader}, and names the field at fault in a bad one. */
final class EdfHeaderParser {
  private static final int OWN_FORMAT = 1;
  private static final Pattern OWN_MARK =
      Pattern.compile(" Ictus format=(\\d{1,6})(?: rate_hz=(\\S+))?");
  private static final long GIGABYTE = 1L << 30;
  private static final Pattern THREE_NUMBERS =
      Pattern.compile("(\\d{1,2})\\D+(\\d{1,2})\\D+(\\w{1,2})");
  private static final Pattern FULL_DATE = Pattern.compile("Startdate (\\d\\d)-(\\w{3})-(\\d{4})");
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

  /** A field's name, place and width. A signal's field is repeated for each signal in turn. */
  private enum Field {
    RECORDING("recording identification", 88, 80),
    DATE("start date", 168, 8),
    TIME("start time", 176, 8),
    HEADER_BYTES("number of bytes in header", 184, 8),
    RESERVED("reserved", 192, 44),
    RECORDS("number of data records", 236, 8),
    RECORD_SECONDS("duration of a data record", 244, 8),
    SIGNALS("number of signals", 252, 4),
    LABEL("label", 0, 16),
    UNIT("physical dimension", 96, 8),
    PHYSICAL_MIN("physical minimum", 104, 8),
    PHYSICAL_MAX("physical maximum", 112, 8),
    DIGITAL_MIN("digital minimum", 120, 8),
    DIGITAL_MAX("digital maximum", 128, 8),
    SAMPLES("number of samples in each data record", 216, 8);

    final String title;
    final int offset;
    final int width;

    Field(String title, int offset, int width) {
      this.title = title;
      this.offset = offset;
      this.width = width;
    }
  }

  /** In place of a signal's index: the field belongs to the file as a whole. */
  private static final int FILE = -1;

  private final Path file;
  private final FileWindow in;
  private final Charset encoding;
  private final List<String> notes = new ArrayList<>();
  private int signalCount;

  EdfHeaderParser(Path file, FileWindow in, Charset encoding) {
    this.encoding = encoding;
    this.file = file;
    this.in = in;
  }

  EdfHeader parse() {
    byte[] head = InputFiles.head(file, EdfHeader.BLOCK_BYTES);
    if (head.length < EdfHeader.BLOCK_BYTES || !(EdfFile.recognises(head) || sizesAgree())) {
      throw new BadInputException(
          file
              + " is not an EDF or BDF file: it does not begin with a whole header and a known version field.");
    }
    in.readAhead(EdfHeader.BLOCK_BYTES);
    boolean bdf = EdfFile.recognises(head) ? head[0] == (byte) 0xFF : isBdfWithoutItsVersion();
    signalCount = (int) whole(Field.SIGNALS, FILE, 1, Limits.MAX_SIGNALS);
    int headerBytes = EdfHeader.BLOCK_BYTES * (signalCount + 1);
    if (number(Field.HEADER_BYTES, FILE) != headerBytes) {
      throw fault(
          Field.HEADER_BYTES,
          FILE,
          "but the number of signals, " + signalCount + ", needs " + headerBytes);
    }
    if (headerBytes > in.size()) {
      throw fault(Field.SIGNALS, FILE, "but the file ends before their headers do");
    }
    in.load(0, headerBytes);
    int bytesPerSample = bdf ? 3 : 2;
    var signals = new ArrayList<EdfSignal>();
    long recordBytes = 0;
    for (int i = 0; i < signalCount; i++) {
      signals.add(signal(i, recordBytes));
      recordBytes += (long) signals.get(i).samplesPerRecord() * bytesPerSample;
    }
    if (signals.stream().anyMatch(signal -> Text.isBroken(signal.label()))) {
      notes.add(Text.brokenNote("The channels' labels", encoding));
    }
    double recordSeconds = number(Field.RECORD_SECONDS, FILE);
    if (recordSeconds < 0
        || (recordSeconds < 1e-6 && !signals.stream().allMatch(EdfSignal::holdsAnnotations))) {
      throw fault(Field.RECORD_SECONDS, FILE, "but it must be above 0");
    }
    double ownRateHz = ownRateHz();
    if (ownRateHz > 0) {
      double exactSeconds = signals.get(0).samplesPerRecord() / ownRateHz;
      if (!(Math.abs(exactSeconds / recordSeconds - 1) < 0.001)) {
        throw fault(Field.RECORD_SECONDS, FILE, "which does not fit the rate that Ictus recorded");
      }
      recordSeconds = exactSeconds;
    }
    long records = wholeRecords(in.size() - headerBytes, recordBytes, recordSeconds);
    return new EdfHeader(
        format(bdf),
        bytesPerSample,
        start(),
        records,
        recordSeconds,
        recordBytes,
        ownRateHz,
        signals,
        notes);
  }

  /**
   * Whether the header is as long as its number of signals needs, which no other file's is by
   * chance.
   */
  private boolean sizesAgree() {
    return Decimals.parse(text(Field.HEADER_BYTES, FILE))
        == EdfHeader.BLOCK_BYTES * (Decimals.parse(text(Field.SIGNALS, FILE)) + 1);
  }

  private boolean isBdfWithoutItsVersion() {
    String reserved = text(Field.RESERVED, FILE);
    boolean bdf =
        reserved.startsWith("BDF")
            || reserved.startsWith("24BIT")
            || InputFiles.extension(file).equals("bdf");
    // The field is not quoted: a writer that misplaces its fields may have put a name there.
    notes.add(
        "The header's version field is not valid. The rest of it is, so the file is read as "
            + (bdf ? "BDF." : "EDF."));
    return bdf;
  }

  private double ownRateHz() {
    Matcher mark = OWN_MARK.matcher(text(Field.RECORDING, FILE));
    if (!mark.find()) {
      return Double.NaN;
    }
    if (group(mark, 1) > OWN_FORMAT) {
      throw new BadInputException(
          "%s is a recording of format %s, from a later Ictus; this one reads up to %d. Upgrade Ictus."
              .formatted(file, mark.group(1), OWN_FORMAT));
    }
    double rateHz = mark.group(2) == null ? 0 : Decimals.parse(mark.group(2));
    return rateHz > 0 ? rateHz : Double.NaN;
  }

  private EdfSignal signal(int i, long offsetBytes) {
    String label = text(Field.LABEL, i);
    int samples = (int) whole(Field.SAMPLES, i, 0, 99_999_999);
    if (EdfSignal.labelsAnnotations(label)) {
      return new EdfSignal(label, "", 0, 0, 0, 0, samples, offsetBytes);
    }
    return new EdfSignal(
        label,
        VoltageUnit.mended(text(Field.UNIT, i)),
        number(Field.PHYSICAL_MIN, i),
        number(Field.PHYSICAL_MAX, i),
        number(Field.DIGITAL_MIN, i),
        number(Field.DIGITAL_MAX, i),
        samples,
        offsetBytes);
  }

  private long wholeRecords(long dataBytes, long recordBytes, double recordSeconds) {
    long claimed = whole(Field.RECORDS, FILE, -1, 99_999_999);
    if (recordBytes == 0 || recordBytes > dataBytes) {
      throw new BadInputException(
          ("%s holds no whole data record: by the header field '%s' one takes %d bytes, and %d follow the"
                  + " header. The file is damaged or cut short.")
              .formatted(file, Field.SAMPLES.title, recordBytes, dataBytes));
    }
    long held = dataBytes / recordBytes;
    if (claimed > 100 * held && (double) claimed * recordBytes > GIGABYTE) {
      throw fault(Field.RECORDS, FILE, "which would be gigabytes, but the file holds " + held);
    }
    if (claimed > held) {
      notes.add(
          "The file is cut short: %d of its %d data records are whole, so the last %s s are missing."
              .formatted(held, claimed, Numbers.plain((claimed - held) * recordSeconds)));
      return held;
    }
    if (claimed < held) {
      notes.add(
          "The header's record count is %d, as if the recording was never closed; all %d whole records are read."
              .formatted(claimed, held));
    }
    if (dataBytes % recordBytes != 0) {
      notes.add(
          "The last data record is cut short; its %d bytes are left out."
              .formatted(dataBytes % recordBytes));
    }
    return held;
  }

  private Format format(boolean bdf) {
    String reserved = text(Field.RESERVED, FILE);
    if (reserved.startsWith("DF+D", 1)) {
      return bdf ? Format.BDF_PLUS_D : Format.EDF_PLUS_D;
    }
    if (reserved.startsWith("DF+C", 1)) {
      return bdf ? Format.BDF_PLUS_C : Format.EDF_PLUS_C;
    }
    return bdf ? Format.BDF : Format.EDF;
  }

  /** Null for a date that anonymisation has spoilt, which is no reason to refuse the signal. */
  private @Nullable LocalDateTime start() {
    Matcher time = THREE_NUMBERS.matcher(text(Field.TIME, FILE));
    try {
      LocalDate date = date();
      return date == null || !time.matches()
          ? null
          : date.atTime(group(time, 1), group(time, 2), group(time, 3));
    } catch (DateTimeException | NumberFormatException notADate) {
      return null;
    }
  }

  /** EDF+'s own date comes first: the older field holds only the years 1985 to 2084. */
  private @Nullable LocalDate date() {
    Matcher full = FULL_DATE.matcher(text(Field.RECORDING, FILE));
    int month = full.lookingAt() ? MONTHS.indexOf(full.group(2).toUpperCase(Locale.ROOT)) + 1 : 0;
    if (month > 0) {
      return LocalDate.of(group(full, 3), month, group(full, 1));
    }
    Matcher date = THREE_NUMBERS.matcher(text(Field.DATE, FILE));
    return date.matches()
        ? LocalDate.of(
            1985 + Math.floorMod(group(date, 3) - 85, 100), group(date, 2), group(date, 1))
        : null;
  }

  private static int group(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }

  private String text(Field field, int signal) {
    int position =
        signal == FILE
            ? field.offset
            : EdfHeader.BLOCK_BYTES + field.offset * signalCount + signal * field.width;
    int offset = in.load(position, field.width);
    boolean mayHaveAccents = field == Field.LABEL || field == Field.UNIT;
    String text =
        new String(
            in.bytes(),
            offset,
            field.width,
            mayHaveAccents ? encoding : StandardCharsets.ISO_8859_1);
    return text.replace('\0', ' ').strip();
  }

  private double number(Field field, int signal) {
    double value = Decimals.parse(text(field, signal));
    if (Double.isNaN(value)) {
      throw fault(field, signal, "which is not a number");
    }
    return value;
  }

  private long whole(Field field, int signal, long min, long max) {
    double value = number(field, signal);
    if (value != Math.rint(value) || value < min || value > max) {
      throw fault(field, signal, "but it must be a whole number from " + min + " to " + max);
    }
    return (long) value;
  }

  private BadInputException fault(Field field, int signal, String problem) {
    String owner =
        signal == FILE ? "" : " of signal " + (signal + 1) + " (" + text(Field.LABEL, signal) + ")";
    return new BadInputException(
        "%s: the header field '%s'%s is '%s', %s. Copy or export the file again."
            .formatted(file, field.title, owner, text(field, signal), problem));
  }
}
