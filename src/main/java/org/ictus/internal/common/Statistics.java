package org.ictus.internal.common;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/** Medians, quantiles and 95% intervals. What is undefined is NaN. Not for hot loops. */
public final class Statistics {
  private static final double TAIL = 0.025;
  private static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);

  public record Interval(double low, double high) {
    public Interval widenedTo(Interval other) {
      return Double.isNaN(low)
          ? other
          : new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }
  }

  private Statistics() {}

  public static double median(DoubleStream values) {
    return quantile(values, 0.5);
  }

  /** Of the finite values, interpolated as NumPy and R do by default. The share is above 0. */
  public static double quantile(DoubleStream values, double share) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values.filter(Double::isFinite).toArray(), 100 * share);
  }

  /** The range that holds the middle 95% of the values. */
  public static Interval middle(double... values) {
    return new Interval(
        quantile(DoubleStream.of(values), TAIL), quantile(DoubleStream.of(values), 1 - TAIL));
  }

  /** Wilson's interval of a share. */
  public static Interval ofShare(int hits, int tries) {
    if (tries == 0) {
      return UNDEFINED;
    }
    ConfidenceInterval wilson = IntervalUtils.getWilsonScoreInterval(tries, hits, 1 - 2 * TAIL);
    return new Interval(Math.max(0, wilson.getLowerBound()), Math.min(1, wilson.getUpperBound()));
  }

  /** The exact Poisson interval of a rate. */
  public static Interval ofRate(int count, double hours) {
    if (!(hours > 0)) {
      return UNDEFINED;
    }
    return new Interval(
        count == 0 ? 0 : new GammaDistribution(count, 1 / hours).inverseCumulativeProbability(TAIL),
        new GammaDistribution(count + 1, 1 / hours).inverseCumulativeProbability(1 - TAIL));
  }
}
