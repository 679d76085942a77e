package org.ictus.internal.signal;

import java.util.Arrays;
import org.ictus.internal.common.Memo;

/**
 * A causal windowed-sinc resampler for any ratio of rates. Each output's place comes from its
 * number, so nothing drifts. It delays the signal by {@link #HALF_SPAN} samples of the slower rate.
 */
final class Resampler {
  static final int HALF_SPAN = 12;

  /** As a share of the slower rate: flat to 0.33, and 70 dB down from 0.55. */
  private static final double CUTOFF = 0.44;

  /** Outputs are placed to within half of this part of a sample at the slower rate. */
  private static final int PHASES = 2048;

  /** Beds at one rate share a table, which is never changed. */
  private static final Memo<Double, double[][]> TABLES = new Memo<>(32, Resampler::design);

  private final double inputsPerOutput;
  private final double[][] tapsByPhase;
  private final int[] oldestRows;
  private final double[][] tapsByOutput;

  Resampler(double inputsPerOutput, int hopSamples) {
    oldestRows = new int[hopSamples];
    tapsByOutput = new double[hopSamples][];
    this.inputsPerOutput = inputsPerOutput;
    tapsByPhase = TABLES.of(inputsPerOutput);
  }

  /** How many samples before a hop the resampler reads. */
  int contextSamples() {
    return tapsByPhase[0].length;
  }

  /**
   * Fills {@code out}. Both positions count from the start of the stretch of unbroken signal.
   *
   * @param firstInput the number of the first sample of {@code in}
   * @param firstOutput the number of the first sample of {@code out}
   */
  void resample(Hop in, long firstInput, Hop out, long firstOutput) {

    for (int i = 0; i < out.samples(); i++) {
      double position = (firstOutput + i) * inputsPerOutput;
      long newest = (long) position;
      double[] taps = tapsByPhase[(int) Math.rint((position - newest) * (tapsByPhase.length - 1))];
      tapsByOutput[i] = taps;
      oldestRows[i] = in.contextSamples() + (int) (newest - firstInput) - taps.length + 1;
    }
    for (int g = 0; g < in.groups().length; g++) {
      in.simd()
          .convolve(
              in.groups()[g],
              oldestRows,
              tapsByOutput,
              0,
              out.samples(),
              out.groups()[g],
              out.contextSamples());
    }
  }

  private static double[][] design(double inputsPerOutput) {
    double stretch = Math.max(1, inputsPerOutput);
    int half = (int) Math.ceil(HALF_SPAN * stretch);
    int phases = (int) Math.ceil(PHASES / stretch);
    double[][] table = new double[phases + 1][2 * half];
    for (int phase = 0; phase <= phases; phase++) {
      double[] taps = table[phase];
      for (int k = 0; k < taps.length; k++) {
        double offset = k - (half - 1) - (double) phase / phases;
        double angle = 2 * Math.PI * CUTOFF * offset / stretch;
        double turn = Math.PI * offset / half;
        double blackman = 0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn);
        taps[k] = blackman * (angle == 0 ? 1 : Math.sin(angle) / angle);
      }
      // Every phase passes DC exactly, or an electrode's offset would come out as a buzz.
      double gain = Arrays.stream(taps).sum();
      Arrays.setAll(taps, k -> taps[k] / gain);
    }
    return table;
  }
}
