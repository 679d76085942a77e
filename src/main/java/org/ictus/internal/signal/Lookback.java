package org.ictus.internal.signal;

import org.ictus.internal.simd.Simd;

/**
 * The last few seconds of every recorded channel. A fast stream is thinned with no filter, which
 * leaves noise white and a repeating wave repeating. For one thread.
 */
final class Lookback {
  private static final double SECONDS = 6.25;

  private final Hop raw;
  private final int lanes;
  private final int stride;
  private final double rateHz;
  private final int capacity;
  private final float[][] rings;
  private int next;
  private int size;
  private int skip;

  Lookback(Hop raw, double rawRateHz) {
    this.raw = raw;
    lanes = raw.simd().lanes();
    stride = (int) Math.ceil(rawRateHz / (Spectrum.MAX_SAMPLES + 0.25));
    rateHz = rawRateHz / stride;
    capacity = (int) Math.ceil(SECONDS * secondSamples());
    rings = new float[raw.groups().length][capacity * lanes];
  }

  double rateHz() {
    return rateHz;
  }

  int secondSamples() {
    return Math.max(2, (int) Math.round(rateHz));
  }

  int capacity() {
    return capacity;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
    skip = 0;
  }

  /** Keeps the samples now in the raw hop. */
  void append(int samples) {
    Simd simd = raw.simd();
    int from = skip;
    while (from < samples) {
      int rows = stride == 1 ? Math.min(samples - from, capacity - next) : 1;
      int source = simd.index(raw.contextSamples() + from);
      for (int g = 0; g < rings.length; g++) {
        narrow(raw.groups()[g], source, rings[g], next * lanes, rows * lanes);
      }
      from += rows * stride;
      next = (next + rows) % capacity;
      size = Math.min(capacity, size + rows);
    }
    skip = from - samples;
  }

  /** Writes a channel's newest samples to the start of {@code out}, newest first. */
  void copy(int channel, int count, double[] out) {
    float[] ring = rings[channel / lanes];
    int lane = channel % lanes;
    int beforeWrap = Math.min(count, next);
    for (int age = 0; age < beforeWrap; age++) {
      out[age] = ring[lane + (next - 1 - age) * lanes];
    }
    for (int age = beforeWrap; age < count; age++) {
      out[age] = ring[lane + (capacity + next - 1 - age) * lanes];
    }
  }

  private static void narrow(double[] from, int source, float[] to, int target, int count) {
    for (int i = 0; i < count; i++) {
      to[target + i] = (float) from[source + i];
    }
  }
}
