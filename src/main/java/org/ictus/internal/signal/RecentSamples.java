package org.ictus.internal.signal;

import java.util.Arrays;
import org.ictus.internal.eeg.SampleBlock;

/** The last so many samples of every channel, as they came. For one thread. */
public final class RecentSamples {
  private final double[][] rings;
  private final int capacity;
  private int next;
  private int count;

  public RecentSamples(int channels, int capacity) {
    this.capacity = capacity;
    rings = new double[channels][capacity];
  }

  /** Keeps one sample of a block. */
  public void add(SampleBlock block, int sample) {
    for (int channel = 0; channel < rings.length; channel++) {
      rings[channel][next] = block.value(sample, channel);
    }
    next = next + 1 == capacity ? 0 : next + 1;
    count = Math.min(count + 1, capacity);
  }

  public boolean isFull() {
    return count == capacity;
  }

  public void clear() {
    count = 0;
  }

  public int size() {
    return count;
  }

  /** A new block of {@code length} samples that ends {@code later} samples before the newest. */
  public SampleBlock block(int length, int later) {
    int first = next + capacity - later - length;
    double[] samples = new double[length * rings.length];
    Arrays.setAll(samples, i -> rings[i % rings.length][(first + i / rings.length) % capacity]);
    var block = new SampleBlock();
    block.wrap(samples, 0, rings.length, length);
    return block;
  }

  /** Copies a channel out, oldest first. Only when {@link #isFull}. */
  public void copy(int channel, double[] out) {
    System.arraycopy(rings[channel], next, out, 0, capacity - next);
    System.arraycopy(rings[channel], 0, out, capacity - next, next);
  }
}
