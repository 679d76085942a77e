package org.ictus.internal.detect;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.svm.Predictor;
import org.ictus.internal.svm.Standardiser;

/** Scores each usable channel alone; the window's score is the highest. For one thread. */
final class ChannelScorer {
  private final Standardiser scaling;
  private final Predictor predictor;
  private final double[][] packed;
  private final double[] decisions;
  private final double[] byChannel;

  ChannelScorer(Model model, int channels, Simd simd) {
    scaling = model.scaling();
    predictor = new Predictor(model.svm(), simd);
    packed = new double[channels][model.features().size()];
    decisions = new double[channels];
    byChannel = new double[channels];
  }

  /** NaN if no channel is usable. */
  double score(double[][] rows, boolean[] usable) {
    int count = 0;
    for (int channel = 0; channel < rows.length; channel++) {
      if (usable[channel]) {
        scaling.apply(rows[channel], packed[count++]);
      }
    }
    predictor.decide(packed, count, decisions);
    double highest = Double.NEGATIVE_INFINITY;
    for (int channel = 0, next = 0; channel < rows.length; channel++) {
      byChannel[channel] = usable[channel] ? decisions[next++] : Double.NEGATIVE_INFINITY;
      highest = Math.max(highest, byChannel[channel]);
    }
    return count == 0 ? Double.NaN : highest;
  }

  /** The channels above the threshold in the last window, strongest first. */
  IntStream above(double threshold) {
    return IntStream.range(0, byChannel.length)
        .filter(channel -> byChannel[channel] > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(channel -> -byChannel[channel]))
        .mapToInt(Integer::intValue);
  }
}
