package org.ictus.internal.study.export;

import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.signal.RecentSamples;

/** Steps through a recording's windows, which start at whole hops and never span a gap. */
public final class Windows implements AutoCloseable {
  private final SignalReader reader;
  private final long hopSamples;
  private final int windowSamples;
  private final RecentSamples recent;
  private final SampleBlock block = new SampleBlock();
  private int taken;

  public Windows(SignalReader reader, int windowSamples, long hopSamples) {
    this.reader = reader;
    this.windowSamples = windowSamples;
    this.hopSamples = hopSamples;
    recent = new RecentSamples(reader.layout().channelCount(), windowSamples);
  }

  /** Moves to the next window; false at the end. */
  public boolean next() {
    while (true) {
      while (taken < block.count()) {
        recent.add(block, taken++);
        if (recent.isFull() && firstSample() % hopSamples == 0) {
          return true;
        }
      }
      if (!reader.read(block)) {
        return false;
      }
      taken = 0;
      if (block.gapSamples() > 0) {
        recent.clear();
      }
    }
  }

  public long firstSample() {
    return block.firstSample() + taken - windowSamples;
  }

  /** The present window, until the next call of {@link #next}. */
  public RecentSamples samples() {
    return recent;
  }

  @Override
  public void close() {
    reader.close();
  }
}
