package org.ictus.internal.features.published;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Mel-frequency cepstral coefficients 0 to 13, averaged over frames. As in Saputro et al. 2019, the
 * samples are taken for 8000 Hz audio whatever their real rate.
 */
public final class CepstrumFamily extends JointFamily {
  private static final int COEFFICIENTS = 14;
  private static final int FILTERS = 26;
  private static final int FRAME_SAMPLES = 240;
  private static final int FRAME_HOP_SAMPLES = 80;
  private static final int FFT_SAMPLES = 256;
  private static final int BINS = FFT_SAMPLES / 2 + 1;
  private static final double NOMINAL_RATE_HZ = 8000;
  private static final double ENERGY_FLOOR = 1e-20;

  private static final double[] HAMMING =
      IntStream.range(0, FRAME_SAMPLES)
          .mapToDouble(i -> 0.54 - 0.46 * Math.cos(2 * Math.PI * i / (FRAME_SAMPLES - 1)))
          .toArray();
  private static final double[][] TRIANGLES =
      IntStream.range(0, FILTERS).mapToObj(CepstrumFamily::triangle).toArray(double[][]::new);
  private static final double[][] COSINES =
      IntStream.range(0, COEFFICIENTS).mapToObj(CepstrumFamily::cosine).toArray(double[][]::new);

  public CepstrumFamily() {
    super(numbered("mfcc.", 0, COEFFICIENTS - 1), FRAME_SAMPLES);
  }

  @Override
  BiConsumer<double[], double[]> computation(int windowSamples) {
    var fft = new DoubleFFT_1D(FFT_SAMPLES);
    double[] frame = new double[FFT_SAMPLES];
    double[] power = new double[BINS];
    double[] meanLogs = new double[FILTERS];
    int frames = (windowSamples - FRAME_SAMPLES) / FRAME_HOP_SAMPLES + 1;
    return (window, out) -> {
      Arrays.fill(meanLogs, 0);
      for (int f = 0; f < frames; f++) {
        for (int i = 0; i < FFT_SAMPLES; i++) {
          frame[i] = i < FRAME_SAMPLES ? window[f * FRAME_HOP_SAMPLES + i] * HAMMING[i] : 0;
        }
        fft.realForward(frame);
        unpackPower(frame, power);
        for (int m = 0; m < FILTERS; m++) {
          double energy = Series.dot(TRIANGLES[m], power, BINS);
          meanLogs[m] += Math.log(Math.max(energy, ENERGY_FLOOR)) / frames;
        }
      }
      // The DCT is linear, so one of the mean equals the mean of each frame's.
      for (int c = 0; c < COEFFICIENTS; c++) {
        out[c] = Series.dot(COSINES[c], meanLogs, FILTERS);
      }
    };
  }

  /** JTransforms keeps the Nyquist term where the imaginary part of the first would be. */
  private static void unpackPower(double[] packed, double[] power) {
    power[0] = packed[0] * packed[0];
    power[BINS - 1] = packed[1] * packed[1];
    for (int k = 1; k < BINS - 1; k++) {
      power[k] = packed[2 * k] * packed[2 * k] + packed[2 * k + 1] * packed[2 * k + 1];
    }
  }

  private static double[] triangle(int filter) {
    double from = edgeHz(filter);
    double peak = edgeHz(filter + 1);
    double to = edgeHz(filter + 2);
    return IntStream.range(0, BINS)
        .mapToDouble(bin -> bin * NOMINAL_RATE_HZ / FFT_SAMPLES)
        .map(hz -> Math.max(0, Math.min((hz - from) / (peak - from), (to - hz) / (to - peak))))
        .toArray();
  }

  private static double edgeHz(int edge) {
    double topMel = 2595 * Math.log10(1 + NOMINAL_RATE_HZ / 2 / 700);
    return 700 * (Math.pow(10, topMel * edge / (FILTERS + 1) / 2595) - 1);
  }

  /** A row of the orthonormal DCT-II. */
  private static double[] cosine(int coefficient) {
    double norm = Math.sqrt((coefficient == 0 ? 1.0 : 2.0) / FILTERS);
    return IntStream.range(0, FILTERS)
        .mapToDouble(m -> norm * Math.cos(Math.PI * coefficient * (m + 0.5) / FILTERS))
        .toArray();
  }
}
