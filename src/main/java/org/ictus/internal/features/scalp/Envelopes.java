package org.ictus.internal.features.scalp;

import java.util.Arrays;
import org.ictus.internal.simd.Simd;

/** Measures {@link EnvelopeFamily} for a group of windows at once. For one thread. */
final class Envelopes {
  private static final int BLOCKS = 8;
  private static final int QUIETEST_BLOCKS = 3;
  private static final int MEASURES = 5;

  /** Where {@link Simd#addPowers} puts the squares of the signal and of its slope. */
  private static final int SIGNAL_ROW = 1;

  private static final int SLOPE_ROW = 4;
  private static final int ROWS = 7;

  private final Simd simd;
  private final int samples;

  /** The sums as they stood after each block. */
  private final double[][] sumsByBlock;

  private final double[] blocks = new double[BLOCKS];

  Envelopes(int samples, Simd simd) {
    this.simd = simd;
    this.samples = samples;
    sumsByBlock = new double[BLOCKS][];
    Arrays.setAll(sumsByBlock, block -> simd.newGroup(ROWS));
  }

  /** Takes a group's windows about their means. */
  void take(double[] windows) {
    double[] sums = sumsByBlock[0];
    Arrays.fill(sums, 0);
    simd.sum(windows, 0, samples, sums, 0);
    for (int i = simd.index(0); i < simd.index(1); i++) {
      sums[i] /= samples;
    }
    for (int block = 0; block < BLOCKS; block++) {
      System.arraycopy(sums, 0, sumsByBlock[block], 0, sums.length);
      sums = sumsByBlock[block];
      simd.addPowers(windows, start(block), start(block + 1) - start(block), sums);
    }
  }

  /** Writes every feature of one lane, or NaN if its window is flat. */
  void describe(int lane, double[] out) {
    describe(simd.index(SIGNAL_ROW) + lane, out, 0);
    if (!(describe(simd.index(SLOPE_ROW) + lane, out, MEASURES) > 0)) {
      Arrays.fill(out, Double.NaN);
    }
  }

  /** Returns the series' power. */
  private double describe(int squaresAt, double[] out, int at) {
    double squares = 0;
    for (int block = 0; block < BLOCKS; block++) {
      double energy = sumsByBlock[block][squaresAt];
      squares += energy;
      blocks[block] = energy / (start(block + 1) - start(block)) + ScalpFamily.NOISE_FLOOR;
    }
    double cubes = sumsByBlock[BLOCKS - 1][squaresAt + simd.lanes()];
    double fourths = sumsByBlock[BLOCKS - 1][squaresAt + 2 * simd.lanes()];
    double power = squares / samples;
    out[at] = Math.log(fourths / samples / (power * power));
    out[at + 1] = Math.sqrt(Math.abs(cubes / samples) / (power * Math.sqrt(power)));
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
    return power;
  }

  private int start(int block) {
    return (int) ((long) block * samples / BLOCKS);
  }
}
