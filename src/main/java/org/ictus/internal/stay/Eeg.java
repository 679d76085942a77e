package org.ictus.internal.stay;

import java.util.Arrays;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/** A stretch of raw EEG in memory. Samples that are missing are NaN. */
public final class Eeg {
  /** A request for more is cut short, so that one reader cannot take the heap. */
  public static final int MOST_VALUES = 16_000_000;

  private final Timeline timeline;
  private final long firstSample;
  private final float[][] microvolts;

  /** Starts with every sample missing. */
  public Eeg(Timeline timeline, long firstSample, long endSample) {
    this.timeline = timeline;
    this.firstSample = firstSample;
    int channels = timeline.layout().channelCount();
    long samples = Math.max(0, Math.min(endSample - firstSample, MOST_VALUES / channels));
    microvolts = new float[channels][(int) samples];
    for (float[] row : microvolts) {
      Arrays.fill(row, Float.NaN);
    }
  }

  public Timeline timeline() {
    return timeline;
  }

  public StreamLayout layout() {
    return timeline.layout();
  }

  /** Counted from the start of the {@link #timeline}. */
  public long firstSample() {
    return firstSample;
  }

  public int samples() {
    return microvolts[0].length;
  }

  public Period period() {
    return new Period(timeline.time(firstSample), timeline.time(firstSample + samples()));
  }

  /** One channel's samples themselves, not a copy. */
  public float[] microvolts(int channel) {
    return microvolts[channel];
  }

  /** Takes those samples of a block of its stream that lie within it. */
  public void put(SampleBlock block) {
    long shift = block.firstSample() - firstSample;
    long end = Math.min(block.count(), samples() - shift);
    for (int channel = 0; channel < microvolts.length; channel++) {
      for (long i = Math.max(0, -shift); i < end; i++) {
        microvolts[channel][(int) (i + shift)] = (float) block.value((int) i, channel);
      }
    }
  }
}
