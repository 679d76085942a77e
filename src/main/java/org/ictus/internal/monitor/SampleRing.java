package org.ictus.internal.monitor;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.SampleBlock;

/**
 * Carries one stream from its source's thread to its worker.
 *
 * <p>The Disruptor's preallocated blocks are views of one circular array. A source publishes
 * whatever has arrived, one sample or hundreds, and blocks that each owned room for the largest
 * would waste most of it.
 */
final class SampleRing {
  /** The ring holds this long even when every block is a single sample. */
  private static final double GUARANTEED_SECONDS = 2;

  private static final double MIN_SECONDS = 4;
  private static final double MAX_SECONDS = 60;

  private final StreamStart start;
  private final int channels;
  private final double nanosPerSample;
  private final int capacity;
  private final int maxBlockSamples;
  private final double[] microvolts;
  private final RingBuffer<SampleBlock> blocks;
  private final EventPoller<SampleBlock> poller;
  private final EventPoller.Handler<SampleBlock> onBlock =
      (block, sequence, last) -> consume(block);
  private final Consumer<SampleBlock> consumer;
  private final AtomicLong written = new AtomicLong();
  private final AtomicLong released = new AtomicLong();
  private long batchEnd;

  SampleRing(StreamStart start, long budgetBytes, Consumer<SampleBlock> consumer) {
    this.start = start;
    this.consumer = consumer;
    double rateHz = start.layout().rateHz();
    nanosPerSample = 1e9 / rateHz;
    channels = start.layout().channelCount();
    double affordableSeconds = budgetBytes / (rateHz * channels * Double.BYTES);
    capacity =
        (int) Math.ceil(rateHz * Math.max(MIN_SECONDS, Math.min(MAX_SECONDS, affordableSeconds)));
    maxBlockSamples = (int) Math.ceil(rateHz);
    microvolts = new double[capacity * channels];
    int slots = Math.max((int) Math.ceil(GUARANTEED_SECONDS * rateHz), capacity / 4);
    // Nobody waits on the ring itself: workers poll it, so the strategy is never used.
    blocks =
        RingBuffer.createSingleProducer(
            SampleBlock::new, Integer.highestOneBit(2 * slots - 1), new SleepingWaitStrategy());
    poller = blocks.newPoller();
    blocks.addGatingSequences(poller.getSequence());
  }

  StreamStart start() {
    return start;
  }

  /**
   * Publishes samples of the block from {@code from} on, and returns how many: fewer than asked at
   * the array's end, and none if the ring is full. Source's thread only.
   */
  int offer(SampleBlock block, int from, long gapSamples) {
    long position = written.get();
    int at = (int) (position % capacity);
    int room = Math.min(capacity - at, capacity - (int) (position - released.get()));
    int count = Math.min(Math.min(room, maxBlockSamples), block.count() - from);
    if (count == 0 || !blocks.hasAvailableCapacity(1)) {
      return 0;
    }
    System.arraycopy(
        block.microvolts(),
        block.offset() + from * channels,
        microvolts,
        at * channels,
        count * channels);
    long sequence = blocks.next();
    SampleBlock slot = blocks.get(sequence);
    slot.wrap(microvolts, at * channels, channels, count);
    slot.place(0, gapSamples, block.arrivalNanos());
    slot.age(block.ageNanos() + Math.round(nanosPerSample * (block.count() - from - count)));
    written.lazySet(position + count);
    blocks.publish(sequence);
    return count;
  }

  /** Hands the consumer a bounded batch, so that a flooding bed cannot starve the rest. */
  void pollBatch() {
    pollUpTo(released.get() + (long) (MIN_SECONDS * maxBlockSamples));
  }

  /** Hands the consumer all that is in the ring now. */
  void pollAll() {
    pollUpTo(written.get());
  }

  /** The most samples that the consumer has yet to get, once one more block is published. */
  int samplesAfterNextOffer() {
    return (int) (written.get() - released.get()) + maxBlockSamples;
  }

  boolean isEmpty() {
    return poller.getSequence().get() >= blocks.getCursor();
  }

  /** From 0 to 1, by samples or by blocks, whichever is fuller. Any thread. */
  double fill() {
    double bySamples = (double) (written.get() - released.get()) / capacity;
    double byBlocks =
        (double) (blocks.getCursor() - poller.getSequence().get()) / blocks.getBufferSize();
    return Math.max(0, Math.max(bySamples, byBlocks));
  }

  /** How long ago the oldest unconsumed block arrived; 0 if there is none. Any thread. */
  long backlogNanos(long nowNanos) {
    long oldest = poller.getSequence().get() + 1;
    return oldest > blocks.getCursor() ? 0 : nowNanos - blocks.get(oldest).arrivalNanos();
  }

  private void pollUpTo(long position) {
    batchEnd = position;
    try {
      poller.poll(onBlock);
    } catch (Exception e) {
      throw new IllegalStateException("A ring's consumer failed", e);
    }
  }

  private boolean consume(SampleBlock block) {
    long end = released.get() + block.count();
    try {
      consumer.accept(block);
    } finally {
      released.lazySet(end);
    }
    return end < batchEnd;
  }
}
