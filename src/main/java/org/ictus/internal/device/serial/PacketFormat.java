package org.ictus.internal.device.serial;

import org.ictus.internal.device.Protocol;

/** The layout of a binary protocol's fixed-size packets, each with a one-byte counter. */
public enum PacketFormat {
  /** {@code A0}, counter, eight signed 24-bit big-endian values, six aux bytes, {@code C0-CF}. */
  CYTON(/* bytes= */ 33, /* counterAt= */ 1, /* values= */ 8, /* valueBytes= */ 3) {
    @Override
    boolean startsAt(byte[] bytes, int at) {
      return bytes[at] == (byte) 0xA0;
    }

    @Override
    boolean isWellFormed(byte[] bytes, int at) {
      return startsAt(bytes, at) && (bytes[at + length() - 1] & 0xF0) == 0xC0;
    }

    @Override
    void frame(byte[] packet) {
      packet[0] = (byte) 0xA0;
      packet[length() - 1] = (byte) 0xC0;
    }

    @Override
    long clip(long count) {
      return Math.max(-(1 << 23), Math.min((1 << 23) - 1, count));
    }
  },

  /** {@code A5 5A 02}, counter, six big-endian words of 0-1023, a byte with four switch bits. */
  OPENEEG_P2(/* bytes= */ 17, /* counterAt= */ 3, /* values= */ 6, /* valueBytes= */ 2) {
    @Override
    boolean startsAt(byte[] bytes, int at) {
      return bytes[at] == (byte) 0xA5 && bytes[at + 1] == 0x5A && bytes[at + 2] == 2;
    }

    @Override
    boolean isWellFormed(byte[] bytes, int at) {
      boolean wellFormed = startsAt(bytes, at) && (bytes[at + length() - 1] & 0xF0) == 0;
      for (int i = 0; wellFormed && i < width(); i++) {
        wellFormed = value(bytes, at, i) == clip(value(bytes, at, i));
      }
      return wellFormed;
    }

    @Override
    void frame(byte[] packet) {
      packet[0] = (byte) 0xA5;
      packet[1] = 0x5A;
      packet[2] = 2;
    }

    @Override
    long clip(long count) {
      return Math.max(0, Math.min(1023, count));
    }
  };

  /** Packets in one lap of the counter. */
  public static final int LAP = 256;

  private final int length;
  private final int counterAt;
  private final int values;
  private final int valueBytes;

  PacketFormat(int bytes, int counterAt, int values, int valueBytes) {
    this.length = bytes;
    this.counterAt = counterAt;
    this.values = values;
    this.valueBytes = valueBytes;
  }

  /** The format of a protocol other than text. */
  public static PacketFormat of(Protocol protocol) {
    return protocol.isCyton() ? CYTON : OPENEEG_P2;
  }

  abstract boolean startsAt(byte[] bytes, int at);

  abstract boolean isWellFormed(byte[] bytes, int at);

  abstract void frame(byte[] packet);

  abstract long clip(long count);

  int length() {
    return length;
  }

  /** The start mark and the counter. */
  int headerLength() {
    return counterAt + 1;
  }

  public int width() {
    return values;
  }

  int counter(byte[] bytes, int at) {
    return bytes[at + counterAt] & 0xFF;
  }

  int value(byte[] bytes, int at, int index) {
    int first = at + headerLength() + index * valueBytes;
    int value = bytes[first]; // The sign extends from here.
    for (int i = 1; i < valueBytes; i++) {
      value = (value << 8) | (bytes[first + i] & 0xFF);
    }
    return value;
  }

  /** One packet of the values from {@code counts[from]} on, rounded and clipped as a board does. */
  public byte[] encode(long counter, double[] counts, int from) {
    byte[] packet = new byte[length];
    frame(packet);
    packet[counterAt] = (byte) counter;
    for (int index = 0; index < values; index++) {
      long value = clip(Math.round(counts[from + index]));
      for (int i = 0; i < valueBytes; i++) {
        packet[headerLength() + index * valueBytes + i] =
            (byte) (value >> (8 * (valueBytes - 1 - i)));
      }
    }
    return packet;
  }
}
