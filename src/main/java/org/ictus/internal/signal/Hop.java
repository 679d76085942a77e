package org.ictus.internal.signal;

/**
 * The newest hop of every analysed channel, after the few samples that came before it.
 *
 * <p>Channels are stored in groups, one channel to a vector lane, with time running along the
 * array. The last group's spare lanes hold zeros.
 */
public final class Hop {
  /** The furthest any sliding term reaches back: MSLD distance 20 plus lag 16. */
  public static final int CONTEXT_SAMPLES = 36;

  private final int channels;
  private final int samples;
  private final int lanes;
  private final double[][] groups;

  public Hop(int channels, int samples, int lanes) {
    this.channels = channels;
    this.samples = samples;
    this.lanes = lanes;
    groups = new double[(channels + lanes - 1) / lanes][(CONTEXT_SAMPLES + samples) * lanes];
  }

  public int channels() {
    return channels;
  }

  public int samples() {
    return samples;
  }

  /** A channel's sample, from {@code -CONTEXT_SAMPLES} to {@code samples() - 1}. */
  public double value(int channel, int sample) {
    return groups[channel / lanes][(CONTEXT_SAMPLES + sample) * lanes + channel % lanes];
  }

  public void set(int channel, int sample, double value) {
    groups[channel / lanes][(CONTEXT_SAMPLES + sample) * lanes + channel % lanes] = value;
  }
}
