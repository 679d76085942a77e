package org.ictus.internal.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;

/**
 * Synthetic waves and their fields, for {@link Patient#add}. They share no code with what training
 * synthesises, so a model cannot pass by knowing its own generator.
 */
public final class Patterns {
  private static final double LONGEST_SECONDS = 3600;

  private Patterns() {}

  /** The moments of events at a mean rate, whose intervals scatter by the share {@code jitter}. */
  public static double[] moments(double hz, double jitter, long seed) {
    var random = new Random(seed);
    double[] moments = new double[(int) (LONGEST_SECONDS * hz)];
    Arrays.setAll(
        moments, i -> i == 0 ? 0.2 : moments[i - 1] + (1 + jitter * random.nextGaussian()) / hz);
    return moments;
  }

  /** One shape, of seconds from its moment, at each moment. */
  public static DoubleUnaryOperator train(
      double[] moments, double microvolts, DoubleUnaryOperator shape) {
    return t -> {
      int next = Math.abs(Arrays.binarySearch(moments, t) + 1);
      double sum = 0;
      for (int i = Math.max(0, next - 3); i <= Math.min(moments.length - 1, next); i++) {
        sum += (1 + 0.15 * Math.sin(2.4 * i)) * shape.applyAsDouble(t - moments[i]);
      }
      return microvolts * sum;
    };
  }

  /** A sharp wave of this half width, and a slow wave of this share of its height after it. */
  public static DoubleUnaryOperator sharpWave(double widthSeconds, double slowShare) {
    return t -> slowShare * bell(t - 0.13, 0.055) - bell(t, widthSeconds);
  }

  public static DoubleUnaryOperator triphasic() {
    return t -> bell(t, 0.028) - 0.35 * bell(t + 0.06, 0.02) - 0.5 * bell(t - 0.11, 0.05);
  }

  /** The heart's QRS complex and T wave. */
  public static DoubleUnaryOperator heartbeat() {
    return t -> bell(t, 0.011) - 0.3 * bell(t - 0.028, 0.01) + 0.15 * bell(t - 0.2, 0.04);
  }

  public static double bell(double seconds, double widthSeconds) {
    return Math.exp(-seconds * seconds / (2 * widthSeconds * widthSeconds));
  }

  /** A sine whose frequency wanders a little, with a second harmonic of this share. */
  public static DoubleUnaryOperator rhythm(double hz, double microvolts, double harmonic) {
    return t -> {
      double angle = 2 * Math.PI * hz * t + 0.4 * Math.sin(0.7 * t);
      return microvolts * (Math.sin(angle) + harmonic * Math.sin(2 * angle + hz * 5));
    };
  }

  /** Irregular waves within a band, of this root mean square. */
  public static DoubleUnaryOperator noise(
      double lowHz, double highHz, double microvolts, Random random) {
    double[] hz = random.doubles(24, lowHz, highHz).toArray();
    double[] phases = random.doubles(hz.length, 0, 2 * Math.PI).toArray();
    return t -> {
      double sum = 0;
      for (int k = 0; k < hz.length; k++) {
        sum += Math.sin(2 * Math.PI * hz[k] * t + phases[k]);
      }
      return microvolts * sum * Math.sqrt(2.0 / hz.length);
    };
  }

  /** Strongest at one electrode, and falling off over about this many steps of the head's map. */
  public static ToDoubleFunction<String> around(String electrode, double reach) {
    return field(at -> bell(at.distanceTo(Electrode.named(electrode)), reach));
  }

  /** Alike on both sides, and strongest at the front. */
  public static ToDoubleFunction<String> generalised() {
    return field(at -> 0.2 + 0.8 * bell(Math.hypot(at.x() / 1.5, at.y() - 2), 3));
  }

  /** A field as a channel picks it up, be that channel one electrode or a pair. */
  public static ToDoubleFunction<String> field(ToDoubleFunction<Electrode> atElectrode) {
    return text -> {
      ChannelLabel label = ChannelLabel.parse(text);
      Electrode minus = label.scalpReference();
      return atElectrode.applyAsDouble(label.electrode())
          - (minus == null ? 0 : atElectrode.applyAsDouble(minus));
    };
  }
}
