package org.ictus.internal.recording.persyst;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.contents.RecorderClock;
import org.ictus.internal.recording.io.Companions;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.IniFile;
import org.ictus.internal.recording.io.TextLines;
import org.ictus.internal.recording.matrix.BinaryLayout;
import org.ictus.internal.recording.matrix.SampleMatrix;
import org.ictus.internal.recording.matrix.SampleType;
import org.jspecify.annotations.Nullable;

/** Opens a Persyst layout file. Of its patient section, only the test's date and time are read. */
public final class PersystFile {
  private static final String INFO = "FileInfo";
  private static final double DAY_SECONDS = 86_400;

  /** The sample times also correct the clock's drift, so only a longer step is a pause. */
  private static final double PAUSE_SECONDS = 1;

  private static final Pattern REFERENCE = Pattern.compile("-REF$");
  private static final DateTimeFormatter START =
      DateTimeFormatter.ofPattern("[uuuu.M.d][uuuu-M-d][M/d/uuuu][d-M-uuuu] H:mm:ss", Locale.ROOT);

  private PersystFile() {}

  public static Contents read(Path file, InputOverrides overrides) {
    var header = new IniFile(file, overrides.encoding());
    String dataName = header.require(INFO, "File").setting();
    if (!header.word(INFO, "FileType", "INTERLEAVED").equals("INTERLEAVED")) {
      throw header
          .require(INFO, "FileType")
          .fault(
              "says that the samples are in another maker's file, "
                  + TextLines.quote(Companions.nameIn(file, dataName))
                  + ". Name that file, or export the recording from Persyst as EDF");
    }
    SampleType type = type(header.require(INFO, "DataType"));
    double rateHz = IniFile.number(header.require(INFO, "SamplingRate"));
    List<SampleMatrix.Column> columns = columns(header, type);
    var matrix = new SampleMatrix(file, rateHz, columns);
    header.notes().forEach(matrix::note);
    addComments(header, rateHz, matrix);
    addPauses(header, rateHz, matrix);
    var layout =
        new BinaryLayout(
            Companions.require(file, dataName, "dat"),
            type,
            ByteOrder.LITTLE_ENDIAN,
            columns.size());
    return matrix.contents(
        Format.PERSYST,
        start(header),
        layout.byRow(header.countOrZero(INFO, "HeaderLength"), 0, matrix::note));
  }

  /** The name of the sample file that a header gives. */
  public static List<String> companionNames(Path file) {
    return new IniFile(file, null)
        .find(INFO, "File").map(line -> Companions.nameIn(file, line.setting())).stream().toList();
  }

  private static SampleType type(IniFile.Line line) {
    return switch (line.setting()) {
      case "0" -> SampleType.INT16;
      case "7" -> SampleType.INT32;
      default ->
          throw line.fault(
              "is not something that Ictus reads. It takes 0, for 16 bits, or 7, for 32");
    };
  }

  private static List<SampleMatrix.Column> columns(IniFile header, SampleType type) {
    int count = (int) IniFile.whole(header.require(INFO, "WaveformCount"), 1, Limits.MAX_SIGNALS);
    double microvoltsPerCount = IniFile.number(header.require(INFO, "Calibration"));
    var labels = new HashMap<Long, String>();
    for (IniFile.Line line : header.lines("ChannelMap")) {
      // As MNE-Python spells them, so that the two tools' outputs can be matched.
      String label = REFERENCE.matcher(line.key().toUpperCase(Locale.ROOT)).replaceFirst("");
      if (labels.put(IniFile.whole(line, 1, count), label) != null) {
        throw line.fault("names a channel for the second time");
      }
    }
    return LongStream.rangeClosed(1, count)
        .mapToObj(
            number ->
                new SampleMatrix.Column(
                    labels.getOrDefault(number, "Ch" + number),
                    "uV",
                    microvoltsPerCount,
                    type.rail(),
                    Signal.Role.BY_LABEL))
        .toList();
  }

  /** A comment is its time, its duration, two codes and its text. */
  private static void addComments(IniFile header, double rateHz, SampleMatrix matrix) {
    var garbled = new ArrayList<Long>();
    for (IniFile.Line line : header.lines("Comments")) {
      String[] fields = line.text().split(",", 5);
      if (fields.length < 5 || Double.isNaN(Decimals.parse(fields[0]))) {
        garbled.add(line.number());
      } else {
        matrix.marker(
            Decimals.parse(fields[0]) * rateHz,
            Decimals.parse(fields[1]) * rateHz,
            fields[4].strip());
      }
    }
    if (!garbled.isEmpty()) {
      matrix.note(
          "%d garbled comment(s) are left out, the first on line %d."
              .formatted(garbled.size(), garbled.get(0)));
    }
  }

  /** Each line gives a sample's number and its time of day in seconds. */
  private static void addPauses(IniFile header, double rateHz, SampleMatrix matrix) {
    var secondsOfRow = new TreeMap<Long, Double>();
    for (IniFile.Line line : header.lines("SampleTimes")) {
      double row = Decimals.parse(line.key());
      double seconds = Decimals.parse(line.setting());
      if (!(row >= 0) || Double.isNaN(seconds)) {
        throw line.fault("must give a sample's number and its time in seconds");
      }
      secondsOfRow.put(Math.round(row), seconds);
    }
    LocalDateTime start = start(header);

    double clockSeconds = 0;
    for (Map.Entry<Long, Double> time : secondsOfRow.entrySet()) {
      Map.Entry<Long, Double> before = secondsOfRow.lowerEntry(time.getKey());
      double recordedSeconds = (time.getKey() - (before == null ? 0 : before.getKey())) / rateHz;
      double late = before == null ? 0 : time.getValue() - before.getValue() - recordedSeconds;
      // The time of day starts again at midnight.
      double pauseSeconds =
          late < -DAY_SECONDS / 2
              ? late + DAY_SECONDS * Math.ceil(-late / DAY_SECONDS - 0.5)
              : late;
      double step = recordedSeconds + pauseSeconds;
      if (Math.abs(pauseSeconds) > PAUSE_SECONDS
          && start != null
          && Math.abs(clockSeconds) + Math.abs(step) < Limits.MAX_SECONDS) {
        pauseSeconds =
            RecorderClock.pauseSeconds(
                after(start, clockSeconds), after(start, clockSeconds + step), recordedSeconds);
      }
      if (Math.abs(pauseSeconds) > PAUSE_SECONDS) {
        matrix.interruption(time.getKey(), pauseSeconds);
      }
      clockSeconds += step;
    }
  }

  private static LocalDateTime after(LocalDateTime start, double seconds) {
    return start.plusNanos(Math.round(seconds * 1e9));
  }

  /** Null for a date that anonymisation has spoilt, or whose order of parts is unknown. */
  private static @Nullable LocalDateTime start(IniFile header) {
    try {
      return LocalDateTime.parse(
          header.word("Patient", "TestDate", "") + " " + header.word("Patient", "TestTime", ""),
          START);
    } catch (DateTimeParseException notADate) {
      return null;
    }
  }
}
