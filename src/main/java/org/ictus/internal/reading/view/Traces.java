package org.ictus.internal.reading.view;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;

/**
 * EEG as a person reads it: in a montage, and filtered. This is also its shape in JSON.
 *
 * @param stream changes when the samples no longer continue earlier ones
 * @param startS the first sample in the bed's signal time
 * @param microvolts a row for each trace; NaN where samples were lost
 * @param montage the one used, which is as recorded if the one asked for cannot be made
 * @param chains traces of one chain have the same number
 * @param leftOut whether a trace uses an electrode that a person had left out then
 */
@SuppressWarnings("ArrayRecordComponent") // Thousands of numbers, several times a second.
public record Traces(
    String stream,
    List<String> labels,
    String startAt,
    double startS,
    double rateHz,
    @JsonSerialize(using = Tenths.class) double[][] microvolts,
    Montage montage,
    List<Montage> montages,
    List<Integer> chains,
    List<String> sides,
    List<Boolean> leftOut) {
  public static final double LONGEST_SECONDS = 60;

  /** Empty if none of the period's EEG is kept. */
  public static Optional<Traces> of(Reading reading, Period wanted, View view) {
    return of(reading, wanted, view, Period.ALWAYS);
  }

  /** The same, with no sample from outside the bounds, not even to run the filters in. */
  public static Optional<Traces> of(Reading reading, Period wanted, View view, Period bounds) {
    Period read = wanted.widened(view.settlingSeconds(), 0).within(bounds);
    return reading
        .kept()
        .eeg(read)
        .filter(eeg -> eeg.period().overlaps(wanted))
        .map(eeg -> new TraceMaker(reading, eeg, wanted, view).traces());
  }

  /** The first sample, in seconds since 1970. */
  public double start() {
    return Period.seconds(Instant.parse(startAt));
  }

  /** When signal time was 0, going by these traces' stream. */
  public double zero() {
    return start() - startS;
  }
}
