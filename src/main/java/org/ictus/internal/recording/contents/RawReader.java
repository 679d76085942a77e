package org.ictus.internal.recording.contents;

import org.ictus.internal.eeg.SampleBlock;

/** Streams some signals of one file in their own units. For one thread. */
public interface RawReader extends AutoCloseable {
  /** Points the block at the next samples and sets their index; false at the end. */
  boolean read(SampleBlock block);

  @Override
  void close();

  /** Opens readers of one file. */
  @FunctionalInterface
  interface Opener {
    /**
     * Opens the signals at these indices, which ascend and belong to one group. The reader begins
     * at {@code firstSample}, or anywhere before it.
     */
    RawReader open(int[] signals, long firstSample);
  }
}
