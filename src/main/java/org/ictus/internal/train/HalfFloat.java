package org.ictus.internal.train;

/** Numbers in 16 bits, good to one part in 2,000, so that twice as much EEG fits in memory. */
final class HalfFloat {
  private static final double LARGEST = 65_504;
  private static final double SMALLEST = 0x1p-14;
  private static final int SIGN = 0x8000;
  private static final int DROPPED_BITS = 13;

  /** A float's exponent bias less a half float's, in place. */
  private static final int REBIAS = (127 - 15) << 23;

  private HalfFloat() {}

  /** A size out of range becomes the nearest that is in it. */
  static char narrow(double value) {
    int bits =
        Float.floatToRawIntBits((float) Math.max(SMALLEST, Math.min(LARGEST, Math.abs(value))));
    return (char)
        ((value < 0 ? SIGN : 0) | (bits - REBIAS + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS);
  }

  static double widen(char half) {
    return Float.intBitsToFloat((half & SIGN) << 16 | (((half & ~SIGN) << DROPPED_BITS) + REBIAS));
  }
}
