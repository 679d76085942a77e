package org.ictus.internal.bedside.record;

import java.util.Arrays;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/**
 * A bounded hand-over of one stream's samples from a bed's worker to the thread that writes them.
 * What does not fit becomes a gap. Adding allocates nothing.
 */
public final class SampleQueue {
  /** Takes a run of samples with the gap before it. */
  @FunctionalInterface
  public interface Drain {
    void accept(SampleBlock block);
  }

  private static final int SECONDS = 30;
  private static final int MAX_VALUES = 1 << 21;

  private static final class Batch {
    double[] values;
    long[] gapsBefore;
    int count;

    Batch(int samples, int channels) {
      values = new double[samples * channels];
      gapsBefore = new long[samples];
    }
  }

  private final int channels;
  private final int capacity;
  private final SampleBlock run = new SampleBlock();
  private Batch filling;
  private Batch draining;
  private long owedGap;

  public SampleQueue(StreamLayout layout) {
    channels = layout.channelCount();
    capacity = (int) Math.min(Math.ceil(SECONDS * layout.rateHz()), (double) MAX_VALUES / channels);
    filling = new Batch(capacity, channels);
    draining = new Batch(capacity, channels);
  }

  /** An empty queue has room for any number, since waiting would then never end. */
  public synchronized boolean hasRoomFor(int samples) {
    return filling.count == 0 || filling.count + samples <= capacity;
  }

  /**
   * Grows if it must, for samples that were on their way before their source could be held back.
   */
  public synchronized void makeRoomFor(int samples) {
    if (filling.count + samples > filling.gapsBefore.length) {
      filling.gapsBefore = Arrays.copyOf(filling.gapsBefore, 2 * (filling.count + samples));
      filling.values = Arrays.copyOf(filling.values, filling.gapsBefore.length * channels);
    }
  }

  /** Adds what fits of the block, and returns how many samples that is. */
  public synchronized int offer(SampleBlock block) {
    int count = Math.min(block.count(), filling.gapsBefore.length - filling.count);
    if (count > 0) {
      System.arraycopy(
          block.microvolts(),
          block.offset(),
          filling.values,
          filling.count * channels,
          count * channels);
      filling.gapsBefore[filling.count] = owedGap;
      filling.count += count;
      owedGap = 0;
    }
    return count;
  }

  /** Puts a gap before the next samples. */
  public synchronized void skip(long samples) {
    owedGap += samples;
  }

  /** Hands over all that is waiting. For one thread, which holds no lock meanwhile. */
  public void drain(Drain drain) {
    Batch batch = swap();
    try {
      for (int first = 0, end = 1; first < batch.count; first = end++) {
        while (end < batch.count && batch.gapsBefore[end] == 0) {
          end++;
        }
        run.wrap(batch.values, first * channels, channels, end - first);
        run.place(0, batch.gapsBefore[first], 0);
        drain.accept(run);
      }
    } finally {
      Arrays.fill(batch.gapsBefore, 0, batch.count, 0);
      batch.count = 0;
    }
  }

  private synchronized Batch swap() {
    Batch full = filling;
    filling = draining;
    draining = full;
    return full;
  }
}
