package org.ictus.internal.train;

import java.util.Arrays;
import java.util.Random;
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

  /** A wave and a spike in each cycle, at a rate that falls as a seizure's does. */
  double[] discharge() {
    double firstHz = random.nextBoolean() ? between(2.7, 4) : between(4, 8);
    double lastHz = Math.max(2.3, firstHz * between(0.65, 1));
    double spikeHeight = between(0.3, 2.5);
    double spikeSeconds = between(0.008, 0.025);
    double spikePhase = between(0.1, 0.9);
    double unsteadiness = between(0, 1) * between(0, 0.2);
    double[] wander = resonance(0.5, 1);
    double[] wave = new double[samples];
    double cycles = 0;
    for (int i = onset; i < samples; i++) {
      double hz = firstHz + (lastHz - firstHz) * (i - onset) / (samples - onset);
      cycles += hz * (1 + 0.5 * unsteadiness * wander[i]) / rateHz;
      double fromSpike = Math.IEEEremainder(cycles - spikePhase, 1) / hz / spikeSeconds;
      double shape =
          0.5 * Math.sin(2 * Math.PI * cycles) + spikeHeight * Math.exp(-fromSpike * fromSpike / 2);
      wave[i] = shape * (1 + unsteadiness * wander[i]) * Math.min(1, (i - onset) / rateHz);
    }
    return wave;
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
