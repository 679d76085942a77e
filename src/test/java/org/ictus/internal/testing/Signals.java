package org.ictus.internal.testing;

import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/** Seeded synthetic signals, as interleaved samples. */
public final class Signals {
  private Signals() {}

  /** Independent noise on each channel, with more power at low frequencies, of about 25 µV. */
  public static double[] noise(long seed, int channels, int samples) {
    var random = new Random(seed);
    double[] values = new double[channels * samples];
    for (int i = 0; i < values.length; i++) {
      values[i] = (i < channels ? 0 : 0.9 * values[i - channels]) + 10 * random.nextGaussian();
    }
    return values;
  }

  public static StreamLayout layout(double rateHz, int channels) {
    return StreamLayout.of(
        rateHz, IntStream.rangeClosed(1, channels).mapToObj(c -> "ch" + c).toList());
  }

  /** A block of {@code count} samples from sample {@code from}, after a gap. */
  public static SampleBlock block(double[] values, int channels, int from, int count, long gap) {
    var block = new SampleBlock();
    block.wrap(values, from * channels, channels, count);
    block.place(from, gap, System.nanoTime());
    return block;
  }

  /** Hands over all the samples, in chunks of random sizes up to {@code maxChunk}. */
  public static void feed(double[] values, int channels, int maxChunk, Consumer<SampleBlock> to) {
    var random = new Random(maxChunk);
    for (int from = 0, samples = values.length / channels; from < samples; ) {
      int count = Math.min(samples - from, 1 + random.nextInt(maxChunk));
      to.accept(block(values, channels, from, count, 0));
      from += count;
    }
  }
}
