package org.ictus.internal.features.published;

import java.util.Arrays;
import java.util.List;

/** A wavelet's two decomposition filters, with PyWavelets' alignment and mirrored ends. */
final class Wavelet {
  private static final double ROOT_2 = Math.sqrt(2);
  private static final double ROOT_3 = Math.sqrt(3);

  static final List<Wavelet> ALL =
      List.of(
          orthogonal("db2", scaled(ROOT_2 / 8, 1 - ROOT_3, 3 - ROOT_3, 3 + ROOT_3, 1 + ROOT_3)),
          orthogonal(
              "db8",
              -0.00011747678412476953,
              0.0006754494064505693,
              -0.00039174037337694705,
              -0.004870352993451574,
              0.008746094047405777,
              0.013981027917398282,
              -0.044088253930794755,
              -0.017369301001807547,
              0.12874742662047847,
              0.0004724845739132828,
              -0.2840155429615469,
              -0.015829105256349306,
              0.5853546836542067,
              0.6756307362972898,
              0.31287159091429995,
              0.05441584224310401),
          new Wavelet(
              "bior1.5",
              scaled(ROOT_2 / 256, 3, -3, -22, 22, 128, 128, 22, -22, -3, 3),
              scaled(ROOT_2 / 2, 0, 0, 0, 0, -1, 1, 0, 0, 0, 0)),
          new Wavelet(
              "bior2.8",
              scaled(
                  ROOT_2 / 32768,
                  0,
                  35,
                  -70,
                  -300,
                  670,
                  1228,
                  -3126,
                  -3796,
                  10718,
                  22050,
                  10718,
                  -3796,
                  -3126,
                  1228,
                  670,
                  -300,
                  -70,
                  35),
              scaled(ROOT_2 / 4, 0, 0, 0, 0, 0, 0, 0, 1, -2, 1, 0, 0, 0, 0, 0, 0, 0, 0)),
          orthogonal("haar", scaled(ROOT_2 / 2, 1, 1)));

  private final String id;
  private final double[] lowPass;
  private final double[] highPass;

  private Wavelet(String id, double[] lowPass, double[] highPass) {
    this.id = id;
    this.lowPass = lowPass;
    this.highPass = highPass;
  }

  /** The high-pass filter is the low-pass one reversed, with every other sign changed. */
  private static Wavelet orthogonal(String id, double... lowPass) {
    double[] highPass = new double[lowPass.length];
    Arrays.setAll(highPass, j -> (j % 2 == 0 ? -1 : 1) * lowPass[lowPass.length - 1 - j]);
    return new Wavelet(id, lowPass, highPass);
  }

  private static double[] scaled(double factor, double... taps) {
    return Arrays.stream(taps).map(tap -> tap * factor).toArray();
  }

  String id() {
    return id;
  }

  /** How long each half of a split is. */
  int halfLength(int length) {
    return (length + lowPass.length - 1) / 2;
  }

  void split(double[] x, double[] approximation, double[] detail) {
    for (int k = 0; k < approximation.length; k++) {
      double low = 0;
      double high = 0;
      for (int j = 0; j < lowPass.length; j++) {
        double value = mirrored(x, 2 * k + 1 - j);
        low += lowPass[j] * value;
        high += highPass[j] * value;
      }
      approximation[k] = low;
      detail[k] = high;
    }
  }

  private static double mirrored(double[] x, int i) {
    if (i >= 0 && i < x.length) {
      return x[i];
    }
    int folded = Math.floorMod(i, 2 * x.length);
    return x[Math.min(folded, 2 * x.length - 1 - folded)];
  }
}
