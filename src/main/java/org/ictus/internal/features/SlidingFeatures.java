package org.ictus.internal.features;

/** Features of every channel, kept up to date hop by hop without allocating. For one thread. */
public interface SlidingFeatures {
  /** Takes in the samples now in the hop that this was made for. */
  void advance();

  /**
   * Writes the features of the newest window to {@code rows[channel][firstColumn...]}. Valid once a
   * whole window has been taken in since the last reset.
   */
  void read(double[][] rows, int firstColumn);

  /** Forgets the past: the next hop starts a window, and its context is not to be used. */
  void reset();
}
