package org.ictus.internal.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A serial cable made by socat, which can be pulled out and plugged back in. */
public final class PseudoTerminal implements AutoCloseable {
  private final Path board;
  private final Path host;
  private Process socat;

  /** Both ends appear in the folder. Skips the test if there is no socat. */
  public PseudoTerminal(Path folder) {
    String id = UUID.randomUUID().toString();
    board = folder.resolve("board-" + id);
    host = folder.resolve("host-" + id);
    plug();
  }

  /** The amplifier's end. */
  public String board() {
    return board.toString();
  }

  /** The monitor's end. */
  public String host() {
    return host.toString();
  }

  public void plug() {
    try {
      socat =
          new ProcessBuilder("socat", "pty,raw,echo=0,link=" + board, "pty,raw,echo=0,link=" + host)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException absent) {
      Shared.require(false, "socat");
    }
    Background.until(() -> Files.exists(board) && Files.exists(host));
  }

  public void pull() {
    socat.destroy();
    socat.onExit().join();
  }

  @Override
  public void close() {
    pull();
  }
}
