package org.ictus.internal.train;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * Random synthetic waves of about unit size, which are zero until {@link Overlay#ONSET_SECONDS}.
 */
final class Waveforms {
  private final double rateHz;
  private final Random random;
  private final int samples;
  private final int onset;

  Waveforms(double rateHz, Random random) {
    this.rateHz = rateHz;
    this.random = random;
    samples = samples(Overlay.TOTAL_SECONDS);
    onset = samples(Overlay.ONSET_SECONDS);
  }

  /** Smooth bumps, whose intervals vary by the share {@code irregularity}. */
  double[] bumps(double perSecond, double irregularity, double widthSeconds) {
    double[] wave = new double[samples];
    int width = samples(widthSeconds);
    for (int at = onset;
        at < samples;
        at += samples(between(1 - irregularity, 1 + irregularity) / perSecond)) {
      double height = between(0.7, 1.3);
      for (int i = 0; i < width && at + i < samples; i++) {
        wave[at + i] += height * (0.5 - 0.5 * Math.cos(2 * Math.PI * i / width));
      }
    }
    return wave;
  }

  /** Jumps of either sign that die away. */
  double[] pops(double perSecond, double decaySeconds) {
    double[] wave = new double[samples];
    double kept = Math.exp(-1 / (decaySeconds * rateHz));
    for (int i = onset, next = onset; i < samples; i++) {
      wave[i] = kept * wave[i - 1];
      if (i == next) {
        wave[i] += between(0.7, 1.3) * (random.nextBoolean() ? 1 : -1);
        next += samples(between(0.3, 1.7) / perSecond);
      }
    }
    return wave;
  }

  /** Noise in a band, with a root mean square of 1. */
  double[] resonance(double centreHz, double widthHz) {
    double radius = Math.exp(-Math.PI * widthHz / rateHz);
    double feedback = 2 * radius * Math.cos(2 * Math.PI * Math.min(0.4, centreHz / rateHz));
    double[] wave = new double[samples];
    double squares = 0;
    for (int i = onset; i < samples; i++) {
      wave[i] = feedback * wave[i - 1] - radius * radius * wave[i - 2] + random.nextGaussian();
      squares += wave[i] * wave[i];
    }
    double rms = Math.sqrt(squares / (samples - onset));
    return shaped(i -> wave[i] / rms);
  }

  /** The count of cycles so far, at a frequency that depends on the time and wanders by a share. */
  double[] cycles(DoubleUnaryOperator hzAtSeconds, double jitter) {
    double[] wander = resonance(0.05, between(0.2, 1));
    double[] cycles = new double[samples];
    for (int i = onset; i < samples; i++) {
      cycles[i] =
          cycles[i - 1] + hzAtSeconds.applyAsDouble(seconds(i)) * (1 + jitter * wander[i]) / rateHz;
    }
    return cycles;
  }

  /** A sine with weak harmonics, or with none. */
  double[] smooth(double[] cycles) {
    double second = Math.max(0, between(-0.1, 0.5));
    double third = second * second * between(0, 1);
    double secondPhase = between(0, 2 * Math.PI);
    double thirdPhase = between(0, 2 * Math.PI);
    return shaped(
        i -> {
          double angle = 2 * Math.PI * cycles[i];
          return Math.sin(angle)
              + second * Math.sin(2 * angle + secondPhase)
              + third * Math.sin(3 * angle + thirdPhase);
        });
  }

  /** A stroke one way and a quicker one back. */
  double[] sawtooth(double[] cycles) {
    double back = between(0.05, 0.5);
    return shaped(i -> 2 * Math.min(cycles[i] % 1 / back, (1 - cycles[i] % 1) / (1 - back)) - 1);
  }

  /** A wave and a spike in each cycle. */
  double[] spiky(double[] cycles) {
    double height = spreadOver(0.6, 2.2);
    double widthSamples = between(0.008, 0.02) * rateHz;
    double phase = between(0, 1);
    return shaped(
        i -> {
          double turn = cycles[i] - phase;
          double fromSpike = (turn - Math.rint(turn)) / (cycles[i] - cycles[i - 1]) / widthSamples;
          return 0.5 * Math.sin(2 * Math.PI * cycles[i])
              + height * Math.exp(-fromSpike * fromSpike / 2);
        });
  }

  /** Sharp waves of one to three phases, most with a slow wave after them. */
  double[] discharges(double perSecond, double irregularity) {
    double width = spreadOver(0.01, 0.03);
    double before = Math.max(0, between(-0.4, 0.6));
    double after = Math.max(0, between(-0.3, 0.9));
    double slow = between(0.15, 0.7) * (random.nextInt(3) == 0 ? 1 : -1);
    double slowAt = between(0.1, 0.2);
    double slowWidth = between(0.035, 0.07);
    return train(
        perSecond,
        irregularity,
        0.2,
        t ->
            bell(t / width)
                - before * bell(t / width + 2.2)
                - after * bell(t / width - 2.2)
                + slow * bell((t - slowAt) / slowWidth));
  }

  /** Narrower and more even than discharges, with a low T wave. */
  double[] heartbeats(double perSecond) {
    double width = between(0.007, 0.013);
    double q = between(0, 0.25);
    double s = between(0, 0.6);
    double tWave = between(0, 0.2);
    double tAt = 0.29 / Math.sqrt(perSecond);
    return train(
        perSecond,
        between(0, 0.03),
        0.1,
        t ->
            bell(t / width)
                - q * bell(t / width + 2.4)
                - s * bell(t / width - 2.4)
                + tWave * bell((t - tAt) / 0.04));
  }

  /** One shape, of the seconds from its peak, again and again. Its height varies by a share. */
  private double[] train(
      double perSecond, double irregularity, double unevenness, DoubleUnaryOperator shapeAt) {
    double sign = random.nextBoolean() ? 1 : -1;
    double[] shape = new double[samples(0.6)];
    Arrays.setAll(shape, i -> shapeAt.applyAsDouble(i / rateHz - 0.15));
    double[] wave = new double[samples];
    for (double at = onset;
        at < samples;
        at += rateHz * Math.max(0.5, 1 + irregularity * random.nextGaussian()) / perSecond) {
      double height = sign * between(1 - unevenness, 1 + unevenness);
      for (int i = 0; i < shape.length && (int) at + i < samples; i++) {
        wave[(int) at + i] += height * shape[i];
      }
    }
    return wave;
  }

  private static double bell(double deviations) {
    return Math.exp(-deviations * deviations / 2);
  }

  /** Bursts that swell and fade, of a length between the two, with some seconds between them. */
  double[] bursts(double shortestSeconds, double longestSeconds) {
    double[] wave = new double[samples];
    for (int at = onset; at < samples; at += samples(between(2, 6))) {
      int length = samples(between(shortestSeconds, longestSeconds));
      for (int i = 0; i < length && at < samples; i++) {
        wave[at++] = Math.sqrt(Math.sin(Math.PI * i / length));
      }
    }
    return wave;
  }

  /** The wave, with its size wandering or swinging by about this share. */
  double[] waxing(double[] wave, double depth) {
    double radiansPerSecond = between(0.5, 3);
    double[] swing =
        random.nextBoolean()
            ? resonance(0.05, between(0.2, 0.8))
            : shaped(i -> 1.4 * Math.sin(radiansPerSecond * seconds(i)));
    return shaped(i -> wave[i] * (1 + depth * swing[i]));
  }

  /** Since the onset. */
  double seconds(int sample) {
    return (sample - onset) / rateHz;
  }

  /** As {@link #between}, but even on a logarithmic scale. */
  double spreadOver(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  double[] shaped(IntToDoubleFunction valueAt) {
    double[] wave = new double[samples];
    Arrays.setAll(wave, i -> i < onset ? 0 : valueAt.applyAsDouble(i));
    return wave;
  }

  double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private int samples(double seconds) {
    return (int) Math.ceil(seconds * rateHz);
  }
}
