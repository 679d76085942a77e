package org.ictus.internal.detect;

import java.util.Locale;
import org.ictus.internal.common.Numbers;

/**
 * Where a discharge is, and how fast.
 *
 * @param frequencyHz the rate of its discharges or of its strongest rhythm, to a tenth: the median
 *     over time; NaN if there is none
 */
public record Focus(Side side, Region region, double frequencyHz) {
  public static final Focus UNCLEAR = new Focus(Side.UNCLEAR, Region.UNCLEAR, Double.NaN);

  /** The patient's side. */
  public enum Side {
    LEFT,
    RIGHT,
    BILATERAL,
    UNCLEAR;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The part of the scalp. */
  public enum Region {
    FRONTAL,
    TEMPORAL,
    CENTRAL,
    PARIETAL,
    OCCIPITAL,
    WIDESPREAD,
    UNCLEAR;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** For a person, such as "left temporal, 5.2 Hz" or "side unclear". */
  public String phrase() {
    String where = region == Region.UNCLEAR ? "" : region.id();
    String place =
        side == Side.UNCLEAR
            ? (where.isEmpty() ? "" : where + ", ") + "side unclear"
            : (side.id() + " " + where).strip();
    return Double.isNaN(frequencyHz) ? place : place + ", " + Numbers.fixed(frequencyHz, 1) + " Hz";
  }
}
