package org.ictus.internal.detect;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.signal.HeadMap;

/**
 * Judges one seizure's {@link Focus} from every {@link Glimpse} of it so far. The first seconds can
 * mislead, and the last show only where it spread. So the early clear ones count most, and evidence
 * that is thin or at odds names no side. For one thread.
 */
final class Localiser {
  private static final int CHANNELS_A_SIDE = 3;

  /** Either is a whole vote for a side: the first of (right - left) / (right + left). */
  private static final double FULL_ASYMMETRY = 0.4;

  private static final double FULL_SCORE_DIFFERENCE = 1.5;

  /** Of the mean vote, which lies between -1 and 1. */
  private static final double ONE_SIDED = 0.25;

  private static final double BOTH_SIDES = 0.15;

  /** The weight of a vote for no side that every seizure starts with. */
  private static final double DOUBT = 0.4;

  /** Once this much weight has been gathered, a glimpse tells half as much of the place. */
  private static final double EARLY_WEIGHT = 10;

  /** A channel is involved if its rhythm is this share of the strongest one's. */
  private static final double INVOLVED = 0.5;

  private static final int WIDESPREAD_REGIONS = 4;
  private static final int TENTHS_OF_HZ = 200;

  private final HeadMap head;
  private final double[] strengths;
  private final double[] weightsByTenthOfHz = new double[TENTHS_OF_HZ];
  private double gathered;
  private double sideWeight;
  private double rhythmVotes;
  private double scoreVotes;
  private double voteSizes;

  Localiser(HeadMap head) {
    this.head = head;
    strengths = new double[head.channels()];
  }

  /**
   * @param scores each channel's, or NaN
   * @param weight up to 1, for how surely this moment belongs to the seizure
   */
  void add(Glimpse glimpse, IntToDoubleFunction scores, double weight) {
    double early = weight / (1 + Math.pow(gathered / EARLY_WEIGHT, 2));
    gathered += weight * glimpse.clarity();
    double[] seen = glimpse.strengths();
    double strongest = Arrays.stream(seen).filter(strength -> strength > 0).max().orElse(0);
    for (int channel = 0; channel < seen.length; channel++) {
      strengths[channel] +=
          seen[channel] > 0 ? early * glimpse.clarity() * seen[channel] / strongest : 0;
    }
    if (glimpse.frequencyHz() * 10 < TENTHS_OF_HZ - 1) {
      weightsByTenthOfHz[(int) Math.round(glimpse.frequencyHz() * 10)] +=
          weight * glimpse.clarity();
    }
    double left = highestOn(HeadMap.LEFT, channel -> seen[channel]);
    double right = highestOn(HeadMap.RIGHT, channel -> seen[channel]);
    double scoreVote =
        vote(
            (highestOn(HeadMap.RIGHT, scores) - highestOn(HeadMap.LEFT, scores))
                / FULL_SCORE_DIFFERENCE);
    double rhythmVote = glimpse.clarity() * vote((right - left) / (right + left) / FULL_ASYMMETRY);
    // One side alone cannot be compared.
    if (!Double.isNaN(scoreVote + rhythmVote)) {
      sideWeight += early;
      rhythmVotes += early * rhythmVote;
      scoreVotes += early * scoreVote;
      voteSizes += early * Math.abs(rhythmVote + scoreVote) / 2;
    }
  }

  Focus focus() {
    return new Focus(side(), region(), frequencyHz());
  }

  private static double vote(double share) {
    return Math.max(-1, Math.min(1, share));
  }

  private Focus.Side side() {
    double mean = (rhythmVotes + scoreVotes) / 2 / (sideWeight + DOUBT);
    double dissent = -Math.min(rhythmVotes * Math.signum(mean), scoreVotes * Math.signum(mean));
    if (Math.abs(mean) >= ONE_SIDED && dissent <= BOTH_SIDES * sideWeight) {
      return mean > 0 ? Focus.Side.RIGHT : Focus.Side.LEFT;
    }
    return sideWeight > 0
            && gathered >= DOUBT
            && Math.abs(mean) <= BOTH_SIDES
            && voteSizes <= ONE_SIDED * sideWeight
        ? Focus.Side.BILATERAL
        : Focus.Side.UNCLEAR;
  }

  /** NaN if that side is not seen. */
  private double highestOn(int side, IntToDoubleFunction byChannel) {
    var ranking = new Ranking(strengths.length);
    IntStream.range(0, strengths.length)
        .filter(channel -> head.liesOn(side, channel))
        .mapToDouble(byChannel)
        .filter(Double::isFinite)
        .forEach(ranking::add);
    return ranking.meanOfHighest(CHANNELS_A_SIDE);
  }

  /** Each involved channel votes for its ends, so the electrode that two of them share wins. */
  private Focus.Region region() {
    double strongest = Arrays.stream(strengths).max().orElse(0);
    var votes = new LinkedHashMap<Electrode, Double>();
    int involved = 0;
    for (int channel = 0; channel < strengths.length; channel++) {
      if (strongest > 0 && strengths[channel] >= INVOLVED * strongest) {
        involved++;
        for (Electrode end : head.ends(channel)) {
          if (end.onScalp()) {
            votes.merge(end, strengths[channel], Double::sum);
          }
        }
      }
    }
    if (2L * involved > Arrays.stream(strengths).filter(strength -> strength > 0).count()
        && votes.keySet().stream().map(Localiser::regionOf).distinct().count()
            >= WIDESPREAD_REGIONS) {
      return Focus.Region.WIDESPREAD;
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(most -> regionOf(most.getKey()))
        .orElse(Focus.Region.UNCLEAR);
  }

  /** F7 and P7 lie over the temporal lobe, whatever their letters say. */
  private static Focus.Region regionOf(Electrode electrode) {
    if (electrode.name().matches("(F|FT|T|TP|P)([7-9]|10)")) {
      return Focus.Region.TEMPORAL;
    }
    if (electrode.y() >= 2) {
      return Focus.Region.FRONTAL;
    }
    if (electrode.y() >= -1) {
      return Focus.Region.CENTRAL;
    }
    return electrode.y() >= -2 ? Focus.Region.PARIETAL : Focus.Region.OCCIPITAL;
  }

  /** The weighted median. */
  private double frequencyHz() {
    double left = Arrays.stream(weightsByTenthOfHz).sum() / 2;
    for (int tenths = 0; tenths < TENTHS_OF_HZ && left > 0; tenths++) {
      left -= weightsByTenthOfHz[tenths];
      if (left <= 0) {
        return Numbers.rounded(tenths / 10.0, 1);
      }
    }
    return Double.NaN;
  }
}
