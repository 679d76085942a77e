package org.ictus.internal.recording.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells the encodings of text apart: UTF-8, UTF-16 either way round, and Windows-1252. */
public final class Encodings {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private Encodings() {}

  /**
   * Decodes a short field as UTF-8 if it is that, and else as Windows-1252, which holds Latin-1.
   */
  public static String decode(byte[] bytes, int offset, int length) {
    boolean utf8 = isUtf8(ByteBuffer.wrap(bytes, offset, length), /* whole= */ true);
    return new String(bytes, offset, length, utf8 ? StandardCharsets.UTF_8 : WINDOWS);
  }

  /** The encoding of a file that begins with these bytes. */
  static Charset of(byte[] head) {
    if (head.length >= 2) {
      if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) || (head[0] != 0 && head[1] == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || (head[0] == 0 && head[1] != 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    return isUtf8(ByteBuffer.wrap(head), /* whole= */ false) ? StandardCharsets.UTF_8 : WINDOWS;
  }

  private static boolean isUtf8(ByteBuffer bytes, boolean whole) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(bytes, CharBuffer.allocate(bytes.remaining()), whole)
        .isError();
  }
}
