package org.ictus.internal.recording.contents;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.recording.io.InputFiles;

/** The names of the Bonn records: a set's letter and a number, such as {@code S001.txt}. */
public final class BonnName {
  private static final Pattern NAME = Pattern.compile("([ZONFS])\\d{3}\\.TXT");

  private BonnName() {}

  /** Z, O, N, F or S; empty if the file is not named as a Bonn record. */
  public static Optional<String> setOf(Path file) {
    Matcher name = NAME.matcher(InputFiles.name(file).toUpperCase(Locale.ROOT));
    return name.matches() ? Optional.of(name.group(1)) : Optional.empty();
  }
}
