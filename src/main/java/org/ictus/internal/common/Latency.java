package org.ictus.internal.common;

/** Percentiles since the start, in milliseconds; NaN before the first window. */
public record Latency(double p50, double p99, double max) {
  /** The parts of the way from a window's last sample arriving to its decision. */
  public enum Stage {
    QUEUE,
    COMPUTE,
    TOTAL
  }
}
