package org.ictus.internal.pattern;

/** The last seconds of one series, oldest sample first. Silence comes before the first. */
final class Trail {
  final float[] samples;

  Trail(int length) {
    samples = new float[length];
  }

  /** Drops the oldest so many samples, and returns where the caller is to write the new ones. */
  int makeRoom(int count) {
    System.arraycopy(samples, count, samples, 0, samples.length - count);
    return samples.length - count;
  }
}
