package org.ictus.internal.detect;

import java.util.List;
import java.util.Locale;
import org.ictus.internal.features.rhythm.Rhythms;

/**
 * A feature that sets a channel's window against its past or against the other channels.
 *
 * @param of an earlier column of the row; for synchrony one of {@link #SYNCHRONIES}; for place
 *     {@code front} or {@code right}; for tone and evolution one of the measures of {@link
 *     Rhythms}; for discharge one of {@link #DISCHARGES}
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
    PLACE,
    /** A measure of the spectrum, which all channels get from one transform. */
    TONE,
    /** A measure of the strongest rhythm, followed back over 20 s. */
    EVOLUTION,
    /** The feature less its average over the last seconds. */
    RISE,
    /** The feature averaged over the channels. */
    OVERALL,
    /** The feature less that of the channel's twin on the other side, over the last seconds. */
    ASYMMETRY,
    /**
     * The feature's lowest value in the channels that share an electrode with this one, less its
     * own. The brain's fields fall off gently, and a bad electrode's ends at its two channels.
     */
    FIELD,
    /** A measure of the sharp discharges that were counted over the last 10 s. */
    DISCHARGE;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final String SIGNAL = "signal";
  public static final String SLOPE = "slope";

  /** The strongest correlation with a channel that shares no electrode with this one. */
  public static final String DISTANT = "distant";

  /** The correlation with the channel's twin on the other side. */
  public static final String TWIN = "twin";

  /** The mean correlation with the other channels. */
  public static final String MEAN = "mean";

  public static final List<String> SYNCHRONIES = List.of(SIGNAL, SLOPE, MEAN, DISTANT, TWIN);
  public static final List<String> DISCHARGES = DischargeColumns.NAMES;

  /** Marks the channels of a seizure by definition; see {@link Classifier.Definition}. */
  public static final ContextFeature DEFINED_SEIZURE =
      new ContextFeature(Kind.DISCHARGE, DischargeColumns.SEIZURE);

  /** How regular and alike the discharges are, if they come under 2.5 times a second. */
  public static final ContextFeature SLOW_DISCHARGES =
      new ContextFeature(Kind.DISCHARGE, DischargeColumns.SLOW);

  public static final String FRONT = "front";
  public static final String RIGHT = "right";

  /** Such as {@code change:hjorth.activity}. */
  public String name() {
    return kind.id() + ":" + of;
  }

  /** Whether it can be computed from the columns before it. */
  public boolean isDefinedOn(List<String> earlier) {
    return switch (kind) {
      case CHANGE, TREND, FOCUS, RISE, OVERALL, ASYMMETRY, FIELD -> earlier.contains(of);
      case TONE -> Rhythms.TONES.contains(of);
      case EVOLUTION -> Rhythms.EVOLUTION.contains(of);
      case DISCHARGE -> DischargeColumns.NAMES.contains(of);
      case SYNCHRONY -> SYNCHRONIES.contains(of);
      case PLACE -> of.equals(FRONT) || of.equals(RIGHT);
    };
  }

  boolean needsSpectra() {
    return kind == Kind.TONE || kind == Kind.EVOLUTION;
  }
}
