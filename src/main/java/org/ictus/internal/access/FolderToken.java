package org.ictus.internal.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.SafeFiles;
import org.slf4j.LoggerFactory;

/**
 * The random token that keeps other accounts out where nobody has set up a way to sign in. It is
 * kept in the state folder, so that a bedside screen stays signed in across a restart.
 */
public final class FolderToken {
  public static final String FILE_NAME = "token";
  private static final Pattern FORM = Pattern.compile("[0-9a-f]{64}");

  private FolderToken() {}

  /**
   * The folder's token, or a new one.
   *
   * @param owned whether no other process can be using the file, so that a bad one is replaced
   */
  static String of(Path stateFolder, boolean owned) {
    Path file = stateFolder.resolve(FILE_NAME);
    Optional<String> kept = read(file);
    String token = kept.orElseGet(Sessions::newSecret);
    if (kept.isEmpty() && (owned || Files.notExists(file))) {
      try {
        SafeFiles.replacePrivately(file, token + "\n");
      } catch (BadInputException e) {
        // A full or read-only disk must not keep people from the page.
        LoggerFactory.getLogger(FolderToken.class)
            .warn("{} The page's token holds only until Ictus stops.", e.getMessage());
      }
    }
    return token;
  }

  /** Empty too if another account could have read it. */
  private static Optional<String> read(Path file) {
    try {
      return SafeFiles.isPrivate(file)
          ? Optional.of(Files.readString(file).strip()).filter(FORM.asMatchPredicate())
          : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
