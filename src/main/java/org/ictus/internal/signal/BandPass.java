package org.ictus.internal.signal;

import java.util.Arrays;
import org.ictus.internal.simd.Simd;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** A causal Butterworth band-pass over every channel of a hop. For one thread. */
public final class BandPass {
  private static final int COEFFICIENTS = 5;

  private final Simd simd;
  private final double[][] pairs;
  private final double[][][] stateByPair;

  public BandPass(Band band, double rateHz, int channels, Simd simd) {
    this.simd = simd;
    var design = new Butterworth();
    double widthHz = band.highHz() - band.lowHz();
    design.bandPass(band.order(), rateHz, band.lowHz() + widthHz / 2, widthHz);
    pairs = new double[(design.getNumBiquads() + 1) / 2][2 * COEFFICIENTS];
    pairs[pairs.length - 1][COEFFICIENTS] = 1; // An odd section out is paired with a plain wire.
    for (int i = 0; i < design.getNumBiquads(); i++) {
      Biquad s = design.getBiquad(i);
      double[] section = {s.getB0(), s.getB1(), s.getB2(), s.getA1(), s.getA2()};
      for (int k = 0; k < COEFFICIENTS; k++) {
        pairs[i / 2][i % 2 * COEFFICIENTS + k] = section[k] / s.getA0();
      }
    }
    stateByPair = new double[pairs.length][][];
    Arrays.setAll(stateByPair, pair -> simd.newGroups(channels, 4));
  }

  /** Sets a channel's state as if it had always stood at this level, so an offset does not ring. */
  public void settle(int channel, double microvolts) {
    double in = microvolts;
    int lane = channel % simd.lanes();
    for (int i = 0; i < 2 * pairs.length; i++) {
      double[] c = pairs[i / 2];
      int k = i % 2 * COEFFICIENTS;
      double out = in * (c[k] + c[k + 1] + c[k + 2]) / (1 + c[k + 3] + c[k + 4]);
      double[] state = stateByPair[i / 2][channel / simd.lanes()];
      state[simd.index(i % 2 * 2) + lane] = out - c[k] * in;
      state[simd.index(i % 2 * 2 + 1) + lane] = c[k + 2] * in - c[k + 4] * out;
      in = out;
    }
  }

  /** Filters a hop into {@code out}, which may be {@code in}. */
  public void filter(Hop in, Hop out) {
    for (int g = 0; g < out.groups().length; g++) {
      for (int pair = 0; pair < pairs.length; pair++) {
        Hop from = pair == 0 ? in : out;
        simd.biquadPair(
            from.groups()[g],
            from.contextSamples(),
            out.groups()[g],
            out.contextSamples(),
            out.samples(),
            pairs[pair],
            stateByPair[pair][g]);
      }
    }
  }
}
