package org.ictus.internal.scoring;

/** Hits and errors over some length of recording. A figure whose denominator is 0 is NaN. */
public record Counts(
    long truePositives, long falsePositives, long falseNegatives, double recordedSeconds) {
  public static final Counts NONE = new Counts(0, 0, 0, 0);

  private static final double DAY_SECONDS = 86_400;

  public Counts plus(Counts other) {
    return new Counts(
        truePositives + other.truePositives,
        falsePositives + other.falsePositives,
        falseNegatives + other.falseNegatives,
        recordedSeconds + other.recordedSeconds);
  }

  public double sensitivity() {
    return ratio(truePositives, truePositives + falseNegatives);
  }

  public double precision() {
    return ratio(truePositives, truePositives + falsePositives);
  }

  public double f1() {
    return ratio(2 * truePositives, 2 * truePositives + falsePositives + falseNegatives);
  }

  public double falsePositivesPer24Hours() {
    return recordedSeconds > 0 ? falsePositives * DAY_SECONDS / recordedSeconds : Double.NaN;
  }

  private static double ratio(long part, long whole) {
    return (double) part / whole;
  }
}
