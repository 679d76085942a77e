package org.ictus.internal.pattern;

import org.ictus.internal.signal.HeadMap;

/**
 * Tells periodic discharges from what else recurs: blinks, the heartbeat, a bad electrode and
 * smooth rhythms.
 */
final class PeriodicDischarges {
  private static final double LOWEST_HZ = 0.35;

  private static final double HIGHEST_HZ = 4;

  private static final int LEAST_INTERVALS = 3;
  private static final double LEAST_REGULARITY = 0.5;
  private static final double LEAST_MICROVOLTS = 15;
  private static final double LEAST_BREADTH = 0.4;
  private static final double LEAST_STRIKING_BREADTH = 0.25;
  private static final double LEAST_CONTRAST = 1.2;

  /** With this score, no other peaks need be tried. */
  private static final double BEYOND_DOUBT = 1.6;

  private static final double STRIKING_CONTRAST = 6;

  final Sighting sighting = new Sighting(/* periodic= */ true);

  private final DischargeCounter counter;
  private final Scalp scalp;
  private final Swell left;
  private final Swell right;
  private Train best;
  private Train tried;
  private double bestScore;
  private int heldSamples;

  PeriodicDischarges(DischargeCounter counter, Scalp scalp) {
    this.counter = counter;
    this.scalp = scalp;
    left = new Swell(counter.trails(), scalp.left);
    right = new Swell(counter.trails(), scalp.right);
    best = new Train(counter.trails(), scalp);
    tried = new Train(counter.trails(), scalp);
  }

  /** Takes in the next second. */
  void advance() {
    counter.advance();
    heldSamples = Math.min(counter.trails()[0].samples.length, heldSamples + PatternStream.RATE_HZ);
    left.advance(heldSamples);
    right.advance(heldSamples);
  }

  void interrupt() {
    sighting.strength = Sighting.Strength.NONE;
    counter.interrupt();
    left.forget();
    right.forget();
    heldSamples = 0;
  }

  /** Fills the sighting from the likeliest of each side's peaks. */
  void look() {
    sighting.strength = Sighting.Strength.NONE;
    bestScore = 0;
    consider(left.peaks(heldSamples, tried.places), left);
    consider(right.peaks(heldSamples, tried.places), right);
    consider(place(counter.on(HeadMap.LEFT)), left);
    consider(place(counter.on(HeadMap.RIGHT)), right);
    if (sighting.strength != Sighting.Strength.NONE) {
      sighting.hz = best.hz;
      sighting.leftMicrovolts = Scalp.size(best.microvolts, scalp.left);
      sighting.rightMicrovolts = Scalp.size(best.microvolts, scalp.right);
      sighting.toAgeSeconds = Math.max(0, best.ageSeconds(best.count - 1) - 0.5);
      // An interval before the first discharge may be regular by chance.
      sighting.fromAgeSeconds =
          Math.min(
              best.ageSeconds(0) + 0.25,
              sighting.toAgeSeconds + 1 + best.regularity * DischargeCounter.SECONDS);
    }
  }

  /** The discharges of the sighting, if there is one. */
  Train discharges() {
    return best;
  }

  private int place(Discharges counted) {
    int newest = counter.trails()[0].samples.length - 1;
    for (int k = 0; k < counted.count(); k++) {
      tried.places[k] =
          Math.max(0, newest - (int) Math.round(counted.ageSeconds(k) * PatternStream.RATE_HZ));
    }
    return counted.count();
  }

  private void consider(int peaks, Swell swell) {
    if (peaks <= LEAST_INTERVALS || bestScore > BEYOND_DOUBT) {
      return;
    }
    tried.time(peaks, swell);
    if (tried.regularIntervals < LEAST_INTERVALS
        || tried.regularity < LEAST_REGULARITY
        || tried.hz < LOWEST_HZ
        || tried.hz > HIGHEST_HZ
        || tried.contrast < LEAST_CONTRAST
        || isEveryOther(counter.on(swell == left ? HeadMap.LEFT : HeadMap.RIGHT))) {
      return;
    }
    tried.average();
    Sighting.Strength strength = judge(tried);
    double score =
        tried.regularity * tried.likeness + (strength == Sighting.Strength.CLEAR ? 1 : 0);
    if (strength != Sighting.Strength.NONE && score > bestScore) {
      bestScore = score;
      sighting.strength = strength;
      Train spare = best;
      best = tried;
      tried = spare;
    }
  }

  /** Discharges that come too fast for the swell to part would pass for half as many. */
  private boolean isEveryOther(Discharges counted) {
    MeanDischarge shape = counted.shape();
    return counted.perSecond() > Math.max(3, 1.4 * tried.hz)
        && counted.regularity() >= 0.7
        && shape.likeness() >= 0.5
        && (shape.sharpness() >= 0.2 || counted.prominence() >= 1.8)
        && shape.fundamental() >= MeanDischarge.LEAST_FUNDAMENTAL;
  }

  private Sighting.Strength judge(Train train) {
    double microvolts = Scalp.ranked(train.microvolts, scalp.beyondEyes, 0);
    boolean striking = train.contrast >= STRIKING_CONTRAST;
    if (microvolts < LEAST_MICROVOLTS
        || scalp.breadth(train.microvolts) < (striking ? LEAST_STRIKING_BREADTH : LEAST_BREADTH)
        || !hasPauses(train)
        || isBlinking(train)
        || isHeartbeat(train, microvolts)) {
      return Sighting.Strength.NONE;
    }
    // A few peaks are often regular and alike by chance, so they must stand out the more.
    double alikeIntervals = train.regularIntervals * train.likeness;
    double evidence =
        alikeIntervals * train.regularity * Math.min(train.contrast, STRIKING_CONTRAST);

    if (evidence >= 6
        && train.count >= 5
        && train.likeness >= 0.3
        && (striking || (train.contrast >= 2 && alikeIntervals >= 2.5))) {
      return Sighting.Strength.CLEAR;
    }
    return evidence >= 2.5 && train.likeness >= 0.15 && (striking || alikeIntervals >= 1.8)
        ? Sighting.Strength.FAINT
        : Sighting.Strength.NONE;
  }

  /** The blunter the wave, the quieter it must be in between, or it is a rhythm. */
  private static boolean hasPauses(Train train) {
    return train.sharpness >= 0.2
        || (train.sharpness >= 0.12 && train.contrast >= 2.8)
        || train.contrast >= 5;
  }

  /** No blink is as sharp as a spike. */
  private boolean isBlinking(Train train) {
    return train.sharpness < 0.55 && scalp.isFieldOfTheEyes(train.microvolts);
  }

  /** The heart's spike is briefer than the brain's, and small between neighbouring electrodes. */
  private static boolean isHeartbeat(Train train, double microvolts) {
    return train.hz > 0.7 && train.sharpness > (microvolts < 40 ? 0.72 : 0.8);
  }
}
