package org.ictus.internal.recording.matrix;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Breaks;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.LabelNames;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what a header says of its channels, markers and breaks, and places the stored rows in
 * signal time.
 */
public final class SampleMatrix {

  /**
   * One channel.
   *
   * @param gain from a stored value to {@code unit}
   * @param rail the largest stored value that the amplifier can give; infinite if unknown
   */
  public record Column(String label, String unit, double gain, double rail, Signal.Role role) {}

  private record Marker(double row, double rows, String text) {}

  private final Path file;
  private final double rateHz;
  private final List<Column> columns;
  private final List<Marker> markers = new ArrayList<>();
  private final NavigableMap<Long, Long> pausedSamples = new TreeMap<>();
  private final Set<Long> splices = new TreeSet<>();
  private final List<String> notes = new ArrayList<>();

  public SampleMatrix(Path file, double rateHz, List<Column> columns) {
    if (!(rateHz >= 1e-3 && rateHz <= 1e7)) {
      throw new BadInputException(file + " states an impossible sampling rate. Export it again.");
    }
    this.file = file;
    this.rateHz = rateHz;
    this.columns = columns;
  }

  /**
   * The refusal of a file that holds trials, which must not be analysed as if each followed the
   * last.
   */
  public static BadInputException epoched(Path file, String evidence) {
    return new BadInputException(
        "%s holds epochs or an average (%s), which is not continuous EEG. Give the recording from before it was cut into epochs."
            .formatted(file, evidence));
  }

  public void note(String sentence) {
    notes.add(sentence);
  }

  /** A marker at a row, counted from 0, that lasts so many rows, or NaN. */
  public void marker(double row, double rows, String text) {
    markers.add(new Marker(row, rows, text));
    Limits.checkEvents(file, markers.size(), "markers");
  }

  /**
   * Says that this row does not follow the last: recording paused for so long, or, if that is NaN
   * or negative, two stretches were joined.
   */
  public void interruption(long row, double pauseSeconds) {
    // The times in a BIDS data set's events.tsv count stored samples, so no pause may move them.
    if (pauseSeconds > 0 && pauseSeconds < Limits.MAX_SECONDS && !LabelNames.isBids(file)) {
      pausedSamples.put(row, Math.round(pauseSeconds * rateHz));
    } else {
      splices.add(row);
    }
  }

  public Contents contents(Format format, @Nullable LocalDateTime start, Rows.Store store) {
    long rows = store.count();
    if (rows == 0) {
      throw new BadInputException(file + " has no samples: its data file is empty.");
    }
    var sampleOfRow = new TreeMap<>(Map.of(0L, 0L));
    var pauses = new ArrayList<Gap>();
    pausedSamples
        .subMap(1L, rows)
        .forEach(
            (row, missing) -> {
              double sample = sampleAt(sampleOfRow, row);
              pauses.add(new Gap(sample / rateHz, missing / rateHz));
              sampleOfRow.put(row, (long) sample + missing);
            });
    double seconds = sampleAt(sampleOfRow, (double) rows) / rateHz;
    List<Double> joins =
        splices.stream()
            .filter(row -> row > 0 && row < rows)
            .map(row -> sampleAt(sampleOfRow, row) / rateHz)
            .toList();
    var inside = new ArrayList<Annotation>();
    var outside = new ArrayList<Annotation>();

    markers.sort(Comparator.comparingDouble(Marker::row));
    for (Marker marker : markers) {
      boolean reachesIn = marker.row >= -1 || marker.row + marker.rows > 0;
      (reachesIn && marker.row <= rows ? inside : outside).add(annotation(marker, sampleOfRow));
    }
    if (!outside.isEmpty()) {
      note(outside.size() + " marker(s) lie outside the samples, and are left out.");
    }
    List<Signal> signals =
        columns.stream()
            .map(
                c ->
                    new Signal(
                        c.label,
                        c.unit,
                        rateHz,
                        rows,
                        -c.rail * Math.abs(c.gain),
                        c.rail * Math.abs(c.gain),
                        0,
                        c.role))
            .toList();
    return new Contents(
        format,
        start,
        0,
        seconds,
        signals,
        inside,
        outside,
        new Breaks(pauses, pauses, joins),
        notes,
        (indices, firstSample) ->
            new MatrixReader(store, columns, sampleOfRow, indices, firstSample));
  }

  private Annotation annotation(Marker marker, NavigableMap<Long, Long> sampleOfRow) {
    // EEGLAB puts an event at the very start half a sample before it.
    double row = marker.row >= -1 ? Math.max(0, marker.row) : marker.row;
    double first = sampleAt(sampleOfRow, row);
    double samples =
        marker.rows > 1 ? sampleAt(sampleOfRow, row + marker.rows - 1) + 1 - first : Double.NaN;
    return new Annotation(first / rateHz, samples / rateHz, marker.text);
  }

  private static double sampleAt(NavigableMap<Long, Long> sampleOfRow, double row) {
    Map.Entry<Long, Long> run = sampleOfRow.floorEntry(Math.max(0, (long) row));
    return run.getValue() + (row - run.getKey());
  }
}
