package org.ictus.internal.reading.view;

import java.util.Optional;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;

/** The same length of time before a moment and after it. */
public record Comparison(double at, Digest before, Digest after) {
  /** A treatment shows within this long, and a longer time would take in other causes. */
  private static final double TREATMENT_SECONDS = 2 * 3600;

  private static final double SHORTEST_SECONDS = 10;

  /** As long on each side as a period allows. Empty if that is next to nothing. */
  public static Optional<Comparison> around(Reading reading, double at, Period within) {
    double seconds = Math.min(at - within.from(), within.to() - at);
    return seconds >= SHORTEST_SECONDS
        ? Optional.of(
            new Comparison(
                at,
                Digest.of(reading, new Period(at - seconds, at)),
                Digest.of(reading, new Period(at, at + seconds))))
        : Optional.empty();
  }

  /** The same, for two hours at most. */
  public static Optional<Comparison> ofTreatment(Reading reading, double at, Period within) {
    return around(
        reading, at, within.within(new Period(at - TREATMENT_SECONDS, at + TREATMENT_SECONDS)));
  }

  public double seconds() {
    return before.period().seconds();
  }
}
