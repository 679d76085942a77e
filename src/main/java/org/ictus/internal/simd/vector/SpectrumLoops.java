package org.ictus.internal.simd.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.ictus.internal.simd.vector.Lanes.SPECIES;
import static org.ictus.internal.simd.vector.Lanes.WIDTH;
import static org.ictus.internal.simd.vector.Lanes.at;

import jdk.incubator.vector.DoubleVector;
import org.ictus.internal.simd.Simd;

/** The loops that make spectra; {@link Simd} defines each. */
final class SpectrumLoops {
  private SpectrumLoops() {}

  static void scaleRows(double[] group, int row, int step, double[] gains, double[] out) {
    for (int k = 0; k < gains.length; k++) {
      fromArray(SPECIES, group, at(row + k * step))
          .mul(broadcast(SPECIES, gains[k]))
          .intoArray(out, at(k));
    }
  }

  /** One stage of {@link Simd#fourier}, between rows that are {@code half} apart. */
  static void butterflies(double[] real, double[] imaginary, double[] turns, int half) {
    int n = turns.length;
    int turnStep = n / half;
    int apart = half * WIDTH;
    for (int pair = 0; pair < n / 2; pair++) {
      int k = pair & (half - 1);
      int i = at(2 * pair - k);
      DoubleVector cos = broadcast(SPECIES, turns[k * turnStep]);
      DoubleVector sin = broadcast(SPECIES, turns[k * turnStep + 1]);
      DoubleVector firstReal = fromArray(SPECIES, real, i);
      DoubleVector secondReal = fromArray(SPECIES, real, i + apart);
      DoubleVector firstImaginary = fromArray(SPECIES, imaginary, i);
      DoubleVector secondImaginary = fromArray(SPECIES, imaginary, i + apart);
      DoubleVector realStep = firstReal.sub(secondReal);
      DoubleVector imaginaryStep = firstImaginary.sub(secondImaginary);
      firstReal.add(secondReal).intoArray(real, i);
      firstImaginary.add(secondImaginary).intoArray(imaginary, i);
      realStep.mul(cos).sub(imaginaryStep.mul(sin)).intoArray(real, i + apart);
      realStep.fma(sin, imaginaryStep.mul(cos)).intoArray(imaginary, i + apart);
    }
  }

  static void untangle(
      double[] real,
      double[] imaginary,
      double[] turns,
      int bins,
      double[] outReal,
      double[] outImaginary) {
    for (int k = 0; k < bins; k++) {
      int own = at(Simd.reversed(k, turns.length / 2));
      int mirror = at(Simd.reversed(-k, turns.length / 2));
      DoubleVector ownReal = fromArray(SPECIES, real, own);
      DoubleVector mirrorReal = fromArray(SPECIES, real, mirror);
      DoubleVector ownImaginary = fromArray(SPECIES, imaginary, own);
      DoubleVector mirrorImaginary = fromArray(SPECIES, imaginary, mirror);
      DoubleVector oddReal = ownImaginary.add(mirrorImaginary);
      DoubleVector oddImaginary = mirrorReal.sub(ownReal);
      DoubleVector cos = broadcast(SPECIES, turns[2 * k]);
      DoubleVector sin = broadcast(SPECIES, turns[2 * k + 1]);
      DoubleVector half = broadcast(SPECIES, 0.5);
      oddReal
          .fma(cos, ownReal.add(mirrorReal))
          .sub(oddImaginary.mul(sin))
          .mul(half)
          .intoArray(outReal, at(k));
      oddReal
          .fma(sin, oddImaginary.fma(cos, ownImaginary.sub(mirrorImaginary)))
          .mul(half)
          .intoArray(outImaginary, at(k));
    }
  }

  static void lessMeans(
      double[] values, double[] surround, int[] lows, int[] highs, double[] totals, double[] out) {
    DoubleVector total = zero(SPECIES);
    total.intoArray(totals, at(0));
    for (int i = at(0); i < surround.length; i += WIDTH) {
      total = total.add(fromArray(SPECIES, surround, i));
      total.intoArray(totals, i + WIDTH);
    }
    for (int k = 0; k < lows.length; k++) {
      DoubleVector mean =
          fromArray(SPECIES, totals, at(highs[k]))
              .sub(fromArray(SPECIES, totals, at(lows[k])))
              .div(broadcast(SPECIES, (double) (highs[k] - lows[k])));
      fromArray(SPECIES, values, at(k)).sub(mean).intoArray(out, at(k));
    }
  }

  static void correlations(double[] covariances, double[] gains, double[] signal, double[] slope) {
    DoubleVector variance = fromArray(SPECIES, covariances, at(0));
    DoubleVector before = fromArray(SPECIES, covariances, at(1));
    DoubleVector signalScale = broadcast(SPECIES, 1.0).div(variance);
    DoubleVector slopeScale = broadcast(SPECIES, 0.5).div(variance.sub(before));
    for (int lag = 0; lag < gains.length; lag++) {
      DoubleVector own = fromArray(SPECIES, covariances, at(lag));
      DoubleVector gain = broadcast(SPECIES, gains[lag]);
      own.mul(signalScale).mul(gain).intoArray(signal, at(lag));
      own.add(own)
          .sub(before)
          .sub(fromArray(SPECIES, covariances, at(lag + 1)))
          .mul(slopeScale)
          .mul(gain)
          .intoArray(slope, at(lag));
      before = own;
    }
  }
}
