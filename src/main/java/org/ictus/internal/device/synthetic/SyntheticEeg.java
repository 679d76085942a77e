package org.ictus.internal.device.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.StreamLayout;

/**
 * A seeded imitation of a left temporal seizure, for demonstrations and tests. It is not EEG, and
 * supports no clinical claim.
 */
public final class SyntheticEeg {
  public static final double RATE_HZ = 256;
  public static final double SECONDS = 75;
  public static final LabelledEvent SEIZURE = LabelledEvent.seizure(14, 32);

  /** A channel, and how strongly it shows the alpha rhythm, blinks and the seizure. */
  private record Site(String label, double alpha, double blink, double seizure) {}

  private static final List<Site> SITES =
      List.of(
          new Site("Fp1-F7", 0.1, 1, -0.7),
          new Site("F7-T7", 0.2, 0.2, -1),
          new Site("T7-P7", 0.6, 0, 0.9),
          new Site("P7-O1", 1, 0, 0.5),
          new Site("Fp2-F8", 0.1, 1, -0.12),
          new Site("F8-T8", 0.2, 0.2, -0.12),
          new Site("T8-P8", 0.6, 0, 0.1),
          new Site("P8-O2", 1, 0, 0.05));

  public static final StreamLayout LAYOUT =
      new StreamLayout(
          RATE_HZ, SITES.stream().map(site -> new Channel(site.label(), -3200, 3200)).toList());

  private static final double[] BLINK_SECONDS = {3.2, 9.1, 63.5, 70.2};

  private SyntheticEeg() {}

  /** The whole recording, interleaved, in microvolts. */
  public static double[] generate(long seed) {
    var random = new Random(seed);
    int samples = (int) (SECONDS * RATE_HZ);
    double[] discharge = discharge(random, samples);
    double[] alpha = resonance(random, samples, 10, 1.2);
    double[] microvolts = new double[samples * SITES.size()];
    for (int channel = 0; channel < SITES.size(); channel++) {
      Site site = SITES.get(channel);
      double[] slow = resonance(random, samples, 1.5, 4);
      double[] fast = resonance(random, samples, 14, 25);
      for (int i = 0; i < samples; i++) {
        double t = i / RATE_HZ;
        double since = t - SEIZURE.endSeconds();
        double recovery = since < 0 ? 1 : 1 - 0.6 * Math.exp(-since / 12);
        double awake = t < SEIZURE.onsetSeconds() ? 1 : ramp((since - 10) / 15);
        microvolts[i * SITES.size() + channel] =
            recovery * (12 * slow[i] + 5 * fast[i])
                + 1.5 * random.nextGaussian()
                + 11 * awake * site.alpha() * alpha[i]
                + site.blink() * blink(t)
                + site.seizure() * discharge[i];
      }
    }
    return microvolts;
  }

  /** Sharp waves that grow while they slow from 6.5 to 3 Hz, as focal seizures evolve. */
  private static double[] discharge(Random random, int samples) {
    double[] jitter = resonance(random, samples, 0.7, 1);
    double[] wave = new double[samples];
    double cycles = 0;
    for (int i = 0; i < samples; i++) {
      double since = i / RATE_HZ - SEIZURE.onsetSeconds();
      double progress = ramp(since / SEIZURE.durationSeconds());
      cycles += (6.5 - 3.5 * progress + 0.2 * jitter[i]) / RATE_HZ;
      double phase = cycles - Math.floor(cycles);
      double shape = 0.55 * Math.sin(2 * Math.PI * phase) + bump(phase - 0.85, 0.06) - 0.15;
      double envelope =
          ramp(since / 3) * ramp(SEIZURE.durationSeconds() - since) * (1 + 0.12 * jitter[i]);
      wave[i] = (170 + 110 * progress) * envelope * shape;
    }
    return wave;
  }

  /** Noise of unit variance that rings at one frequency. */
  private static double[] resonance(Random random, int samples, double hertz, double widthHz) {
    double radius = StrictMath.exp(-Math.PI * widthHz / RATE_HZ);
    double feedback = 2 * radius * StrictMath.cos(2 * Math.PI * hertz / RATE_HZ);
    double[] out = new double[samples];
    for (int i = 2; i < samples; i++) {
      out[i] = feedback * out[i - 1] - radius * radius * out[i - 2] + random.nextGaussian();
    }
    double rms = Math.sqrt(Arrays.stream(out).map(v -> v * v).sum() / samples);
    return Arrays.stream(out).map(v -> v / rms).toArray();
  }

  private static double blink(double seconds) {
    double sum = 0;
    for (double at : BLINK_SECONDS) {
      sum += 110 * bump(seconds - at, 0.09);
    }
    return sum;
  }

  private static double bump(double offset, double width) {
    return StrictMath.exp(-offset * offset / (2 * width * width));
  }

  private static double ramp(double x) {
    return Math.max(0, Math.min(1, x));
  }
}
