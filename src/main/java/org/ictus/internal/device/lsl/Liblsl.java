package org.ictus.internal.device.lsl;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** Loads liblsl when it is first needed, so that everything else works without it. */
public final class Liblsl {
  private static final String VARIABLE = "ICTUS_LIBLSL";

  private static @Nullable LslApi loaded;

  private Liblsl() {}

  /** Loads the library, or says how to install it. */
  public static void require() {
    api();
  }

  /** LSL's own clock, in seconds. */
  public static double clockSeconds() {
    return api().lsl_local_clock();
  }

  /** A moment of {@link System#nanoTime}, by LSL's clock. */
  public static double clockSecondsAt(long nanos) {
    return nanos / 1e9 + ClockOffset.SECONDS;
  }

  /** Both clocks are the system's steady one, so they are compared once. */
  private static final class ClockOffset {
    // A pause between the two readings can only add to their difference.
    static final double SECONDS =
        DoubleStream.generate(() -> -System.nanoTime() / 1e9 + clockSeconds())
            .limit(20)
            .min()
            .orElseThrow();
  }

  static synchronized LslApi api() {
    if (loaded == null) {
      LslApi api = load(System.getenv(VARIABLE), Path.of(System.getProperty("ictus.home", "")));
      LslReach.configure(api);
      loaded = api;
    }
    return loaded;
  }

  /** The named library alone if there is one; else the project's own, else the system's. */
  static LslApi load(@Nullable String named, Path home) {
    String remedy = "Install it with: " + home.resolve("scripts").resolve("install-liblsl");
    if (named != null && !named.isBlank()) {
      Path path = Path.of(named).toAbsolutePath();
      return open(
          (Files.isDirectory(path) ? path.resolve(System.mapLibraryName("lsl")) : path).toString(),
          VARIABLE
              + " names "
              + named
              + ", which does not load as liblsl (%s). Correct or unset it. ",
          remedy);
    }
    Path own = home.resolve(".tools/liblsl/lib").resolve(System.mapLibraryName("lsl"));
    if (Files.exists(own)) {
      return open(own.toAbsolutePath().toString(), own + " does not load (%s). ", remedy);
    }
    return open("lsl", "LSL needs the liblsl library, which was not found. ", remedy);
  }

  private static LslApi open(String library, String complaint, String remedy) {
    try {
      LslApi api =
          Native.load(library, LslApi.class, Map.of(Library.OPTION_STRING_ENCODING, "UTF-8"));
      api.lsl_library_version(); // Any library loads; only liblsl has this.
      return api;
    } catch (UnsatisfiedLinkError e) {
      String reason =
          String.valueOf(e.getMessage()).lines().limit(2).collect(Collectors.joining(" "));
      throw new BadInputException(complaint.replace("%s", reason) + remedy, e);
    }
  }
}
