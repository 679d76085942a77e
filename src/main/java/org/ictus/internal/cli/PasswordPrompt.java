package org.ictus.internal.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.ictus.internal.common.BadInputException;

/** Gets a new password: twice and unseen from a terminal, or else as a line of standard input. */
final class PasswordPrompt {
  private static final int MOST_BYTES = 8_192;

  private PasswordPrompt() {}

  @SuppressWarnings(
      "SystemConsoleNull") // It is null without a terminal on the Java that Ictus targets.
  static String ask() {
    java.io.Console terminal = System.console();
    if (terminal == null) {
      return firstLine(System.in);
    }
    char[] password = terminal.readPassword("Password: ");
    if (password == null || !Arrays.equals(password, terminal.readPassword("Again: "))) {
      throw new BadInputException("The two passwords differ. Nothing was changed.");
    }
    return new String(password);
  }

  /** Reads no further, since a terminal whose output is redirected sends no end of file. */
  private static String firstLine(InputStream in) {
    var line = new ByteArrayOutputStream();
    try {
      for (int next = in.read();
          next >= 0 && next != '\n' && line.size() < MOST_BYTES;
          next = in.read()) {
        line.write(next);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String password = line.toString(StandardCharsets.UTF_8).replaceAll("^\\uFEFF|\\r$", "");
    if (password.isEmpty()) {
      throw new BadInputException(
          "No password came on standard input. Run this in a terminal, or pipe one in.");
    }
    if (password.chars().anyMatch(c -> c == 0 || c == 0xFFFD)) {
      throw new BadInputException("The password on standard input is not UTF-8 text.");
    }
    return password;
  }
}
