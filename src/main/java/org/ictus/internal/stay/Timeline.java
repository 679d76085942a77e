package org.ictus.internal.stay;

import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.StreamLayout;

/**
 * Where one stream's samples lie on the stay's clock. A stream is one file of a replay, or one
 * sender until the monitor stops.
 *
 * @param id tells this stream from every other, across restarts too
 * @param start the first sample's time, in seconds since 1970
 * @param originSeconds the same moment in the bed's signal time, which each monitor counts from 0
 * @param pace how long a second's samples really take; under 1 for an amplifier that runs fast
 */
public record Timeline(
    String id, StreamLayout layout, double start, double originSeconds, double pace) {
  public Timeline(String id, StreamLayout layout, double start, double originSeconds) {
    this(id, layout, start, originSeconds, 1);
  }

  public double time(long sample) {
    return start + sample / layout.rateHz() * pace;
  }

  public long sample(double time) {
    return Math.round((time - start) / pace * layout.rateHz());
  }

  public double timeOf(double signalSeconds) {
    return start + (signalSeconds - originSeconds) * pace;
  }

  /** When signal time was 0, as it seems from this moment of the stream. */
  public double zeroAt(double time) {
    return time - originSeconds - (time - start) / pace;
  }

  public Timeline placed(double otherStart, double otherPace) {
    return new Timeline(id, layout, otherStart, originSeconds, otherPace);
  }

  /** Where a moment of this stream lies once the stream is placed otherwise. */
  public double on(Timeline other, double time) {
    return start == other.start && pace == other.pace
        ? time
        : other.start + (time - start) / pace * other.pace;
  }

  public Period on(Timeline other, Period period) {
    return new Period(on(other, period.from()), on(other, period.to()));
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
}
