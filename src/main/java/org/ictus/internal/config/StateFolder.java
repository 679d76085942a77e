package org.ictus.internal.config;

import java.nio.file.Path;
import java.util.Optional;

/** Where the journal and reviews of live monitoring are kept by default. */
public final class StateFolder {
  private StateFolder() {}

  /** {@code ictus} in {@code XDG_STATE_HOME}, {@code LOCALAPPDATA} or {@code ~/.local/state}. */
  public static Path ofUser() {
    return variable("XDG_STATE_HOME")
        .or(() -> variable("LOCALAPPDATA"))
        .orElseGet(
            () ->
                variable("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".local/state"))
        .resolve("ictus");
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).map(Path::of).filter(Path::isAbsolute);
  }
}
