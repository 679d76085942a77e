package org.ictus.internal.device.serial;

/** Finds packets in a byte stream that may be split anywhere and hold noise. For one thread. */
interface Decoder {
  /** Adds the packets that these bytes complete. */
  void decode(byte[] bytes, int length, Packets out);

  /** Bytes that belonged to no packet. */
  long skippedBytes();
}
