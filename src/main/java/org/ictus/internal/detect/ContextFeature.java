package org.ictus.internal.detect;

import java.util.List;
import java.util.Locale;

/**
 * A feature that sets a channel's window against its past or against the other channels.
 *
 * @param of a measured feature; for synchrony {@code signal} or {@code slope}; for place {@code
 *     front} or {@code right}
 */
public record ContextFeature(Kind kind, String of) {
  /** What the window is set against. */
  public enum Kind {
    /** The feature less its baseline: its lower range over the last minutes. */
    CHANGE,
    /** The feature averaged over the last seconds. */
    TREND,
    /** The feature less its median over the channels. */
    FOCUS,
    /** The strongest correlation with any other channel. */
    SYNCHRONY,
    /** Where on the head the channel lies; 0 if its label does not say. */
    PLACE;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final String SIGNAL = "signal";
  public static final String SLOPE = "slope";
  public static final String FRONT = "front";
  public static final String RIGHT = "right";

  /** Such as {@code change:hjorth.activity}. */
  public String name() {
    return kind.id() + ":" + of;
  }

  /** Whether it can be computed from these measured features. */
  public boolean isDefinedOn(List<String> measured) {
    return switch (kind) {
      case CHANGE, TREND, FOCUS -> measured.contains(of);
      case SYNCHRONY -> of.equals(SIGNAL) || of.equals(SLOPE);
      case PLACE -> of.equals(FRONT) || of.equals(RIGHT);
    };
  }

  /** Its value on a stream with one channel, given its value on a stream with many. */
  public double alone(double value) {
    return switch (kind) {
      case FOCUS -> 0;
      case SYNCHRONY -> Synchrony.TYPICAL;
      case CHANGE, TREND, PLACE -> value;
    };
  }
}
