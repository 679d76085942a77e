package org.ictus.internal.recording.brainvision;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ictus.internal.recording.contents.RecorderClock;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.IniFile;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.matrix.SampleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code .vmrk}. Its "New Segment" markers say when recording began, and where it was
 * paused.
 */
final class MarkerFile {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmssSSSSSS", Locale.ROOT);

  /** The stamps come from the computer's clock, and the samples from the amplifier's. */
  private static final double JITTER_SECONDS = 0.02;

  private record Segment(long row, @Nullable LocalDateTime start) {}

  private MarkerFile() {}

  /**
   * Adds the markers and pauses to the matrix, and returns the time of the first sample if the file
   * gives it.
   */
  static @Nullable LocalDateTime read(
      Path file, @Nullable Charset encoding, double rateHz, SampleMatrix matrix) {
    IniFile markers = Codepage.open(file, encoding);
    markers.notes().forEach(matrix::note);
    if (!markers.has("Marker Infos")) {
      matrix.note(
          InputFiles.name(file) + " has no [Marker Infos], so no markers or pauses are known.");
    }
    var segments = new TreeMap<Long, Segment>(Map.of(0L, new Segment(0, null)));
    var garbled = new ArrayList<Long>();
    for (IniFile.Line line : markers.lines("Marker Infos")) {
      // The type, the description, the position from 1, the length, a channel, and a time.
      List<String> fields = BrainVisionFile.fields(line.value(), 6);
      double position = Decimals.parse(fields.get(2));
      if (Double.isNaN(position) || line.key().isEmpty()) {
        garbled.add(line.number());
        continue;
      }
      // Some writers count from 0, and a part of an export may keep the markers before it.
      long row = position < 0 ? Math.round(position) - 1 : Math.max(0, Math.round(position) - 1);
      boolean newSegment = fields.get(0).equalsIgnoreCase("New Segment");
      if (newSegment && row >= 0) {
        segments.put(row, new Segment(row, time(fields.get(5))));
      }
      if (!newSegment || row > 0) {
        matrix.marker(
            (double) row, Decimals.parse(fields.get(3)), fields.get(0) + "/" + fields.get(1));
      }
    }
    if (!garbled.isEmpty()) {
      matrix.note(
          "%d garbled marker(s) are left out, the first on line %d of %s."
              .formatted(garbled.size(), garbled.get(0), InputFiles.name(file)));
    }
    List<Segment> ordered = List.copyOf(segments.values());
    for (int i = 1; i < ordered.size(); i++) {
      double pauseSeconds = pauseSeconds(ordered.get(i - 1), ordered.get(i), rateHz);
      if (!(Math.abs(pauseSeconds) < JITTER_SECONDS)) {
        matrix.interruption(ordered.get(i).row, pauseSeconds);
      }
    }
    return ordered.get(0).start;
  }

  private static double pauseSeconds(Segment earlier, Segment later, double rateHz) {
    if (earlier.start == null || later.start == null) {
      return Double.NaN;
    }
    return RecorderClock.pauseSeconds(
        earlier.start, later.start, (later.row - earlier.row) / rateHz);
  }

  /** Null for the zeros that an anonymiser leaves. */
  private static @Nullable LocalDateTime time(String stamp) {
    try {
      return stamp.length() == 20 ? LocalDateTime.parse(stamp, STAMP) : null;
    } catch (DateTimeParseException notADate) {
      return null;
    }
  }
}
