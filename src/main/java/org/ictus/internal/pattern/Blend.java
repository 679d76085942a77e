package org.ictus.internal.pattern;

import java.util.Arrays;

/**
 * One series made of several channels, each weighted by how clearly it shows their shared sharp
 * peaks. A discharge too small to count in any one channel stands out in it, and a channel full of
 * muscle counts for little. For one thread.
 */
final class Blend {
  /** The weights follow the EEG over about this long. */
  private static final double MEMORY_SECONDS = 4;

  /** Keeps a silent channel's weight finite. */
  private static final double LEAST_POWER = 0.01;

  /** How far each sample stands out from those a flank before and after it. */
  final Trail sharp;

  private final int[] channels;
  private final int hopSamples;
  private final double newestWeight;
  private final double[] weights;
  private final double[] wanted;
  private final double[] powers;
  private final float[] cubes;

  Blend(int[] channels, int length, int hopSamples, double hopSeconds) {
    this.channels = channels;
    this.hopSamples = hopSamples;
    sharp = new Trail(length);
    newestWeight = Math.min(1, hopSeconds / MEMORY_SECONDS);
    weights = new double[channels.length];
    wanted = new double[channels.length];
    powers = new double[channels.length];
    cubes = new float[hopSamples];
    Arrays.setAll(weights, k -> Math.cos(2.0 * k) / Math.sqrt(channels.length));
  }

  /** Takes in a hop of each channel's sharp part, with its mean square. */
  void advance(float[][] sharpHops, double[] hopPowers, boolean[] usable) {
    Arrays.fill(cubes, 0);
    for (int k = 0; k < channels.length; k++) {
      if (usable[channels[k]]) {
        double power = hopPowers[channels[k]] + LEAST_POWER;
        // A burst is scaled down at once, and is soon forgotten.
        powers[k] = Math.max(power / 2, Math.min(4 * power, powers[k]));
        powers[k] += newestWeight * (power - powers[k]);
        float gain = (float) (weights[k] / Math.sqrt(powers[k]));
        float[] own = sharpHops[channels[k]];
        for (int i = 0; i < hopSamples; i++) {
          cubes[i] += gain * own[i];
        }
      }
    }
    System.arraycopy(cubes, 0, sharp.samples, sharp.makeRoom(hopSamples), hopSamples);
    for (int i = 0; i < hopSamples; i++) {
      cubes[i] *= cubes[i] * cubes[i];
    }
    learn(sharpHops, usable);
  }

  void forget() {
    Arrays.fill(sharp.samples, 0);
  }

  /** One step towards the weights that make the blend most peaked: those of its fourth moment. */
  private void learn(float[][] sharpHops, boolean[] usable) {
    for (int k = 0; k < channels.length; k++) {
      wanted[k] =
          usable[channels[k]] ? dot(sharpHops[channels[k]], cubes) / Math.sqrt(powers[k]) : 0;
    }
    if (normalise(wanted)) {
      for (int k = 0; k < channels.length; k++) {
        weights[k] += 2 * newestWeight * wanted[k];
      }
      normalise(weights);
    }
  }

  static double dot(float[] first, float[] second) {
    float even = 0;
    float odd = 0;
    for (int i = 1; i < first.length; i += 2) {
      even += first[i - 1] * second[i - 1];
      odd += first[i] * second[i];
    }
    return even + odd;
  }

  private static boolean normalise(double[] values) {
    double squares = 0;
    for (double value : values) {
      squares += value * value;
    }
    if (!(squares > 0 && Double.isFinite(squares))) {
      return false;
    }
    double scale = 1 / Math.sqrt(squares);
    for (int k = 0; k < values.length; k++) {
      values[k] *= scale;
    }
    return true;
  }
}
