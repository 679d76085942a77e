package org.ictus.internal.common;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import org.mozilla.universalchardet.ReaderFactory;

/** Turns bytes into text, in whichever encoding they were saved. */
public final class Text {
  /** For bytes that show no encoding. UTF-8 always does, unless it is plain ASCII. */
  private static final Charset DEFAULT = Charset.forName("windows-1252");

  private Text() {}

  public static String of(byte[] bytes) {
    var text = new StringWriter();
    try {
      ReaderFactory.createBufferedReader(bytes, DEFAULT).transferTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static String of(byte[] bytes, int offset, int length) {
    return of(Arrays.copyOfRange(bytes, offset, offset + length));
  }

  /** For a file that may be too large to hold. */
  public static Reader reader(Path file) throws IOException {
    return ReaderFactory.createBufferedReader(file.toFile(), DEFAULT);
  }

  /** Without the characters that editors and web pages leave in text, and that nobody can see. */
  public static String visible(String text) {
    return text.replace('\u00a0', ' ').replace("\ufeff", "").replace("\0", "");
  }
}
