package org.ictus.internal.device.serial;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Packets written out from the protocols' descriptions, without the product's encoder. */
final class Wire {
  private Wire() {}

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  /** A Cyton packet with this count on channel 1, and zeros on the rest. */
  static String cyton(int counter, int count) {
    return "A0%02X%06X".formatted(counter & 0xFF, count & 0xFFFFFF) + "00".repeat(7 * 3 + 6) + "C0";
  }

  /** Cyton packets numbered {@code from} up to {@code to}, each holding its own number. */
  static String cytons(int from, int to) {
    return IntStream.range(from, to).mapToObj(n -> cyton(n, n)).collect(Collectors.joining());
  }

  /** P2 packets likewise, holding their number modulo 1024. */
  static String p2s(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(n -> "A55A02%02X%04X".formatted(n & 0xFF, n % 1024) + "0200".repeat(5) + "0F")
        .collect(Collectors.joining());
  }

  /** The first value of each packet. */
  static List<Integer> firstValues(Packets packets) {
    return IntStream.range(0, packets.count())
        .mapToObj(i -> (int) packets.values()[i * packets.width()])
        .toList();
  }
}
