package org.ictus.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.lsl.Liblsl;

/** Confines LSL, which multicasts by default, to this machine. Call it before any use of LSL. */
public final class Loopback {
  private static final String VARIABLE = "LSLAPICFG";
  private static final Path CONFIG =
      Path.of("src/test/resources/lsl-loopback.cfg").toAbsolutePath();

  private static boolean confined;

  /** liblsl reads the C environment, which Java cannot change. */
  public interface Libc extends Library {
    int setenv(String name, String value, int overwrite);
  }

  private Loopback() {}

  /** Fails unless LSL is confined, and skips the test if there is no liblsl. */
  public static synchronized void require() {
    if (!confined) {
      confine();
      confined = true;
    }
    try {
      Liblsl.require();
    } catch (BadInputException absent) {
      Shared.require(false, "liblsl; run scripts/install-liblsl");
    }
  }

  /** The same confinement for a child process. */
  public static ProcessBuilder confine(ProcessBuilder child) {
    require();
    child.environment().put(VARIABLE, CONFIG.toString());
    return child;
  }

  /** A stream name that no other test run on this machine has. */
  public static String uniqueName() {
    return "test-" + UUID.randomUUID();
  }

  private static void confine() {
    try {
      // liblsl falls back to multicast if its file is missing.
      assertThat(Files.readString(CONFIG)).contains("ResolveScope = machine");
      String given = System.getenv(VARIABLE);
      if (given != null
          && Files.exists(Path.of(given))
          && Files.mismatch(Path.of(given), CONFIG) < 0) {
        return;
      }
      assertThat(
              Platform.isLinux()
                  && !Files.readString(Path.of("/proc/self/maps")).contains("liblsl"))
          .as("LSL may not be confined to loopback. Set %s to %s.", VARIABLE, CONFIG)
          .isTrue();
      assertThat(Native.load("c", Libc.class).setenv(VARIABLE, CONFIG.toString(), 1)).isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
