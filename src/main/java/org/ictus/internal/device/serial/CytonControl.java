package org.ictus.internal.device.serial;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Protocol;
import org.ictus.internal.device.live.Outage;
import org.slf4j.LoggerFactory;

/** Starts and stops an OpenBCI Cyton, which keeps its state when the port is reopened. */
final class CytonControl {
  private static final String END_OF_REPLY = "$$$";
  private static final String CHANNEL_CODES = "12345678QWERTYUI";
  private static final Duration REPLY = Duration.ofSeconds(3);
  private static final Duration OPTIONAL_REPLY = Duration.ofMillis(300);

  private static final Duration DRAIN = Duration.ofMillis(100);

  private CytonControl() {}

  /** Resets the board, sets its channel count and gain, and starts it streaming. */
  static void start(SerialLine line, Profile profile) throws Outage, InterruptedException {
    ask(line, "s", OPTIONAL_REPLY); // Also drains what an earlier run left flowing.
    String banner = require(line, "v");
    Protocol protocol = profile.serialProtocol();
    if (protocol == Protocol.CYTON_DAISY) {
      if (!require(line, "C").endsWith("16" + END_OF_REPLY)) {
        throw new Outage(
            "The Cyton on %s reports no Daisy. Seat the module firmly, or use --profile openbci-cyton."
                .formatted(line.name()));
      }
    } else {
      // A reset turns a fitted Daisy on, and its packets would pass for channels 1-8.
      ask(line, "c", banner.contains("Daisy") ? REPLY : OPTIONAL_REPLY);
    }
    if (profile.gain() != Profile.DEFAULT_CYTON_GAIN) {
      int gainCode = Profile.CYTON_GAINS.indexOf(profile.gain());
      for (int channel = 0; channel < protocol.channels(); channel++) {
        // Powered, this gain, normal input, in the bias, on SRB2, off SRB1: else the defaults.
        require(line, "x" + CHANNEL_CODES.charAt(channel) + "0" + gainCode + "0110X");
      }
    }
    line.write("b");
  }

  static String unanswered(String port) {
    return ("No Cyton answers on %s. Switch the board to PC and the dongle to GPIO 6, check the"
            + " battery and the distance, and that this is the right port.")
        .formatted(port);
  }

  static void stop(SerialLine line) {
    try {
      line.write("s");
      Thread.sleep(DRAIN.toMillis()); // Closing the port discards what is still unsent.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (Outage e) {
      LoggerFactory.getLogger(CytonControl.class).debug("No board left to stop", e);
    }
  }

  private static String require(SerialLine line, String command)
      throws Outage, InterruptedException {
    String reply = ask(line, command, REPLY);
    if (!reply.endsWith(END_OF_REPLY) || reply.contains("Failure")) {
      throw new Outage(unanswered(line.name()));
    }
    return reply;
  }

  /** The reply up to its last end mark, or whatever came in time. */
  private static String ask(SerialLine line, String command, Duration patience)
      throws Outage, InterruptedException {
    line.write(command);
    var reply = new StringBuilder();
    byte[] bytes = new byte[4096];
    long deadline = System.nanoTime() + patience.toNanos();
    while (System.nanoTime() - deadline < 0) {
      reply.append(new String(bytes, 0, line.read(bytes), StandardCharsets.ISO_8859_1));
      int end = reply.lastIndexOf(END_OF_REPLY);
      if (end >= 0) {
        return reply.substring(0, end + END_OF_REPLY.length());
      }
    }
    return reply.toString();
  }
}
