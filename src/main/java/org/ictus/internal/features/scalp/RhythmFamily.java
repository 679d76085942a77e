package org.ictus.internal.features.scalp;

import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;

/** How well the window repeats itself, from its autocorrelation. */
public final class RhythmFamily extends ScalpFamily {
  private static final List<String> NAMES = ofSignalAndSlope("rhythm", "peak", "tail");
  private static final double SLOWEST_RHYTHM_HZ = 1.5;
  private static final double TAIL_FROM_SECONDS = 0.25;
  private static final double TAIL_TO_SECONDS = 1;

  @Override
  public List<String> names() {
    return NAMES;
  }

  @Override
  Measure measure(int windowSamples, double rateHz) {
    var correlation = new Autocorrelation(windowSamples, rateHz);
    double[] slope = new double[windowSamples];
    return (centred, out) -> {
      slope(centred, slope);
      correlation.describe(centred, out, 0);
      correlation.describe(slope, out, 2);
    };
  }

  private static final class Autocorrelation {
    private final int lastLag;
    private final int lastPeakLag;
    private final int firstTailLag;
    private final double[] work;
    private final DoubleFFT_1D fft;

    Autocorrelation(int samples, double rateHz) {
      lastLag = (int) Math.min(TAIL_TO_SECONDS * rateHz, samples / 2.0);
      lastPeakLag = (int) Math.min(rateHz / SLOWEST_RHYTHM_HZ, lastLag);
      firstTailLag = (int) Math.min(TAIL_FROM_SECONDS * rateHz, lastLag);
      work = new double[powerOfTwoFrom(samples + lastLag)];
      fft = new DoubleFFT_1D(work.length);
    }

    void describe(double[] series, double[] out, int at) {
      correlate(series);
      int n = series.length;
      boolean crossedZero = false;
      double peak = 0;
      double tail = 0;
      for (int lag = 0; lag <= lastLag; lag++) {
        double r = work[lag] / work[0] * n / (n - lag);
        crossedZero |= r < 0;
        if (crossedZero && lag <= lastPeakLag) {
          peak = Math.max(peak, r);
        }
        tail += lag >= firstTailLag ? r * r : 0;
      }
      out[at] = peak;
      out[at + 1] = Math.sqrt(tail / (lastLag - firstTailLag + 1));
    }

    private void correlate(double[] series) {
      System.arraycopy(series, 0, work, 0, series.length);
      Arrays.fill(work, series.length, work.length, 0);
      fft.realForward(work);
      // The first pair holds the real terms at zero and at the Nyquist frequency.
      work[0] *= work[0];
      work[1] *= work[1];
      for (int i = 2; i < work.length; i += 2) {
        work[i] = work[i] * work[i] + work[i + 1] * work[i + 1];
        work[i + 1] = 0;
      }
      fft.realInverse(work, /* scale= */ false);
    }
  }
}
