package org.ictus.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.lsl.Discovery;
import org.ictus.internal.device.lsl.StreamInfo;
import org.ictus.internal.device.serial.SerialLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ictus devices}. */
@Command(
    name = "devices",
    description = "List LSL streams, serial ports and device profiles.",
    footer = {"", "Example:", "  ictus devices"})
final class DevicesCommand implements Callable<Integer> {
  record LslRow(
      String source,
      String name,
      String type,
      int channels,
      double rateHz,
      String sourceId,
      String host,
      boolean usable) {
    static LslRow of(StreamInfo s) {
      return new LslRow(
          "lsl:" + s.name(),
          s.name(),
          s.type(),
          s.channels(),
          s.rateHz() > 0 ? s.rateHz() : Double.NaN,
          s.sourceId(),
          s.host(),
          s.carriesSignal());
    }
  }

  record PortRow(String source, String description) {}

  record ProfileRow(String name, String description) {}

  /** {@code lslProblem} says why no search was made; null if one was. */
  record Inventory(
      List<LslRow> lslStreams,
      @Nullable String lslProblem,
      List<PortRow> serialPorts,
      List<ProfileRow> profiles) {}

  @Spec CommandSpec spec;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Integer call() {
    Inventory inventory = inventory();
    spec.commandLine()
        .getOut()
        .println(json ? Json.line(inventory) : SafeText.terminalLines(text(inventory)));
    return 0;
  }

  private static Inventory inventory() {
    List<PortRow> ports =
        SerialLine.list().stream()
            .map(p -> new PortRow("serial:" + p.port(), p.description()))
            .toList();
    List<ProfileRow> profiles =
        Profiles.BUNDLED.stream()
            .map(name -> new ProfileRow(name, Profiles.resolve(name).description()))
            .toList();
    try (Discovery discovery = Discovery.search()) {
      return new Inventory(
          discovery.streams().stream().map(LslRow::of).toList(), null, ports, profiles);
    } catch (BadInputException noLibrary) {
      return new Inventory(List.of(), noLibrary.getMessage(), ports, profiles);
    }
  }

  private static String text(Inventory inventory) {
    return section(
            "LSL streams",
            inventory.lslStreams().stream().map(s -> entry(s.source(), describe(s))).toList(),
            Objects.requireNonNullElse(
                inventory.lslProblem(), "None answered. Start the amplifier's LSL program."))
        + section(
            "Serial ports",
            inventory.serialPorts().stream().map(p -> entry(p.source(), p.description())).toList(),
            "None. A pseudo-terminal is not listed, but opens by its path.")
        + section(
            "Profiles",
            inventory.profiles().stream().map(p -> entry(p.name(), p.description())).toList(),
            "");
  }

  private static String describe(LslRow stream) {
    String signal =
        stream.usable()
            ? "%s channel(s) at %s Hz".formatted(stream.channels(), Numbers.plain(stream.rateHz()))
            : "not a regular signal";
    return "%s, %s, source id '%s', on %s"
        .formatted(stream.type(), signal, stream.sourceId(), stream.host());
  }

  private static String entry(String name, String description) {
    return SafeText.terminal("%-22s %s".formatted(name, description));
  }

  private static String section(String title, List<String> entries, String ifNone) {
    return title + "\n  " + (entries.isEmpty() ? ifNone : String.join("\n  ", entries)) + "\n";
  }
}
