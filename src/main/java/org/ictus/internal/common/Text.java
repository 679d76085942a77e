package org.ictus.internal.common;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.mozilla.universalchardet.ReaderFactory;
import org.mozilla.universalchardet.UniversalDetector;

/** Turns bytes into text. Only a whole file whose format names no encoding is guessed at. */
public final class Text {
  /** What Windows calls ANSI in western Europe and the Americas. */
  public static final Charset ANSI = Charset.forName("windows-1252");

  /** What a decoder puts in place of bytes that its encoding does not allow. */
  private static final char UNREADABLE = 0xFFFD;

  private static final int MARK_BYTES = 4;

  private Text() {}

  /** A file that people write for Ictus. It is UTF-8, and is refused at its first other byte. */
  public static String ofOwnFile(String file, byte[] bytes) throws IOException {
    String text = visible(of(bytes, StandardCharsets.UTF_8));
    if (isBroken(text)) {
      throw new BadInputException(
          "%s, line %d: this is not UTF-8 text. Save the file as UTF-8."
              .formatted(file, text.substring(0, text.indexOf(UNREADABLE) + 1).lines().count()));
    }
    return text;
  }

  /** As {@link #reader}, for a file that is held in memory. */
  public static String of(byte[] file, Charset encoding) throws IOException {
    var text = new StringWriter();
    reader(new ByteArrayInputStream(file), encoding).transferTo(text);
    return text.toString();
  }

  /** A file in this encoding, unless a byte order mark names another. See {@link #isBroken}. */
  public static Reader reader(InputStream file, Charset encoding) throws IOException {
    var in = new PushbackInputStream(file, MARK_BYTES);
    byte[] head = in.readNBytes(MARK_BYTES);
    in.unread(head);
    String marked = UniversalDetector.detectCharsetFromBOM(Arrays.copyOf(head, MARK_BYTES));
    return new InputStreamReader(
        in, marked != null && Charset.isSupported(marked) ? Charset.forName(marked) : encoding);
  }

  /** A whole file whose format names no encoding. */
  public static Reader guessed(Path file) throws IOException {
    return ReaderFactory.createBufferedReader(file.toFile(), ANSI);
  }

  /** The same, for a file that is held in memory. */
  public static Reader guessed(byte[] file) throws IOException {
    return ReaderFactory.createBufferedReader(file, ANSI);
  }

  /** Whether some of the bytes that gave this text were not in the encoding they were read in. */
  public static boolean isBroken(String text) {
    return text.indexOf(UNREADABLE) >= 0;
  }

  /** Tells the user that some text of a recording, such as "The annotations", is broken. */
  public static String brokenNote(String what, Charset encoding) {
    return "%s: some bytes are not %s, so their letters are lost. Give the true encoding with --encoding, such as windows-1252 or GBK."
        .formatted(what, encoding.name());
  }

  /** Without the characters that editors and web pages leave in text, and that nobody can see. */
  public static String visible(String text) {
    return text.replace('\u00a0', ' ').replace("\ufeff", "").replace("\0", "");
  }
}
