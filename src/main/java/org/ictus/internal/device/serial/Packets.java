package org.ictus.internal.device.serial;

import java.util.Arrays;

/** A reusable batch of decoded packets, each with the number known to be missing before it. */
final class Packets {
  private double[] values = {};
  private int[] missing = new int[256];
  private int width;
  private int count;
  private int missingInAll;
  private int firstCounter;

  /** Adds a packet. All in a batch have one width. */
  void add(int counter, int missingBefore, double[] packet) {
    if (count == 0) {
      firstCounter = counter;
      width = packet.length;
    }
    if (count == missing.length) {
      missing = Arrays.copyOf(missing, 2 * count);
    }
    if (values.length < missing.length * width) {
      values = Arrays.copyOf(values, missing.length * width);
    }
    System.arraycopy(packet, 0, values, count * width, width);
    missing[count++] = missingBefore;
    missingInAll += missingBefore;
  }

  void clear() {
    count = 0;
    missingInAll = 0;
  }

  int count() {
    return count;
  }

  /** Packets here, and those known to be missing before and among them. */
  int span() {
    return count + missingInAll;
  }

  int width() {
    return width;
  }

  int firstCounter() {
    return firstCounter;
  }

  int missingBefore(int packet) {
    return missing[packet];
  }

  /** Packet after packet. */
  double[] values() {
    return values;
  }
}
