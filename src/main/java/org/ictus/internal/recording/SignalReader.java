package org.ictus.internal.recording;

import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/** Streams a recording's EEG from disk, in microvolts, in bounded memory. For one thread. */
public interface SignalReader extends AutoCloseable {
  StreamLayout layout();

  /** Points the block at the next samples, with their place and any gap; false at the end. */
  boolean read(SampleBlock block);

  @Override
  void close();
}
