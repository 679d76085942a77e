package org.ictus.internal.detect;

import java.util.List;
import org.ictus.internal.pattern.DischargeCounter;
import org.ictus.internal.pattern.Discharges;
import org.ictus.internal.pattern.MeanDischarge;
import org.ictus.internal.signal.HeadMap;

/**
 * What the counted discharges say of each channel. Above all, whether they are a seizure by
 * definition: sharp, faster than 2.5 a second for 10 s, and with a field. For one thread.
 */
final class DischargeColumns {
  /** 1 in the channels of a seizure by definition, less if its waves are blunt, and else 0. */
  static final String SEIZURE = "seizure";

  static final String SLOW = "slow";

  /** The first two are the discharges' regularity, if they are under or over 2.5 a second. */
  static final List<String> NAMES = List.of(SLOW, "fast", "sharpness", SEIZURE);

  private static final double SEIZURE_PER_SECOND = 2.5;

  /** A count of 2.5 scatters by about this much, and must not start a seizure by chance. */
  private static final double COUNTING_ERROR_PER_SECOND = 0.05;

  /** Faster than this, too few harmonics pass the filters to tell sharp waves from smooth. */
  private static final double FASTEST_PER_SECOND = 5;

  /** Blunt waves any faster could be tooth-brushing or tremor. */
  private static final double FASTEST_BLUNT_PER_SECOND = 3.8;

  private static final double BLUNTEST = 0.2;
  private static final double BLUNT = 0.38;
  private static final double SHARP = 0.46;
  private static final double BLUNT_CERTAINTY = 0.4;

  /** A spike with no slow wave at all is the heart's, or a machine's. */
  private static final double SHARPEST = 0.75;

  private static final double LEAST_REGULARITY = 0.75;
  private static final double LEAST_LIKENESS = 0.35;
  private static final double LEAST_MICROVOLTS = 20;
  private static final double LEAST_SPREAD = 0.25;

  /** Once they are a seizure, they stay one down to this share of each least value. */
  private static final double HOLDING_SHARE = 0.6;

  private static final double LONGEST_PAUSE_SECONDS = 2;

  /** A channel takes part in full from this share of the largest one's size. */
  private static final double INVOLVED_SHARE = 0.25;

  private final DischargeCounter counter;
  private final double[][] byName;
  private double leftCertainty;
  private double rightCertainty;

  DischargeColumns(DischargeCounter counter, int channels) {
    this.counter = counter;
    byName = new double[NAMES.size()][channels];
  }

  /** The array that {@link #measure} fills for one of {@link #NAMES}, by channel. */
  double[] result(String name) {
    return byName[NAMES.indexOf(name)];
  }

  boolean isSeizure() {
    return leftCertainty > 0 || rightCertainty > 0;
  }

  void measure() {
    Discharges left = counter.on(HeadMap.LEFT);
    Discharges right = counter.on(HeadMap.RIGHT);
    leftCertainty = certainty(left, leftCertainty > 0);
    rightCertainty = certainty(right, rightCertainty > 0);
    for (int channel = 0; channel < byName[0].length; channel++) {
      double onLeft = involvement(left, channel);
      double onRight = involvement(right, channel);
      boolean leftLeads = onLeft * clarity(left) >= onRight * clarity(right);
      Discharges leading = leftLeads ? left : right;
      double shown = (leftLeads ? onLeft : onRight) * clarity(leading);
      boolean fast = leading.perSecond() > SEIZURE_PER_SECOND;
      byName[0][channel] = fast ? 0 : shown;
      byName[1][channel] = fast ? shown : 0;
      byName[2][channel] = shown * leading.shape().sharpness();
      byName[3][channel] = Math.max(onLeft * leftCertainty, onRight * rightCertainty);
    }
  }

  private static double clarity(Discharges discharges) {
    return discharges.regularity() * discharges.shape().likeness();
  }

  private static double involvement(Discharges discharges, int channel) {
    MeanDischarge shape = discharges.shape();
    return shape.largestMicrovolts() == 0
        ? 0
        : ramp(
            shape.microvolts(channel) / shape.largestMicrovolts(),
            INVOLVED_SHARE / 2,
            INVOLVED_SHARE);
  }

  private static double certainty(Discharges discharges, boolean holding) {
    MeanDischarge shape = discharges.shape();
    double share = holding ? HOLDING_SHARE : 1;
    double rate = discharges.perSecond();
    boolean defined =
        rate > SEIZURE_PER_SECOND + (holding ? 0 : COUNTING_ERROR_PER_SECOND)
            && rate <= FASTEST_PER_SECOND
            && discharges.ageSeconds(discharges.count() - 1) <= LONGEST_PAUSE_SECONDS
            && discharges.regularity() >= share * LEAST_REGULARITY
            && shape.likeness() >= share * LEAST_LIKENESS
            && shape.largestMicrovolts() >= share * LEAST_MICROVOLTS
            && shape.spread() >= share * LEAST_SPREAD
            && shape.fundamental() >= share * MeanDischarge.LEAST_FUNDAMENTAL
            && shape.sharpness() >= share * BLUNTEST
            && share * shape.sharpness() <= SHARPEST;
    double ifBlunt = rate <= FASTEST_BLUNT_PER_SECOND ? BLUNT_CERTAINTY : 0;
    return defined ? Math.max(ifBlunt, ramp(shape.sharpness(), BLUNT, SHARP)) : 0;
  }

  static double ramp(double value, double from, double to) {
    return Math.max(0, Math.min(1, (value - from) / (to - from)));
  }
}
