package org.ictus.internal.dataset.labels;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** Writes SzCORE's {@code _events.tsv} and Temple's {@code .csv_bi}. */
public final class LabelWriter {
  private static final Pattern UNSAFE_IN_CELL = Pattern.compile("^[^\\p{L}\\p{N}]+|[\\p{Cc},\"]");
  static final DateTimeFormatter DATE_TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);
  static final String HEADER =
      "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n";

  private LabelWriter() {}

  /**
   * One row of a detector's output: a seizure, or background that it watched.
   *
   * @param confidence from 0 to 1
   */
  public record Finding(LabelledEvent event, double confidence, List<String> channels) {}

  /** Writes seizures that a person has marked or reviewed; none makes one background row. */
  public static void writeReviewed(
      Path file,
      List<LabelledEvent> seizures,
      double recordingSeconds,
      @Nullable LocalDateTime start) {
    var text = new StringBuilder(HEADER);
    for (LabelledEvent event :
        seizures.isEmpty() ? List.of(new LabelledEvent(0, recordingSeconds, "bckg")) : seizures) {
      text.append(row(event, "n/a", List.of(), recordingSeconds, start));
    }
    SafeFiles.replace(file, text.toString());
  }

  /** A detector's findings as an {@code _events.tsv} that Ictus will never take for labels. */
  public static String szCore(
      List<Finding> findings, double recordingSeconds, @Nullable LocalDateTime start) {
    var text = new StringBuilder(HEADER);
    for (Finding finding : findings) {
      text.append(
          row(
              finding.event,
              OwnOutput.confidence(finding.confidence),
              finding.channels,
              recordingSeconds,
              start));
    }
    return text.toString();
  }

  /**
   * Whether a file has nothing in it but what {@link #szCore} writes, and no row that someone has
   * reviewed.
   */
  public static boolean holdsOnlyDetections(Path file) {
    try (TextLines lines = TextLines.open(file, StandardCharsets.UTF_8)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (!line.equals(HEADER.strip())
            && Separator.TAB.split(line).stream().noneMatch(OwnOutput::isSigned)) {
          return false;
        }
      }
      return true;
    } catch (BadInputException notText) {
      return false;
    }
  }

  /** A detector's findings as a {@code .csv_bi}. */
  public static String tusz(List<Finding> findings, double recordingSeconds, String recordingName) {
    var text = new StringBuilder("# version = csv_v1.0.0\n");
    text.append("# bname = ").append(SafeText.terminal(recordingName)).append('\n');
    text.append("# duration = ").append(Numbers.fixed(recordingSeconds, 2)).append(" secs\n");
    text.append("# montage_file = nedc_eas_default_montage.txt\n");
    text.append(OwnOutput.TUSZ_SIGNATURE)
        .append("\n#\nchannel,start_time,stop_time,label,confidence\n");
    for (Finding finding : findings) {
      LabelledEvent event = finding.event;
      text.append(
          String.format(
              Locale.ROOT,
              "TERM,%.4f,%.4f,%s,%.4f\n",
              event.onsetSeconds(),
              event.endSeconds(),
              event.type().equals("bckg") ? "bckg" : "seiz",
              finding.confidence));
    }
    return text.toString();
  }

  private static String row(
      LabelledEvent event,
      String confidence,
      List<String> channels,
      double recordingSeconds,
      @Nullable LocalDateTime start) {
    String names =
        channels.stream()
            .map(name -> UNSAFE_IN_CELL.matcher(name).replaceAll("_"))
            .collect(Collectors.joining(","));
    // Both edges are rounded, so that no event ends after the recording does.
    double onset = Numbers.rounded(event.onsetSeconds(), 2);
    return String.join(
            "\t",
            Numbers.fixed(onset, 2),
            Numbers.fixed(Numbers.rounded(event.endSeconds(), 2) - onset, 2),
            event.type(),
            confidence,
            names.isEmpty() ? "n/a" : names,
            start == null ? "n/a" : DATE_TIME.format(start),
            Numbers.fixed(Numbers.rounded(recordingSeconds, 2), 2))
        + "\n";
  }
}
