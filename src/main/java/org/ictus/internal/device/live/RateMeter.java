package org.ictus.internal.device.live;

/** The rate a sender really keeps: a least-squares line through sample count against time. */
public final class RateMeter {
  private static final double MIN_SPAN_SECONDS = 2;

  private long points;
  private double firstSeconds;
  private double lastSeconds;
  private double meanSeconds;
  private double meanSamples;
  private double timeSquares;
  private double products;
  private double closedSpanSeconds;

  /** Notes that sample number {@code samples}, counting lost ones, came at this time. */
  public void add(long samples, double seconds) {
    if (points++ == 0) {
      firstSeconds = seconds;
    }
    lastSeconds = seconds;
    double fromMean = seconds - meanSeconds;
    meanSeconds += fromMean / points;
    meanSamples += (samples - meanSamples) / points;
    timeSquares += fromMean * (seconds - meanSeconds);
    products += fromMean * (samples - meanSamples);
  }

  /** The count or the clock has jumped: what follows shares the slope, but not the line. */
  public void restart() {
    closedSpanSeconds += lastSeconds - firstSeconds;
    points = 0;
    firstSeconds = 0;
    lastSeconds = 0;
    meanSeconds = 0;
    meanSamples = 0;
  }

  /** NaN until there is enough to tell. */
  public double rateHz() {
    double spanSeconds = closedSpanSeconds + lastSeconds - firstSeconds;
    return spanSeconds < MIN_SPAN_SECONDS ? Double.NaN : products / timeSquares;
  }
}
