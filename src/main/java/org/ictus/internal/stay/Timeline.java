package org.ictus.internal.stay;

import org.ictus.internal.eeg.StreamLayout;

/**
 * Where one stream's samples lie on the stay's clock. A stream is one file of a replay, or one
 * sender until the monitor stops.
 *
 * @param id tells this stream from every other, across restarts too
 * @param start the first sample's time, in seconds since 1970
 * @param originSeconds the same moment in the bed's signal time, which each monitor counts from 0
 */
public record Timeline(String id, StreamLayout layout, double start, double originSeconds) {
  public double time(long sample) {
    return start + sample / layout.rateHz();
  }

  public long sample(double time) {
    return Math.round((time - start) * layout.rateHz());
  }

  /** Whether another stream has the same rate and channels, so that a page may run on into it. */
  public boolean joins(Timeline other) {
    return layout.rateHz() == other.layout.rateHz()
        && layout.labels().equals(other.layout.labels());
  }

  /** The first whole millisecond from this time on, which is how exactly a start is stored. */
  public static double startFrom(double time) {
    return Math.ceil(time * 1000 - 1e-3) / 1000;
  }

  /** When signal time was 0, going by this stream. */
  public double zero() {
    return start - originSeconds;
  }
}
