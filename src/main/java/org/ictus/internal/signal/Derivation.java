package org.ictus.internal.signal;

/**
 * One analysed channel: a recorded channel, or the difference of two.
 *
 * @param plus index of a channel in the stream
 * @param minus index of the channel to subtract, or {@link #NONE}
 * @param inverted whether a single channel is turned over, as a pair that was recorded the other
 *     way round
 */
public record Derivation(String label, int plus, int minus, boolean inverted) {
  public static final int NONE = -1;

  public Derivation(String label, int plus, int minus) {
    this(label, plus, minus, /* inverted= */ false);
  }
}
