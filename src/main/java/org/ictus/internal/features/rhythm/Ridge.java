package org.ictus.internal.features.rhythm;

import java.util.Arrays;
import java.util.List;

/**
 * Follows one channel's strongest rhythm back through its earlier spectra, for as long as the
 * rhythm stood out. A seizure's frequency drifts along that ridge, and a tremor's does not. For one
 * thread.
 */
final class Ridge {
  static final List<String> NAMES =
      List.of(
          "frequency",
          "prominence",
          "share",
          "power",
          "harmonic.2",
          "harmonic.3",
          "harmonic.4",
          "age",
          "drift",
          "reach",
          "jitter",
          "growth",
          "consistency",
          "recent",
          "steadiness");

  private static final double SECONDS = 20;
  private static final double RECENT_SECONDS = 5;

  /** A rhythm is looked for from 1.75 to 22 Hz, and followed from 1.25 to 25. */
  private static final int FIRST_PEAK_BIN = 7;

  private static final int LAST_PEAK_BIN = 88;
  private static final int FIRST_BIN = 5;
  private static final int LAST_BIN = 99;

  /** Between two windows a rhythm moves by at most a bin and this part of its frequency. */
  private static final int MOVE_DIVISOR = 14;

  /** The ridge counts in full above these, and not at all a ramp below. */
  private static final double FULL_PROMINENCE = 1.3;

  private static final double PROMINENCE_RAMP = 0.8;
  private static final double FULL_LOG_POWER = -2.5;
  private static final double LOG_POWER_RAMP = 1.5;

  /**
   * What is slight, as a share of the frequency or of the power; measures are logarithmic beyond.
   */
  private static final double SLIGHT_DRIFT_A_SECOND = 0.005;

  private static final double SLIGHT_JITTER = 0.005;
  private static final double SLIGHT_REACH = 0.02;
  private static final double STEADY_REACH = 0.05;
  private static final double SLIGHT_GROWTH_A_SECOND = 0.1;

  /** Keeps the slopes of a short ridge small. */
  private static final double SHORT_SPREAD_SECONDS_SQUARED = 2;

  /** Prominence is kept in a byte, in these steps. */
  private static final double PROMINENCE_STEP = 1 / 64.0;

  private final double hopSeconds;
  private final float[][] powers;
  private final byte[][] prominences;
  private final Line frequency = new Line();
  private final Line size = new Line();
  private int newest;
  private int count;

  /** A weighted straight line through values against their age. */
  private static final class Line {
    double weight;
    private double ages;
    private double ageSquares;
    private double values;
    private double valueSquares;
    private double products;

    void clear() {
      weight = 0;
      ages = 0;
      ageSquares = 0;
      values = 0;
      valueSquares = 0;
      products = 0;
    }

    void add(double share, double age, double value) {
      weight += share;
      ages += share * age;
      ageSquares += share * age * age;
      values += share * value;
      valueSquares += share * value * value;
      products += share * age * value;
    }

    double ageSpread() {
      return ageSquares - ages * ages / weight + SHORT_SPREAD_SECONDS_SQUARED;
    }

    double valueSpread() {
      return Math.max(0, valueSquares - values * values / weight);
    }

    double slope() {
      return (products - ages * values / weight) / ageSpread();
    }
  }

  Ridge(double hopSeconds) {
    this.hopSeconds = hopSeconds;
    int windows = (int) Math.ceil(SECONDS / hopSeconds);
    powers = new float[windows][LAST_BIN + 2];
    prominences = new byte[windows][LAST_BIN + 2];
  }

  void forget() {
    count = 0;
  }

  /** Takes in the next window, and writes the measures in the order of {@link #NAMES}. */
  void describe(Spectra spectra, int lane, double logTotalPower, double[] out, int at) {
    keep(spectra, lane);
    int peak = strongestPeak(spectra, lane);
    int peakAt = spectra.simd.index(peak) + lane;
    out[at] = Spectra.logOfBin(peak) - Spectra.logOfBin(Spectra.BINS_PER_HZ);
    out[at + 1] = spectra.prominence[peakAt];
    out[at + 2] = spectra.logSmoothed[peakAt] - logTotalPower;
    out[at + 3] = spectra.logSmoothed[peakAt];
    out[at + 4] = prominenceNear(spectra, lane, 2 * peak);
    out[at + 5] = prominenceNear(spectra, lane, 3 * peak);
    out[at + 6] = prominenceNear(spectra, lane, 4 * peak);
    follow(peak, out, at + 7);
  }

  private void keep(Spectra spectra, int lane) {
    newest = (newest + 1) % powers.length;
    count = Math.min(count + 1, powers.length);
    float[] power = powers[newest];
    byte[] prominence = prominences[newest];
    for (int bin = 0; bin < power.length; bin++) {
      int from = spectra.simd.index(bin) + lane;
      power[bin] = (float) spectra.smoothed[from];
      prominence[bin] =
          (byte)
              Math.max(
                  0, Math.min(Byte.MAX_VALUE, (int) (spectra.prominence[from] / PROMINENCE_STEP)));
    }
  }

  private static int strongestPeak(Spectra spectra, int lane) {
    int lanes = spectra.simd.lanes();
    double[] smoothed = spectra.smoothed;
    int peak = FIRST_PEAK_BIN;
    double strongest = Double.NEGATIVE_INFINITY;
    for (int bin = FIRST_PEAK_BIN; bin <= LAST_PEAK_BIN; bin++) {
      int at = spectra.simd.index(bin) + lane;
      if (spectra.strength[at] > strongest
          && smoothed[at] >= smoothed[at - lanes]
          && smoothed[at] >= smoothed[at + lanes]) {
        strongest = spectra.strength[at];
        peak = bin;
      }
    }
    return peak;
  }

  private static double prominenceNear(Spectra spectra, int lane, int bin) {
    double[] prominence = spectra.prominence;
    int at = spectra.simd.index(bin) + lane;
    int lanes = spectra.simd.lanes();
    return bin + 2 >= Spectra.END_BIN
        ? 0
        : Math.max(prominence[at], Math.max(prominence[at - lanes], prominence[at + lanes]));
  }

  private void follow(int peak, double[] out, int at) {
    frequency.clear();
    size.clear();
    double newestBin = centre(powers[newest], peak);
    double share = 1;
    double reach = 0;
    double recentReach = 0;
    for (int age = 0, bin = peak; age < count; age++) {
      int slot = newest - age + (age > newest ? powers.length : 0);
      float[] power = powers[slot];
      bin = age == 0 ? bin : highestNear(power, bin);
      double standsOut =
          1 + (prominences[slot][bin] * PROMINENCE_STEP - FULL_PROMINENCE) / PROMINENCE_RAMP;
      if (standsOut <= 0) {
        break;
      }
      double logPower = age == 0 ? 0 : Math.log(power[bin] / powers[newest][peak]);
      share =
          Math.min(share, Math.min(standsOut, 1 + (logPower - FULL_LOG_POWER) / LOG_POWER_RAMP));
      if (!(share > 0)) {
        break;
      }
      double shift = age == 0 ? 0 : Math.log(centre(power, bin) / newestBin);
      double seconds = age * hopSeconds;
      reach = Math.max(reach, share * Math.abs(shift));
      recentReach = seconds <= RECENT_SECONDS ? reach : recentReach;
      frequency.add(share * hopSeconds, seconds, shift);
      size.add(share * hopSeconds, seconds, logPower);
    }
    summarise(reach, recentReach, out, at);
  }

  private void summarise(double reach, double recentReach, double[] out, int at) {
    double seconds = frequency.weight;
    if (seconds == 0) {
      Arrays.fill(out, at, at + NAMES.size() - NAMES.indexOf("age"), 0);
      return;
    }
    double slowing = frequency.slope();
    double scatter =
        Math.sqrt(
            Math.max(0, frequency.valueSpread() - slowing * slowing * frequency.ageSpread())
                / seconds);
    out[at] = Math.log(1 + seconds);
    out[at + 1] = signedLog(slowing / SLIGHT_DRIFT_A_SECOND);
    out[at + 2] = Math.log(1 + reach / SLIGHT_REACH);
    out[at + 3] = Math.log(1 + scatter / SLIGHT_JITTER);
    out[at + 4] = signedLog(-size.slope() / SLIGHT_GROWTH_A_SECOND);
    out[at + 5] =
        slowing
            * Math.sqrt(
                frequency.ageSpread()
                    / (frequency.valueSpread() + seconds * 4 * SLIGHT_JITTER * SLIGHT_JITTER));
    out[at + 6] = Math.log(1 + recentReach / SLIGHT_REACH);
    out[at + 7] = seconds / (1 + reach * reach / (STEADY_REACH * STEADY_REACH));
  }

  private static int highestNear(float[] power, int bin) {
    int move = 1 + bin / MOVE_DIVISOR;
    int highest = bin;
    // Positive floats rank as their bits do, and integers are chosen between without a branch.
    int most = Float.floatToRawIntBits(power[bin]);
    for (int near = Math.max(FIRST_BIN, bin - move);
        near <= Math.min(LAST_BIN, bin + move);
        near++) {
      int bits = Float.floatToRawIntBits(power[near]);
      highest += (near - highest) & ((most - bits) >> 31);
      most = Math.max(most, bits);
    }
    return highest;
  }

  /** The peak's place between the bins. */
  private static double centre(float[] power, int bin) {
    return bin
        + 1.5 * (power[bin + 1] - power[bin - 1]) / (power[bin - 1] + power[bin] + power[bin + 1]);
  }

  /** The inverse hyperbolic sine: straight near zero, and a logarithm far from it. */
  private static double signedLog(double x) {
    return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
  }
}
