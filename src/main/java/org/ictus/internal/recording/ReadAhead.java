package org.ictus.internal.recording;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.ictus.internal.common.Threads;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * Reads on a thread of its own, so that decoding a file takes no time from the detector. An
 * interrupt ends the reading early. For one thread.
 */
public final class ReadAhead implements SignalReader {
  /** Large enough that the threads seldom wake each other, and small enough for a core's cache. */
  private static final int BATCH_VALUES = 1 << 15;

  private static final int BATCHES = 4;
  private static final SampleBlock END = new SampleBlock();

  private final SignalReader source;
  private final Consumer<SampleBlock> meanwhile;
  private final BlockingQueue<double[]> free = new LinkedBlockingQueue<>();
  private final BlockingQueue<SampleBlock> full = new LinkedBlockingQueue<>();
  private final Thread thread = Threads.named("read-ahead").newThread(this::run);
  private double @Nullable [] lent;
  private volatile @Nullable Throwable failure;

  private ReadAhead(SignalReader source, Consumer<SampleBlock> meanwhile) {
    this.source = source;
    this.meanwhile = meanwhile;
  }

  /**
   * Starts reading.
   *
   * @param meanwhile more work for the reading thread, which gets every block. It has ended once
   *     the reader is closed
   */
  public static SignalReader of(SignalReader source, Consumer<SampleBlock> meanwhile) {
    var reader = new ReadAhead(source, meanwhile);
    for (int i = 0; i < BATCHES; i++) {
      reader.free.add(new double[BATCH_VALUES]);
    }
    reader.thread.start();
    return reader;
  }

  @Override
  public StreamLayout layout() {
    return source.layout();
  }

  @Override
  public boolean read(SampleBlock block) {
    if (lent != null) {
      free.add(lent);
      lent = null;
    }
    SampleBlock batch;
    try {
      batch = full.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    if (batch == END) {
      full.add(END);
      if (failure != null) {
        throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
      }
      return false;
    }
    lent = batch.microvolts();
    block.wrap(lent, 0, batch.channels(), batch.count());
    block.place(batch.firstSample(), batch.gapSamples(), 0);
    return true;
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try (source) {
      var block = new SampleBlock();
      var batch = new SampleBlock();
      while (source.read(block)) {
        meanwhile.accept(block);
        batch = append(block, batch);
      }
      handOver(batch);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      full.add(END);
    }
  }

  /** Returns the batch that is now being filled. A gap begins a new one. */
  private SampleBlock append(SampleBlock block, SampleBlock filling) throws InterruptedException {
    int channels = block.channels();
    int capacity = BATCH_VALUES / channels;
    SampleBlock batch = filling;
    for (int done = 0; done < block.count(); ) {
      long gap = done == 0 ? block.gapSamples() : 0;
      if (gap > 0 || batch.count() == 0 || batch.count() == capacity) {
        handOver(batch);
        batch = new SampleBlock();
        batch.wrap(free.take(), 0, channels, 0);
        batch.place(block.firstSample() + done, gap, 0);
      }
      int count = Math.min(block.count() - done, capacity - batch.count());
      System.arraycopy(
          block.microvolts(),
          block.offset() + done * channels,
          batch.microvolts(),
          batch.count() * channels,
          count * channels);
      batch.wrap(batch.microvolts(), 0, channels, batch.count() + count);
      done += count;
    }
    return batch;
  }

  private void handOver(SampleBlock batch) {
    if (batch.count() > 0) {
      full.add(batch);
    }
  }
}
