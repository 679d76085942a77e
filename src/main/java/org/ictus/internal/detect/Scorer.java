package org.ictus.internal.detect;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** Turns each window's rows into a score. Allocates nothing per window. For one thread. */
public final class Scorer implements WindowScorer {
  private final Classifier classifier;
  private final int definedColumn;
  private final int slowColumn;
  private final MachineRunner general;
  private final @Nullable MachineRunner change;
  private final @Nullable MachineRunner personal;
  private final Pool pool;
  private final Pool basePool;
  private double[] decisions = {};
  private boolean fellBack;

  public Scorer(Model model, int channels, Simd simd) {
    List<String> columns = model.front().columns();
    classifier = model.classifier();
    Machine correction = classifier.personal();
    Classifier.Change blend = classifier.change();
    Classifier.Fallback fallback = classifier.fallback();
    definedColumn = columns.indexOf(ContextFeature.DEFINED_SEIZURE.name());
    slowColumn = columns.indexOf(ContextFeature.SLOW_DISCHARGES.name());
    general = new MachineRunner(classifier.general(), columns, channels, simd);
    change = blend == null ? null : new MachineRunner(blend.machine(), columns, channels, simd);
    personal = correction == null ? null : new MachineRunner(correction, columns, channels, simd);
    pool = new Pool(model.pooling(), channels);
    basePool = new Pool(fallback == null ? model.pooling() : fallback.pooling(), channels);
  }

  /** NaN if no channel is usable. */
  @Override
  public double score(double[][] rows, boolean[] usable, double[] historySeconds) {
    decisions = baseDecisions(rows, usable, historySeconds);
    Classifier.Fallback fallback = classifier.fallback();
    double least =
        fallback == null
            ? Double.NEGATIVE_INFINITY
            : fallback.of(basePool.score(decisions, usable));
    correct(decisions, rows, usable);
    double own = pool.score(decisions, usable);
    fellBack = least > own;
    return Math.max(least, own);
  }

  /** Each channel's decision before smoothing, NaN if it is unusable; the array is reused. */
  public double[] decide(double[][] rows, boolean[] usable, double[] historySeconds) {
    double[] sum = baseDecisions(rows, usable, historySeconds);
    correct(sum, rows, usable);
    return sum;
  }

  private double[] baseDecisions(double[][] rows, boolean[] usable, double[] historySeconds) {
    double[] sum = general.decide(rows, usable);
    Classifier.Change blend = classifier.change();
    if (change != null && blend != null) {
      double[] changed = change.decide(rows, usable);
      for (int channel = 0; channel < sum.length; channel++) {
        sum[channel] = blend.blend(sum[channel], changed[channel], historySeconds[channel]);
      }
    }
    Classifier.Definition definition = classifier.definition();
    for (int channel = 0; definition != null && channel < sum.length; channel++) {
      if (usable[channel]) {
        sum[channel] =
            definition.applied(
                sum[channel], rows[channel][definedColumn], rows[channel][slowColumn]);
      }
    }
    return sum;
  }

  private void correct(double[] sum, double[][] rows, boolean[] usable) {
    if (personal != null) {
      double[] correction = personal.decide(rows, usable);
      for (int channel = 0; channel < sum.length; channel++) {
        sum[channel] += correction[channel];
      }
    }
  }

  @Override
  public void interrupt() {
    pool.rest();
    basePool.rest();
  }

  @Override
  public double channelScore(int channel) {
    Classifier.Fallback fallback = classifier.fallback();
    if (Double.isNaN(decisions[channel])) {
      return Double.NaN;
    }
    return fellBack && fallback != null
        ? fallback.of(basePool.smoothed(channel))
        : pool.smoothed(channel);
  }

  @Override
  public IntStream above(double threshold) {
    return IntStream.range(0, decisions.length)
        .filter(channel -> channelScore(channel) > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(channel -> -channelScore(channel)))
        .mapToInt(Integer::intValue);
  }
}
