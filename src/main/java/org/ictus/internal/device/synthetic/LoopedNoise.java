package org.ictus.internal.device.synthetic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/**
 * Seeded noise of 30 µV that repeats every 8 s: a load for the pipeline, not EEG. It is stronger at
 * low frequencies, as the detector would spend no work on white noise.
 */
public final class LoopedNoise {
  public static final double RATE_HZ = 256;

  /** The double banana, and five more pairs to make the 23 channels of the standard workload. */
  public static final List<String> LABELS =
      List.of(
          ("Fp1-F7 F7-T7 T7-P7 P7-O1 Fp1-F3 F3-C3 C3-P3 P3-O1 Fp2-F4 F4-C4 C4-P4 P4-O2 Fp2-F8 F8-T8"
                  + " T8-P8 P8-O2 Fz-Cz Cz-Pz T7-FT9 FT9-FT10 FT10-T8 T7-C3 C4-T8")
              .split(" ", -1));

  private static final int LOOP_SAMPLES = 2048;

  private final StreamLayout layout;
  private final double[] microvolts;

  public LoopedNoise(StreamLayout layout) {
    this.layout = layout;
    var random = new Random(1);
    microvolts = new double[LOOP_SAMPLES * layout.channelCount()];
    int channels = layout.channelCount();
    Arrays.setAll(
        microvolts,
        i -> (i < channels ? 0 : 0.9 * microvolts[i - channels]) + 13 * random.nextGaussian());
  }

  public StreamLayout layout() {
    return layout;
  }

  /** Points a block at samples. Both numbers must be multiples of one power of two. */
  public void point(SampleBlock block, long firstSample, int count, long arrivalNanos) {
    int channels = layout.channelCount();
    block.wrap(microvolts, (int) (firstSample % LOOP_SAMPLES) * channels, channels, count);
    block.place(firstSample, 0, arrivalNanos);
  }
}
