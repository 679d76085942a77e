package org.ictus.internal.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A linear scale from values to pixels, with ticks at round numbers. */
record Axis(double low, double high, double fromPixel, double toPixel) {
  private static final int ROUGH_TICKS = 6;

  /** An axis between the round numbers that enclose the finite values. */
  static Axis around(DoubleStream values, double fromPixel, double toPixel) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    if (high - low <= 1e-9 * Math.abs(high)) {
      high = low + Math.max(1, Math.abs(low) / 10);
    }
    double step = roundStep(high - low).doubleValue();
    return new Axis(
        Math.floor(low / step) * step, Math.ceil(high / step) * step, fromPixel, toPixel);
  }

  /** Where a value lies; one beyond the axis lies at its end. */
  double pixel(double value) {
    double share = (value - low) / (high - low);
    return fromPixel + Math.max(0, Math.min(1, share)) * (toPixel - fromPixel);
  }

  List<BigDecimal> ticks() {
    BigDecimal step = roundStep(high - low);
    var ticks = new ArrayList<BigDecimal>();
    long last = (long) Math.floor(high / step.doubleValue() + 1e-6);
    for (long i = (long) Math.ceil(low / step.doubleValue() - 1e-6); i <= last; i++) {
      ticks.add(step.multiply(BigDecimal.valueOf(i)));
    }
    return ticks;
  }

  private static BigDecimal roundStep(double span) {
    int exponent = (int) Math.floor(Math.log10(span / ROUGH_TICKS));
    double leading = span / ROUGH_TICKS / Math.pow(10, exponent);
    int digit = leading < 1.5 ? 1 : leading < 3.5 ? 2 : leading < 7.5 ? 5 : 10;
    return BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).stripTrailingZeros();
  }
}
