package org.ictus.internal.detect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** Turns each window's rows into a score. Allocates nothing per window. For one thread. */
public final class Scorer {
  /** Where smoothing starts from: the margin on the background's side. */
  private static final double AT_REST = -1;

  private final Classifier.@Nullable Change blend;
  private final Pooling pooling;
  private final MachineRunner general;
  private final @Nullable MachineRunner change;
  private final @Nullable MachineRunner personal;
  private final double[] smoothed;
  private final Ranking ranking;
  private double[] decisions = {};

  public Scorer(Model model, int channels, Simd simd) {
    List<String> columns = model.front().columns();
    Classifier classifier = model.classifier();
    Machine correction = classifier.personal();
    blend = classifier.change();
    pooling = model.pooling();
    general = new MachineRunner(classifier.general(), columns, channels, simd);
    change = blend == null ? null : new MachineRunner(blend.machine(), columns, channels, simd);
    personal = correction == null ? null : new MachineRunner(correction, columns, channels, simd);
    smoothed = new double[channels];
    ranking = new Ranking(channels);
    interrupt();
  }

  /** NaN if no channel is usable. */
  public double score(double[][] rows, boolean[] usable, double[] historySeconds) {
    decisions = decide(rows, usable, historySeconds);
    ranking.clear();
    double weight = pooling.newestWeight();
    for (int channel = 0; channel < smoothed.length; channel++) {
      double newest = usable[channel] ? decisions[channel] : AT_REST;
      smoothed[channel] = weight * newest + (1 - weight) * smoothed[channel];
      if (usable[channel]) {
        ranking.add(smoothed[channel]);
      }
    }
    return ranking.meanOfHighest(pooling.channelsOf(ranking.count()));
  }

  /** Each channel's decision before smoothing, NaN if it is unusable; the array is reused. */
  public double[] decide(double[][] rows, boolean[] usable, double[] historySeconds) {
    double[] sum = general.decide(rows, usable);
    if (change != null && blend != null) {
      double[] changed = change.decide(rows, usable);
      for (int channel = 0; channel < sum.length; channel++) {
        sum[channel] = blend.blend(sum[channel], changed[channel], historySeconds[channel]);
      }
    }
    if (personal != null) {
      double[] correction = personal.decide(rows, usable);
      for (int channel = 0; channel < sum.length; channel++) {
        sum[channel] += correction[channel];
      }
    }
    return sum;
  }

  /** Starts smoothing again, after a gap. */
  public void interrupt() {
    Arrays.fill(smoothed, AT_REST);
  }

  /** NaN if the channel was unusable in the last window. */
  double channelScore(int channel) {
    return Double.isNaN(decisions[channel]) ? Double.NaN : smoothed[channel];
  }

  /** The usable channels above the threshold in the last window, strongest first. */
  IntStream above(double threshold) {
    return IntStream.range(0, decisions.length)
        .filter(channel -> !Double.isNaN(decisions[channel]) && smoothed[channel] > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(channel -> -smoothed[channel]))
        .mapToInt(Integer::intValue);
  }
}
