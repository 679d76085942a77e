package org.ictus.internal.signal;

/**
 * One analysed channel: a recorded channel, or the difference of two.
 *
 * @param plus index of a channel in the stream
 * @param minus index of the channel to subtract, or {@link #NONE}
 */
public record Derivation(String label, int plus, int minus) {
  public static final int NONE = -1;
}
