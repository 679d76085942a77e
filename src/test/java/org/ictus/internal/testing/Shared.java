package org.ictus.internal.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the public data and golden values that lie beside the project. */
public final class Shared {
  private Shared() {}

  /** A path under {@code ../shared}; skips the test if it is not there. */
  public static Path path(String relative) {
    Path path = Path.of("..", "shared").resolve(relative);
    require(Files.exists(path), path.toString());
    return path;
  }

  /** Skips the test for want of something, or fails it with {@code CI=true}. */
  public static void require(boolean present, String what) {
    if (present) {
      return;
    }
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError("CI may skip nothing, but this is missing: " + what);
    }
    abort("Missing: " + what);
  }
}
