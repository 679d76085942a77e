package org.ictus.internal.eeg;

/**
 * A run of consecutive samples: a reusable view of someone else's array, valid only during the call
 * that hands it over, or until the next read. A sample is one value a channel, side by side.
 */
public final class SampleBlock {
  private static final double[] NOTHING = {};

  private double[] microvolts = NOTHING;
  private int offset;
  private int channels;
  private int count;
  private long firstSample;
  private long gapSamples;
  private long arrivalNanos;
  private long ageNanos;

  /** Points this block at {@code count} samples that begin at {@code microvolts[offset]}. */
  public void wrap(double[] microvolts, int offset, int channels, int count) {
    this.microvolts = microvolts;
    this.offset = offset;
    this.channels = channels;
    this.count = count;
  }

  /** Places this block in its stream. Files have no arrival time and give 0. */
  public void place(long firstSample, long gapSamples, long arrivalNanos) {
    this.firstSample = firstSample;
    this.gapSamples = gapSamples;
    this.arrivalNanos = arrivalNanos;
  }

  /** Says how long before its arrival the last sample was taken, where a sender's stamps tell. */
  public void age(long nanos) {
    ageNanos = nanos;
  }

  public long ageNanos() {
    return ageNanos;
  }

  public double value(int sample, int channel) {
    return microvolts[offset + sample * channels + channel];
  }

  public double[] microvolts() {
    return microvolts;
  }

  public int offset() {
    return offset;
  }

  public int channels() {
    return channels;
  }

  public int count() {
    return count;
  }

  /** Index of the first sample in signal time: lost samples count too. */
  public long firstSample() {
    return firstSample;
  }

  /** How many samples are missing just before this block. */
  public long gapSamples() {
    return gapSamples;
  }

  /** When the block reached this process, by {@link System#nanoTime}. */
  public long arrivalNanos() {
    return arrivalNanos;
  }
}
