package org.ictus.internal.features.published;

import java.util.function.BiConsumer;

/** The fourteen features of the singularity spectrum (arXiv 1704.01297). */
public final class MultifractalFamily extends JointFamily {
  private static final int ORDER_TWO = MultifractalSpectrum.ZERO_ORDER + 20;

  /** f is 1 at both q = -0.1 and q = 0, so the peak is fixed and not left to rounding. */
  private static final int PEAK = MultifractalSpectrum.ZERO_ORDER - 1;

  private final boolean fromBothEnds;

  private MultifractalFamily(String prefix, boolean fromBothEnds) {
    super(numbered(prefix + ".F", 1, 14), MultifractalSpectrum.LARGEST_SCALE);
    this.fromBothEnds = fromBothEnds;
  }

  /** Segments cut from both ends, as the paper's text says. */
  public static MultifractalFamily fromBothEnds() {
    return new MultifractalFamily("mfdfa", /* fromBothEnds= */ true);
  }

  /** Segments cut from the start only, which is what matches the paper's tables. */
  public static MultifractalFamily fromTheStart() {
    return new MultifractalFamily("mfdfa_forward", /* fromBothEnds= */ false);
  }

  @Override
  BiConsumer<double[], double[]> computation(int windowSamples) {
    var spectrum = new MultifractalSpectrum(windowSamples, fromBothEnds);
    return (window, out) -> {
      spectrum.analyse(window);
      describe(spectrum, out);
    };
  }

  private static void describe(MultifractalSpectrum spectrum, double[] out) {
    int strongest = 0;
    int weakest = 0;
    for (int i = 1; i < MultifractalSpectrum.ORDERS - 1; i++) {
      strongest = spectrum.strength(i) > spectrum.strength(strongest) ? i : strongest;
      weakest = spectrum.strength(i) < spectrum.strength(weakest) ? i : weakest;
    }
    double peak = spectrum.strength(PEAK);
    double right = spectrum.strength(strongest);
    double left = spectrum.strength(weakest);
    double rightHeight = spectrum.dimension(strongest);
    double leftHeight = spectrum.dimension(weakest);
    out[0] = spectrum.hurst(ORDER_TWO);
    out[1] = peak;
    out[2] = right;
    out[3] = left;
    out[4] = (right + left) / 2;
    out[5] = right - left;
    out[6] = peak - left;
    out[7] = peak - right;
    out[8] = rightHeight;
    out[9] = leftHeight;
    out[10] = (rightHeight + leftHeight) / 2;
    out[11] = rightHeight - leftHeight;
    out[12] = 1 - leftHeight;
    out[13] = 1 - rightHeight;
  }
}
