package org.ictus.internal.device.lsl;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * How far this process's LSL reaches. liblsl reads its settings once, from a file, so ask first.
 */
public final class LslReach {
  private static final String VARIABLE = "LSLAPICFG";

  /** Several streams on one machine share one port for searches, so each is also asked in turn. */
  private static final String ASK_THIS_MACHINE = "[lab]\nKnownPeers = {127.0.0.1}\n";

  /** Otherwise liblsl fills the console with its interfaces, its settings file and its build. */
  private static final String ONLY_ERRORS = "[log]\nlevel = -2\n";

  private static final String ONLY_THIS_MACHINE =
      """
      [ports]
      IPv6 = disable
      [multicast]
      ResolveScope = machine
      AddressesOverride = {127.0.0.1}
      ListenAddress = 127.0.0.1
      Interfaces = {127.0.0.1}
      """;

  private static final int SOL_SOCKET = 1;
  private static final int SO_BINDTODEVICE = 25;
  private static final byte[] LOOPBACK = {'l', 'o', 0};

  private static volatile boolean confined;

  @SuppressWarnings("IdentifierName") // The names are the C library's.
  private interface Libc extends Library {
    int setenv(String name, String value, int overwrite);

    int unsetenv(String name);

    int _putenv_s(String name, String value);

    int setsockopt(int socket, int level, int option, byte[] value, int length);
  }

  private LslReach() {}

  /**
   * Publishes a stream that only this machine can find. On Linux, its ports also refuse any other.
   */
  public static Outlet onThisMachine(Supplier<Outlet> publisher) {
    confined = true;
    Liblsl.require();
    if (!Platform.isLinux()) {
      return publisher.get();
    }
    // liblsl has no setting for where its data ports listen.
    Map<Integer, String> before = sockets();
    Outlet outlet = publisher.get();
    for (Map.Entry<Integer, String> socket : sockets().entrySet()) {
      if (!socket.getValue().equals(before.get(socket.getKey()))
          && libc()
                  .setsockopt(
                      socket.getKey(), SOL_SOCKET, SO_BINDTODEVICE, LOOPBACK, LOOPBACK.length)
              != 0
          && socket.getValue().equals(sockets().get(socket.getKey()))) {
        outlet.close();
        throw new BadInputException(
            "This system cannot keep an LSL stream to this machine; Linux 5.7 and later can. Give --network to send it to the whole network.");
      }
    }
    return outlet;
  }

  /** Gives a newly loaded liblsl its settings. */
  static void configure(LslApi lsl) {
    String settings = settings(confined, System.getenv(VARIABLE) != null || hasSettingsFile());
    if (settings.isEmpty()) {
      return;
    }
    try {
      Path file = Files.writeString(Files.createTempFile("ictus-lsl", ".cfg"), settings);
      try {
        setVariable(file.toString());
        // Making anything has liblsl read the file.
        lsl.lsl_destroy_streaminfo(
            Objects.requireNonNull(
                lsl.lsl_create_streaminfo(
                    "ictus", "", 1, 0, StreamInfo.Format.FLOAT32.code(), "ictus")));
      } finally {
        setVariable(System.getenv(VARIABLE));
        Files.delete(file);
      }
    } catch (IOException e) {
      if (confined) {
        throw BadInputException.cannot(
            "write LSL's settings in", Path.of(System.getProperty("java.io.tmpdir")), e);
      }
      // A monitor must start with a full disk, and liblsl's defaults find every real amplifier.
    }
  }

  /** Empty to leave liblsl to the user's own. */
  static String settings(boolean onlyThisMachine, boolean userHasSettings) {
    if (userHasSettings && !onlyThisMachine) {
      return "";
    }
    return (onlyThisMachine ? ONLY_THIS_MACHINE : "") + ASK_THIS_MACHINE + ONLY_ERRORS;
  }

  private static boolean hasSettingsFile() {
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    return Stream.of("", home + "/lsl_api", "/etc/lsl_api")
        .anyMatch(folder -> Files.exists(Path.of(folder, "lsl_api.cfg")));
  }

  private static void setVariable(@Nullable String value) {
    if (Platform.isWindows()) {
      libc()._putenv_s(VARIABLE, Objects.requireNonNullElse(value, ""));
    } else if (value == null) {
      libc().unsetenv(VARIABLE);
    } else {
      libc().setenv(VARIABLE, value, 1);
    }
  }

  private static Libc libc() {
    return Native.load(Platform.isWindows() ? "ucrtbase" : "c", Libc.class);
  }

  /** Each open socket's identity, by its descriptor. */
  private static Map<Integer, String> sockets() {
    var sockets = new HashMap<Integer, String>();
    for (String descriptor : Objects.requireNonNull(new File("/proc/self/fd").list())) {
      try {
        String target = Files.readSymbolicLink(Path.of("/proc/self/fd", descriptor)).toString();
        if (target.startsWith("socket:")) {
          sockets.put(Integer.valueOf(descriptor), target);
        }
      } catch (IOException closedSince) {
        // As is the one that listed the folder.
      }
    }
    return sockets;
  }
}
