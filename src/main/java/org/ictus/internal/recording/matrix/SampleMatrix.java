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
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.contents.Annotation;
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
  /** Longer than any gap that the detector draws across, so that no window spans a splice. */
  private static final double SPLICE_SECONDS = 0.25;

  /** What EEGLAB and MNE-Python write where they have joined two stretches. */
  private static final Pattern SPLICE_MARKER =
      Pattern.compile("(?i)(.*/)?((BAD|EDGE)[ _])?boundary");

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
    if (SPLICE_MARKER.matcher(text).matches()) {
      interruption((long) Math.ceil(row), Double.NaN);
    }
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
    var gaps = new ArrayList<Gap>();
    pausedSamples
        .subMap(1L, rows)
        .forEach(
            (row, missing) -> {
              double sample = sampleAt(sampleOfRow, row);
              gaps.add(new Gap(sample / rateHz, missing / rateHz));
              sampleOfRow.put(row, (long) sample + missing);
            });
    double seconds = sampleAt(sampleOfRow, (double) rows) / rateHz;
    gaps.addAll(spliceGaps(sampleOfRow, rows, seconds));
    List<Annotation> annotations = annotations(sampleOfRow, rows);
    gaps.addAll(Gap.padding(annotations, seconds));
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
        annotations,
        gaps,
        notes,
        (indices, firstSample) ->
            new MatrixReader(store, columns, sampleOfRow, indices, firstSample));
  }

  private List<Gap> spliceGaps(NavigableMap<Long, Long> sampleOfRow, long rows, double seconds) {
    List<Gap> gaps =
        splices.stream()
            .filter(row -> row > 0 && row < rows)
            .map(row -> sampleAt(sampleOfRow, row) / rateHz)
            .map(onset -> new Gap(onset, Math.min(SPLICE_SECONDS, seconds - onset)))
            .toList();
    if (!gaps.isEmpty()) {
      note(
          "The recording is not continuous: it is spliced in %d place(s). Times count the stored samples, and %s s after each splice is taken as a gap."
              .formatted(gaps.size(), Numbers.plain(SPLICE_SECONDS)));
    }
    return gaps;
  }

  private List<Annotation> annotations(NavigableMap<Long, Long> sampleOfRow, long rows) {
    List<Annotation> annotations =
        markers.stream()
            .filter(marker -> marker.row >= -1 && marker.row <= rows)
            .sorted(Comparator.comparingDouble(Marker::row))
            .map(
                marker -> {
                  double row = Math.max(0, marker.row);
                  double first = sampleAt(sampleOfRow, row);
                  double samples =
                      marker.rows > 1
                          ? sampleAt(sampleOfRow, row + marker.rows - 1) + 1 - first
                          : Double.NaN;
                  return new Annotation(first / rateHz, samples / rateHz, marker.text);
                })
            .toList();
    if (annotations.size() < markers.size()) {
      note(
          markers.size()
              - annotations.size()
              + " marker(s) lie outside the samples, and are left out.");
    }
    return annotations;
  }

  private static double sampleAt(NavigableMap<Long, Long> sampleOfRow, double row) {
    Map.Entry<Long, Long> run = sampleOfRow.floorEntry((long) row);
    return run.getValue() + (row - run.getKey());
  }
}
