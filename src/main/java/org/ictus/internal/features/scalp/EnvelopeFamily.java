package org.ictus.internal.features.scalp;

import java.util.Arrays;
import java.util.List;

/** Whether activity fills the window, as a seizure's does, or comes in bursts, as artefacts do. */
public final class EnvelopeFamily extends ScalpFamily {
  private static final List<String> NAMES =
      ofSignalAndSlope("envelope", "kurtosis", "skew", "spread", "floor", "latest");
  private static final int BLOCKS = 8;
  private static final int QUIETEST_BLOCKS = 3;

  @Override
  public List<String> names() {
    return NAMES;
  }

  @Override
  Measure measure(int windowSamples, double rateHz) {
    double[] slope = new double[windowSamples];
    double[] blocks = new double[BLOCKS];
    return (centred, out) -> {
      slope(centred, slope);
      describe(centred, blocks, out, 0);
      describe(slope, blocks, out, NAMES.size() / 2);
    };
  }

  private static void describe(double[] series, double[] blocks, double[] out, int at) {
    int n = series.length;
    double squares = 0;
    double cubes = 0;
    double fourths = 0;
    for (int block = 0; block < BLOCKS; block++) {
      int from = (int) ((long) block * n / BLOCKS);
      int to = (int) ((block + 1L) * n / BLOCKS);
      double energy = 0;
      for (int i = from; i < to; i++) {
        double square = series[i] * series[i];
        energy += square;
        cubes += square * series[i];
        fourths += square * square;
      }
      squares += energy;
      blocks[block] = energy / (to - from) + NOISE_FLOOR;
    }
    double power = squares / n;
    out[at] = Math.log(fourths / n / (power * power));
    out[at + 1] = Math.sqrt(Math.abs(cubes / n) / (power * Math.sqrt(power)));
    out[at + 4] = Math.log((blocks[BLOCKS - 2] + blocks[BLOCKS - 1]) / 2);

    double mean = 0;
    for (int block = 0; block < BLOCKS; block++) {
      blocks[block] = Math.log(blocks[block]);
      mean += blocks[block] / BLOCKS;
    }
    Arrays.sort(blocks);
    double variance = 0;
    double floor = 0;
    for (int block = 0; block < BLOCKS; block++) {
      variance += (blocks[block] - mean) * (blocks[block] - mean) / BLOCKS;
      floor += block < QUIETEST_BLOCKS ? blocks[block] / QUIETEST_BLOCKS : 0;
    }
    out[at + 2] = Math.sqrt(variance);
    out[at + 3] = floor;
  }
}
