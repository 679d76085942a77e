package org.ictus.internal.recording.edf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Text;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.FileWindow;

/** Reads the annotation signals of an EDF+ file: its annotations, and when each record begins. */
final class EdfTimeline {
  private static final Pattern STAMP =
      Pattern.compile("([-+]\\d{1,12}(?:\\.\\d*)?)(?:\\x15(\\d{1,12}(?:\\.\\d*)?)?)?");
  private static final Pattern TEXT_END = Pattern.compile("\\x14");
  private static final int MAX_SIGNAL_BYTES = 1 << 24;
  private static final int MAX_TEXT_CHARS = 1 << 25;

  /** Data records that follow one another with no gap, from {@code firstRecord} on. */
  record Run(long firstRecord, double onsetSeconds) {}

  private final Path file;
  private final EdfHeader header;
  private final Charset encoding;
  private final List<Annotation> written = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>(List.of(new Run(0, 0)));
  private final List<Gap> gaps = new ArrayList<>();
  private final double toleranceSeconds;
  private double startOffsetSeconds;
  private long garbled;
  private long textChars;

  private EdfTimeline(Path file, EdfHeader header, Charset encoding) {
    this.encoding = encoding;
    this.file = file;
    this.header = header;
    int mostSamples =
        header.signals().stream()
            .filter(s -> !s.holdsAnnotations())
            .mapToInt(EdfSignal::samplesPerRecord)
            .max()
            .orElse(1);
    // Writers round their time stamps, often to a millisecond; less than a sample is no gap.
    toleranceSeconds = Math.max(0.001, 0.75 * header.recordSeconds() / Math.max(1, mostSamples));
  }

  static EdfTimeline read(Path file, EdfHeader header, FileWindow in, Charset encoding) {
    var timeline = new EdfTimeline(file, header, encoding);
    List<EdfSignal> sources =
        header.signals().stream().filter(EdfSignal::holdsAnnotations).toList();
    if (sources.isEmpty() && header.discontinuous()) {
      throw new BadInputException(
          file
              + " says that it has gaps (EDF+D), but has no annotation signal to place them. Export it again.");
    }
    in.readAhead(header.recordBytes() < 4096 ? 1 << 16 : 0);
    for (long record = 0; record < header.records() && !sources.isEmpty(); record++) {
      timeline.place(record, timeline.readLists(in, record, sources.get(0)));
      for (EdfSignal source : sources.subList(1, sources.size())) {
        timeline.readLists(in, record, source);
      }
    }
    return timeline;
  }

  /** How long after the header's start time the first sample was taken. */
  double startOffsetSeconds() {
    return startOffsetSeconds;
  }

  List<Run> runs() {
    return runs;
  }

  double durationSeconds() {
    return expectedOnset(header.records());
  }

  List<Annotation> annotations() {
    return written.stream()
        .map(
            a ->
                new Annotation(
                    a.onsetSeconds() - startOffsetSeconds, a.durationSeconds(), a.text()))
        .toList();
  }

  /** The time between records. */
  List<Gap> gaps() {
    return gaps;
  }

  List<String> notes() {
    var notes = new ArrayList<String>();
    if (garbled > 0) {
      notes.add(garbled + " garbled annotation(s) are left out.");
    }
    if (written.stream().map(Annotation::text).anyMatch(Text::isBroken)) {
      notes.add(Text.brokenNote("The annotations", encoding));
    }
    return notes;
  }

  private double expectedOnset(long record) {
    Run run = runs.get(runs.size() - 1);
    return run.onsetSeconds + (record - run.firstRecord) * header.recordSeconds();
  }

  private void place(long record, double stampSeconds) {
    if (record == 0 && !Double.isNaN(stampSeconds)) {
      startOffsetSeconds = stampSeconds;
    }
    if (!header.discontinuous() || header.recordSeconds() == 0) {
      return;
    }
    double expected = expectedOnset(record);
    double late = stampSeconds - startOffsetSeconds - expected;
    if (!(late >= -toleranceSeconds)) {
      throw new BadInputException(
          "%s: data record %d %s, so its samples cannot be placed in time. Export the file again."
              .formatted(
                  file,
                  record + 1,
                  Double.isNaN(late)
                      ? "has no time stamp"
                      : "begins before the previous one ends"));
    }
    if (late > toleranceSeconds) {
      gaps.add(new Gap(expected, late));
      runs.add(new Run(record, expected + late));
      Limits.checkEvents(file, gaps.size(), "gaps");
    }
  }

  /** Collects one record's annotations from one signal, and returns its time stamp, or NaN. */
  private double readLists(FileWindow in, long record, EdfSignal source) {
    int length = Math.min(MAX_SIGNAL_BYTES, source.samplesPerRecord() * header.bytesPerSample());
    int from = in.load(header.position(record) + source.offsetBytes(), length);
    int end = from + length;
    byte[] bytes = in.bytes();
    double stampSeconds = Double.NaN;
    for (int at = from; at < end; at++) {
      int listStart = at;
      while (at < end && bytes[at] != 0) {
        at++;
      }
      if (at > listStart) {
        double onset =
            readList(new String(bytes, listStart, at - listStart, StandardCharsets.ISO_8859_1));
        stampSeconds = listStart == from ? onset : stampSeconds;
      }
    }
    return stampSeconds;
  }

  /**
   * Collects the texts of one time-stamped annotation list, and returns its onset, or NaN. Each
   * character of the list is a byte.
   */
  private double readList(String list) {
    String[] parts = TEXT_END.split(list, -1);
    Matcher stamp = STAMP.matcher(parts[0]);
    if (!stamp.matches()) {
      garbled++;
      return Double.NaN;
    }
    double onset = Double.parseDouble(stamp.group(1));
    for (int i = 1; i < parts.length; i++) {
      if (parts[i - 1].isEmpty() && STAMP.matcher(parts[i]).matches()) {
        // Nihon Kohden leaves out the NUL after a record's time stamp, so the next list runs on.
        stamp = STAMP.matcher(parts[i]);
        stamp.matches();
      } else if (!parts[i].isEmpty()) {
        add(stamp, new String(parts[i].getBytes(StandardCharsets.ISO_8859_1), encoding));
      }
    }
    return onset;
  }

  private void add(Matcher stamp, String text) {
    String duration = stamp.group(2);
    written.add(
        new Annotation(
            Double.parseDouble(stamp.group(1)),
            duration == null ? Double.NaN : Double.parseDouble(duration),
            text));
    Limits.checkEvents(file, written.size(), "annotations");
    textChars += text.length();
    if (textChars > MAX_TEXT_CHARS) {
      throw new BadInputException(
          file + " has over 32 MB of annotations, which is Ictus's limit. Split the file.");
    }
  }
}
