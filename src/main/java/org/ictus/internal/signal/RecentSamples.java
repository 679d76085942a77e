package org.ictus.internal.signal;

import org.ictus.internal.eeg.SampleBlock;

/** The last so many samples of every channel, as they came. Allocates nothing; for one thread. */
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

  /** Copies a channel out, oldest first. Only when {@link #isFull}. */
  public void copy(int channel, double[] out) {
    System.arraycopy(rings[channel], next, out, 0, capacity - next);
    System.arraycopy(rings[channel], 0, out, capacity - next, next);
  }
}
