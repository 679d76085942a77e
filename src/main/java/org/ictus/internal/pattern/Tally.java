package org.ictus.internal.pattern;

/** Sightings that follow each other, summed into one span. */
final class Tally {
  /** A pattern is lateralised if the other side has under this share of its size. */
  private static final double LATERALISED_BELOW = 0.62;

  /** Frequencies differ if they are this far apart, and by this share. */
  private static final double OTHER_HZ = 0.3;

  private static final double OTHER_SHARE = 0.2;

  /**
   * Faint discharges make a pattern once they are seen so often. Restless people show faint rhythms
   * for minutes.
   */
  private static final int ENOUGH_FAINT = 12;

  private final boolean periodic;
  private double fromSeconds;
  private double toSeconds;
  private double lastSeconds;
  private int sightings;
  private int clear;
  private double hzSum;

  /** Of the left side's share in both sides' size. */
  private double leftSum;

  Tally(Sighting first, double seconds) {
    periodic = first.periodic;
    fromSeconds = seconds - first.fromAgeSeconds;
    add(first, seconds);
  }

  void add(Sighting sighting, double seconds) {
    sightings++;
    clear += sighting.strength == Sighting.Strength.CLEAR ? 1 : 0;
    hzSum += sighting.hz;
    leftSum += leftShare(sighting);
    toSeconds = Math.max(toSeconds, seconds - sighting.toAgeSeconds);
    lastSeconds = seconds;
  }

  /** Whether a sighting is of this pattern. One near the border between two names is of both. */
  boolean agreesWith(Sighting sighting) {
    double hz = hzSum / sightings;
    double share = leftShare(sighting);
    return sighting.periodic == periodic
        && Math.abs(sighting.hz - hz) <= Math.max(OTHER_HZ, OTHER_SHARE * hz)
        && (side(share).equals(side(leftSum / sightings))
            || Math.abs(share - leftSum / sightings) < 0.1);
  }

  private static double leftShare(Sighting sighting) {
    return sighting.leftMicrovolts
        / Math.max(1e-6, sighting.leftMicrovolts + sighting.rightMicrovolts);
  }

  private static String side(double leftShare) {
    if (leftShare < LATERALISED_BELOW * (1 - leftShare)) {
      return PatternSpan.RIGHT;
    }
    return 1 - leftShare < LATERALISED_BELOW * leftShare ? PatternSpan.LEFT : PatternSpan.BILATERAL;
  }

  boolean isPattern() {
    return clear > 0 || (periodic && sightings >= ENOUGH_FAINT);
  }

  /** A clear sighting weighs as three faint ones. */
  int weight() {
    return sightings + 2 * clear;
  }

  double lastSeconds() {
    return lastSeconds;
  }

  double fromSeconds() {
    return fromSeconds;
  }

  double toSeconds() {
    return toSeconds;
  }

  void reachBackTo(double seconds) {
    fromSeconds = Math.min(fromSeconds, seconds);
  }

  void notBefore(double seconds) {
    fromSeconds = Math.max(fromSeconds, seconds);
    toSeconds = Math.max(fromSeconds, toSeconds);
  }

  PatternSpan span(double endSeconds) {
    String side = side(leftSum / sightings);
    return new PatternSpan(
        PatternKind.of(periodic, !side.equals(PatternSpan.BILATERAL)),
        side,
        fromSeconds,
        Math.max(fromSeconds, endSeconds),
        hzSum / sightings);
  }
}
