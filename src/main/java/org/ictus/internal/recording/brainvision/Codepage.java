package org.ictus.internal.recording.brainvision;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.Text;
import org.ictus.internal.recording.io.IniFile;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** Opens a header or a marker file in the encoding that its {@code Codepage} line names. */
final class Codepage {
  private static final Pattern LINE = Pattern.compile("(?i)\\W*Code[ _-]?page\\s*=\\W*([\\w-]+).*");
  private static final int HEAD_BYTES = 1 << 14;

  private Codepage() {}

  static IniFile open(Path file, @Nullable Charset given) {
    return new IniFile(file, given == null ? named(file) : given);
  }

  /** Null if the file names none that Java knows. */
  private static @Nullable Charset named(Path file) {
    try (TextLines lines = TextLines.head(file, HEAD_BYTES, StandardCharsets.US_ASCII)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher codepage = LINE.matcher(line);
        if (codepage.matches() && !line.strip().startsWith(";")) {
          String name = codepage.group(1);
          return name.equalsIgnoreCase("ANSI")
              ? Text.ANSI
              : name.matches("\\p{Alnum}.*") && Charset.isSupported(name)
                  ? Charset.forName(name)
                  : null;
        }
      }
      return null;
    }
  }
}
