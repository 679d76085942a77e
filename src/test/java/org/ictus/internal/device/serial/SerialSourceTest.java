package org.ictus.internal.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.device.Pacer;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.Received;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.PseudoTerminal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A scripted board on a real pseudo-terminal. */
class SerialSourceTest {
  private static final String BANNER =
      "OpenBCI V3 8-16 channel\nOn Board ADS1299 Device ID: 0x3E\n";
  private static final String DAISY_BANNER = BANNER + "On Daisy ADS1299 Device ID: 0x3E\n";

  @TempDir Path folder;
  private PseudoTerminal cable;
  private SerialLine board;

  @BeforeEach
  void plugIn() throws Outage {
    cable = new PseudoTerminal(folder);
    board = SerialLine.open(cable.board(), 115_200);
  }

  @AfterEach
  void unplug() {
    if (cable != null) {
      board.close();
      cable.close();
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void turnsAFittedDaisyOffStartsScalesAndStops() throws Exception {
    try (Received received = receive("openbci-cyton")) {
      answer("sv", DAISY_BANNER + "$$$");
      answer("c", "daisy removed$$$");
      answer("b", "");
      board.write(Wire.hex(Wire.cyton(0, 0x7FFFFF) + Wire.cyton(1, -1000)));

      List<double[]> samples = received.awaitSamples(2);

      assertThat(samples.get(0)[0]).isCloseTo(187_500, within(1e-6));
      assertThat(samples.get(1)[0]).isCloseTo(-22.35, within(0.01));
      assertThat(received.starts().get(0).layout().labels()).startsWith("Fp1").hasSize(8);
    }
    answer("s", "");
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void setsEachChannelsGainAndNeedsNoReplyToEightChannels() throws Exception {
    Path profile =
        Files.writeString(folder.resolve("p.yaml"), "version: 1\nprotocol: cyton\ngain: 8\n");
    try (Received received = receive(profile.toString())) {
      answer("sv", BANNER + "$$$");
      answer("c", "");
      for (int channel = 1; channel <= 8; channel++) {
        answer("x" + channel + "040110X", "Success: Channel set for " + channel + "$$$");
      }
      answer("b", "");
      board.write(Wire.hex(Wire.cyton(0, 0x7FFFFF) + Wire.cyton(1, 0)));

      assertThat(received.awaitSamples(1).get(0)[0]).isCloseTo(562_500, within(1e-6));
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void saysWhenTheDaisyIsMissingOrTheBoardOff() throws Exception {
    try (Received received = receive("openbci-daisy")) {
      answer("sv", BANNER + "$$$");
      answer("C", "no daisy to attach!8$$$");
      received.awaitTrouble("reports no Daisy");
      answer("ssv", "Failure: Communications timeout - Device failed to poll Host$$$");
      received.awaitTrouble("No Cyton answers");

      assertThat(received.starts()).isEmpty();
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void halfSecondBurstsLoseNothingAndALapOfSilenceIsCounted() throws Exception {
    try (Received received = receive("openeeg-p2")) {
      received.awaitTrouble("sends nothing");
      var pacer = new Pacer(256, 1);
      for (int from = 0; from < 384; from += 128) {
        pacer.awaitSamples(from);
        board.write(Wire.hex(Wire.p2s(from, from + 128)));
      }
      received.awaitSamples(384);
      assertThat(received.gaps()).isEmpty();

      pacer.awaitSamples(256 + 256 + 5);
      board.write(Wire.hex(Wire.p2s(384 + 256 + 3, 384 + 256 + 5)));
      received.awaitSamples(386);

      // On a busy machine the pause may last further laps.
      assertThat(received.gaps()).containsOnlyKeys(384L);
      assertThat(received.gaps().get(384L)).matches(lost -> lost > 256 && lost % 256 == 3);
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void saysWhenTheBytesFitAnotherProtocol() throws Exception {
    try (Received received = receive("openeeg-p2")) {
      board.write(Wire.hex(Wire.cytons(0, 50)));

      assertThat(received.awaitTrouble("do not fit")).contains("openeeg-p2", "baud");
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void aBoardThatReturnsWithOtherColumnsWaitsToBeAdopted() throws Exception {
    Source source =
        Sources.open(
            List.of("serial:" + cable.host()), Profiles.resolve("bonn"), InputOverrides.NONE, 1);
    try (var received = new Received(source)) {
      board.write("\n1\n2\n3\n");
      received.awaitSamples(3);
      cable.pull();
      assertThat(received.awaitTrouble("is missing")).contains(cable.host(), "Plug");

      board.close();
      cable.plug();
      board = SerialLine.open(cable.board(), 115_200);
      try (var talking = new Background<>(() -> repeat("4,5\n"))) {
        received.awaitTrouble("another patient");
        assertThat(received.count()).isEqualTo(3);
        source.adoptSender();

        assertThat(received.awaitSamples(4).get(3)).containsExactly(4, 5);
        assertThat(received.starts()).hasSize(2);
      }
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void saysWhenThePortIsBusy() throws Outage {
    try (SerialLine holder = SerialLine.open(cable.host(), 57_600);
        Received received = receive("openeeg-p2")) {
      assertThat(received.awaitTrouble("is busy")).contains(holder.name(), "Close the program");
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void saysWhenThePortIsNotPermitted() {
    // Tests may run as root, whom no port refuses; 13 is EACCES.
    assertThat(SerialLine.explain("/dev/ttyUSB0", 13)).contains("not permitted", "dialout");
  }

  private Received receive(String profile) {
    return new Received(
        Sources.open(
            List.of("serial:" + cable.host()), Profiles.resolve(profile), InputOverrides.NONE, 1));
  }

  private Void repeat(String line) throws Outage, InterruptedException {
    while (true) {
      board.write(line);
      Thread.sleep(10);
    }
  }

  private void answer(String expected, String reply) throws Outage {
    var heard = new StringBuilder();
    byte[] one = new byte[1];
    Background.until(
        () ->
            heard.append(new String(one, 0, board.read(one), StandardCharsets.US_ASCII)).length()
                == expected.length());
    assertThat(heard).hasToString(expected);
    board.write(reply);
  }
}
