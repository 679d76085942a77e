package org.ictus.internal.signal;

import org.ictus.internal.simd.Simd;

/**
 * The newest hop of every channel, after the few samples that came before it.
 *
 * <p>Channels are stored in {@link Simd} groups; a group's row {@link #contextSamples} is the hop's
 * first sample.
 */
public final class Hop {
  /** The furthest any sliding term reaches back. */
  public static final int CONTEXT_SAMPLES = Simd.MSLD_REACH;

  private final Simd simd;
  private final int channels;
  private final int samples;
  private final int contextSamples;
  private final int laneBits;
  private final double[][] groups;

  public Hop(int channels, int samples, Simd simd) {
    this(channels, samples, CONTEXT_SAMPLES, simd);
  }

  public Hop(int channels, int samples, int contextSamples, Simd simd) {
    this.simd = simd;
    this.channels = channels;
    this.samples = samples;
    this.contextSamples = contextSamples;
    laneBits = Integer.numberOfTrailingZeros(simd.lanes());
    groups = simd.newGroups(channels, contextSamples + samples);
  }

  public Simd simd() {
    return simd;
  }

  public int channels() {
    return channels;
  }

  public int samples() {
    return samples;
  }

  public int contextSamples() {
    return contextSamples;
  }

  public double[][] groups() {
    return groups;
  }

  /** A channel's sample, from {@code -contextSamples()} to {@code samples() - 1}. */
  public double value(int channel, int sample) {
    return cell(groups, contextSamples + sample, channel);
  }

  /** Copies a channel's last {@code count} samples to {@code out}, from index {@code at} on. */
  public void copyNewest(int channel, float[] out, int at, int count) {
    double[] group = groups[channel >> laneBits];
    int first = index(contextSamples + samples - count, channel);
    for (int i = 0; i < count; i++) {
      out[at + i] = (float) group[first + (i << laneBits)];
    }
  }

  public void set(int channel, int sample, double value) {
    groups[channel >> laneBits][index(contextSamples + sample, channel)] = value;
  }

  /** A channel's value in one row of other groups that are laid out as this hop's are. */
  public double cell(double[][] sameLayout, int row, int channel) {
    return sameLayout[channel >> laneBits][index(row, channel)];
  }

  /** Makes the end of this hop the context of the next. */
  public void shift() {
    shift(samples);
  }

  /** As {@link #shift()}, when only so many samples were filled. */
  void shift(int filledSamples) {
    for (double[] group : groups) {
      System.arraycopy(
          group, simd.index(filledSamples), group, simd.index(0), contextSamples << laneBits);
    }
  }

  /** Sets a channel's samples from {@code from} up to {@code to}. */
  void fill(int channel, int from, int to, double value) {
    for (int sample = from; sample < to; sample++) {
      set(channel, sample, value);
    }
  }

  /** Sets a channel's first so many samples from the channels of another hop. */
  void derive(int channel, Hop source, Derivation from, int count) {
    double[] out = groups[channel >> laneBits];
    int first = index(contextSamples, channel);
    double[] plus = source.groups[from.plus() >> laneBits];
    int plusShift = source.index(source.contextSamples, from.plus()) - first;
    int end = first + (count << laneBits);
    int step = 1 << laneBits;
    if (from.minus() == Derivation.NONE) {
      double sign = from.inverted() ? -1 : 1;
      for (int i = first; i < end; i += step) {
        out[i] = sign * plus[i + plusShift];
      }
      return;
    }
    double[] minus = source.groups[from.minus() >> laneBits];
    int minusShift = source.index(source.contextSamples, from.minus()) - first;
    for (int i = first; i < end; i += step) {
      out[i] = plus[i + plusShift] - minus[i + minusShift];
    }
  }

  /** Takes the samples of another hop of the same channels. */
  void copy(Hop source) {
    for (int g = 0; g < groups.length; g++) {
      System.arraycopy(
          source.groups[g],
          simd.index(source.contextSamples),
          groups[g],
          simd.index(contextSamples),
          samples << laneBits);
    }
  }

  /** Copies interleaved samples in, the first of them to sample {@code at}. */
  public void write(double[] interleaved, int offset, int count, int at) {
    for (int g = 0; g < groups.length; g++) {
      simd.deinterleave(
          interleaved, offset + (g << laneBits), channels, count, groups[g], contextSamples + at);
    }
  }

  private int index(int row, int channel) {
    return Simd.PADDING + (row << laneBits) + (channel & ((1 << laneBits) - 1));
  }
}
