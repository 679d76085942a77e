package org.ictus.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.config.Positive;
import org.ictus.internal.device.Address;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.simulate.Faults;
import org.ictus.internal.device.simulate.Simulation;
import org.ictus.internal.device.simulate.Simulator;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code ictus simulate}. */
@Command(
    name = "simulate",
    description = "Play recordings as an amplifier would, over LSL or a serial port.",
    footer = {
      "",
      "Over LSL and as a Cyton, playing begins when a monitor connects.",
      "A SPAN is FROM-TO in seconds of signal, such as 20-25.",
      "",
      "Examples:",
      "  ictus simulate night.edf --to lsl:bed-1 --loop --dropout 20-25",
      "  ictus simulate night.edf --to serial:/tmp/board --profile openbci-cyton"
    })
final class SimulateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Recordings, played in turn as one stream.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--to",
      paramLabel = "TARGET",
      required = true,
      description = "lsl:NAME or serial:PORT.")
  String to = "";

  @Option(
      names = "--profile",
      paramLabel = "NAME_OR_FILE",
      description = "The board to be on a serial port.")
  @Nullable String profile;

  @Option(
      names = "--speed",
      paramLabel = "N",
      converter = Positive.class,
      description = "Multiple of real time (default 1).")
  double speed = 1;

  @Option(names = "--loop", description = "Start again at the end, until stopped.")
  boolean loop;

  @Option(
      names = "--network",
      description =
          "Let any machine on the network find and read the LSL stream. By default only this one can.")
  boolean network;

  @Option(
      names = "--channels",
      paramLabel = "LIST",
      split = ",",
      description = "The channels to send, in order.")
  List<String> channels = new ArrayList<>();

  @Option(
      names = "--source-id",
      paramLabel = "ID",
      description = "The LSL source id (default: the same for each NAME).")
  @Nullable String sourceId;

  @Option(
      names = "--dropout",
      paramLabel = "SPAN",
      description = "Send nothing for a while. Repeatable.")
  List<String> dropouts = new ArrayList<>();

  @Option(
      names = "--flat",
      paramLabel = "CHANNEL[@SPAN]",
      description = "Flatten a channel, or 'all'. Repeatable.")
  List<String> flat = new ArrayList<>();

  @Option(
      names = "--noise",
      paramLabel = "UV[@SPAN]",
      description = "Add white noise of this RMS in microvolts. Repeatable.")
  List<String> noise = new ArrayList<>();

  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      description = "Drop this share of samples at random, such as 0.01.")
  double loss;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of the noise and losses (default 0).")
  long seed;

  @Mixin InputOptions input = new InputOptions();

  @Override
  public Integer call() throws InterruptedException {
    Address address =
        Address.parse(to)
            .orElseThrow(
                () ->
                    new BadInputException("--to takes lsl:NAME or serial:PORT, not '" + to + "'."));
    Profile board = profile == null ? null : Profiles.resolve(profile);
    Simulator simulator =
        Simulator.prepare(
            new Simulation(
                files,
                input.overrides(),
                address,
                board,
                channels,
                sourceId,
                speed,
                loop,
                network,
                faults()));
    simulator.notes().forEach(this::say);
    try {
      long sent = simulator.run(() -> announce(address, board, simulator.layout()));
      say("Played " + sent + " samples.");
      return 0;
    } catch (Outage e) {
      say("ictus: " + e.getMessage());
      return Main.EXIT_FAILURE;
    }
  }

  private Faults faults() {
    return new Faults(
        dropouts.stream().map(Faults.Span::parse).toList(),
        flat.stream().map(text -> Faults.Timed.parse(text, String::strip)).toList(),
        noise.stream().map(text -> Faults.Timed.parse(text, SimulateCommand::microvolts)).toList(),
        loss,
        seed);
  }

  private static Double microvolts(String text) {
    try {
      return new Positive().convert(text);
    } catch (TypeConversionException e) {
      throw new BadInputException(
          "--noise takes microvolts, such as 200 or 200@20-25: " + e.getMessage() + ".", e);
    }
  }

  private void announce(Address address, @Nullable Profile board, StreamLayout layout) {
    String rate = Numbers.plain(layout.rateHz());
    say(
        "Simulating %s: %s channel(s) at %s Hz. Watch it with:"
            .formatted(address, layout.channelCount(), rate));
    if (board == null || address.transport() == Address.Transport.LSL) {
      say("  ictus monitor " + quoted(address.toString()));
      return;
    }
    say(
        "  ictus monitor serial:OTHER_END --profile %s%s --electrodes %s"
            .formatted(
                quoted(board.name()),
                board.rateHz() == null ? " --rate " + rate : "",
                quoted(String.join(",", layout.labels()))));
  }

  private static String quoted(String word) {
    return word.matches("[\\w,.:/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private void say(String line) {
    spec.commandLine().getErr().println(SafeText.terminal(line));
  }
}
