package org.ictus.internal.recording;

import java.util.Arrays;
import java.util.List;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.RawReader;

/** Turns a file's values into microvolts, and drops the samples that only pad a gap. */
final class EegReader implements SignalReader {
  private final StreamLayout layout;
  private final RawReader raw;
  private final double[] microvoltsPerUnit;
  private final boolean needsScaling;
  private final List<Gap> gaps;
  private final SampleBlock pending = new SampleBlock();
  private int taken;
  private int nextGap;
  private long expectedSample;

  EegReader(
      StreamLayout layout,
      RawReader raw,
      double[] microvoltsPerUnit,
      List<Gap> gaps,
      long firstSample) {
    expectedSample = firstSample;
    this.layout = layout;
    this.raw = raw;
    this.microvoltsPerUnit = microvoltsPerUnit;
    this.needsScaling = Arrays.stream(microvoltsPerUnit).anyMatch(scale -> scale != 1);
    this.gaps = gaps;
  }

  @Override
  public StreamLayout layout() {
    return layout;
  }

  @Override
  public boolean read(SampleBlock block) {
    while (taken < pending.count() || refill()) {
      long first = pending.firstSample() + taken;
      int left = pending.count() - taken;
      if (first < expectedSample) {
        taken += (int) Math.min(left, expectedSample - first);
        continue;
      }
      while (nextGap < gaps.size() && sampleAt(gaps.get(nextGap).endSeconds()) <= first) {
        nextGap++;
      }
      long gapStart =
          nextGap < gaps.size() ? sampleAt(gaps.get(nextGap).onsetSeconds()) : Long.MAX_VALUE;
      if (gapStart <= first) {
        taken += (int) Math.min(left, sampleAt(gaps.get(nextGap).endSeconds()) - first);
        continue;
      }
      int count = (int) Math.min(left, gapStart - first);
      int channels = pending.channels();
      block.wrap(pending.microvolts(), pending.offset() + taken * channels, channels, count);
      block.place(first, first - expectedSample, 0);
      expectedSample = first + count;
      taken += count;
      return true;
    }
    return false;
  }

  private boolean refill() {
    if (!raw.read(pending)) {
      return false;
    }
    taken = 0;
    if (needsScaling) {
      double[] values = pending.microvolts();
      for (int i = 0; i < pending.count() * pending.channels(); i++) {
        values[pending.offset() + i] *= microvoltsPerUnit[i % microvoltsPerUnit.length];
      }
    }
    return true;
  }

  private long sampleAt(double seconds) {
    return Math.round(seconds * layout.rateHz());
  }

  @Override
  public void close() {
    raw.close();
  }
}
