package org.ictus.internal.train;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ictus.internal.detect.FrontEnd;

/** Where a machine's training rows come from. */
interface WindowRows {
  /** The spread of a random gain, in natural logarithms of power: heads and amplifiers differ. */
  double GAIN_SPREAD = 0.25;

  /** The rows as they were measured. */
  WindowRows MEASURED =
      (episode, window, random) ->
          Arrays.stream(window.usableChannels()).mapToObj(window::row).toList();

  /** A whole row for each usable channel, which the caller may change. */
  List<double[]> of(Episode episode, Trace.Window window, Random random);

  /** The same, with each window as if through an amplifier of another gain. */
  default WindowRows atRandomGains(FrontEnd front) {
    int[] levels =
        Machines.columns(front, front.columns().stream().filter(ScalpInputs::isLevel).toList());
    return (episode, window, random) -> {
      double gain = GAIN_SPREAD * random.nextGaussian();
      List<double[]> rows = of(episode, window, random);
      for (double[] row : rows) {
        for (int column : levels) {
          row[column] += gain;
        }
      }
      return rows;
    };
  }
}
