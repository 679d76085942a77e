package org.ictus.internal.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.internal.bedside.record.CaptureTarget;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.YamlValue;
import org.ictus.internal.delivery.Environment;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.Address;
import org.ictus.internal.device.Profiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A ward's YAML file. Its keys are the flags of {@code monitor}, and are parsed as those are. */
public final class WardFile {
  private static final String VERSION = "1";
  private static final Set<String> PATH_KEYS =
      Set.of("record", "state", "type-model", "tls-cert", "tls-key", "outlets");

  private final Path file;
  private final @Nullable YamlValue outlets;
  private final CommandLine bedParser = parser(new BedOptions());
  private final CommandLine runParser = parser(new RunOptions());
  private final Map<String, YamlValue> runEntries = new LinkedHashMap<>();
  private final List<BedRequest> beds = new ArrayList<>();
  private final Map<String, String> claims = new HashMap<>();

  public WardFile(Path file) {
    this.file = file;
    YamlValue root = YamlValue.read(file);
    Map<String, YamlValue> top = root.entries();
    requireKnownVersion(root);
    top.remove("version");
    outlets = top.remove("outlets");
    YamlValue list = top.remove("beds");
    YamlValue shared = top.remove("defaults");
    takeRunEntries(top);
    for (YamlValue unknown : top.values()) {
      throw unknown.fault(
          "'"
              + unknown.key()
              + "' is not a key of a ward file, which has 'version', 'defaults', 'beds' and 'outlets'");
    }
    if (list == null || list.isBlank() || list.items().isEmpty()) {
      throw root.fault("there are no beds. List them under 'beds:', each with 'bed' and 'source'");
    }
    Map<String, YamlValue> defaults = shared == null ? new HashMap<>() : shared.entries();
    takeRunEntries(defaults);
    list.items().forEach(bed -> addBed(bed, defaults));
  }

  static void requireKnownVersion(YamlValue root) {
    YamlValue version = root.entries().get("version");
    if (version != null && !version.text().equals(VERSION)) {
      throw version.fault(
          "this Ictus reads ward files of version " + VERSION + ", not " + version.text());
    }
  }

  private List<Outlet> outlets() {
    return outlets == null
        ? List.of()
        : new OutletList(
                file,
                beds.stream().map(BedRequest::name).toList(),
                /* otherBedsExist= */ false,
                Environment.SYSTEM)
            .read(outlets);
  }

  /** The whole run. Flags that were given on the command line win over the file's keys. */
  public RunRequest request(List<OptionSpec> given) {
    parse(runParser, runEntries.values());
    for (OptionSpec flag : given) {
      Optional.ofNullable(runParser.getCommandSpec().findOption(flag.longestName()))
          .ifPresent(own -> own.setValue(flag.getValue()));
    }
    return runParser
        .<RunOptions>getCommand()
        .request(List.copyOf(beds), /* ward= */ true, this::outlets);
  }

  private void addBed(YamlValue bed, Map<String, YamlValue> defaults) {
    var entries = new LinkedHashMap<>(defaults);
    entries.putAll(bed.entries());
    takeRunEntries(entries);
    YamlValue source = entries.remove("source");
    entries.values().forEach(entry -> option(bedParser.getCommandSpec(), entry));
    if (source == null || !entries.containsKey("bed")) {
      throw bed.fault("each bed needs 'bed', its name, and 'source'");
    }
    List<String> sources =
        source.items().stream()
            .map(YamlValue::text)
            .map(s -> Address.parse(s).isPresent() ? s : beside(file, s))
            .toList();
    BedRequest request = request(entries, sources);
    claim(bed, request, "the name '" + request.name() + "'");
    // One sender on two beds would show one patient's EEG under the other's name.
    sources.stream()
        .flatMap(s -> Address.parse(s).stream())
        .forEach(live -> claim(source, request, live.toString()));
    if (request.record() != null) {
      CaptureTarget.namedFile(request.record())
          .ifPresent(
              file -> claim(entries.getOrDefault("record", bed), request, "the recording " + file));
    }
    beds.add(request);
  }

  /** A bad value spoils its own bed alone, which keeps its name and webhooks to say so. */
  private BedRequest request(Map<String, YamlValue> entries, List<String> sources) {
    BedOptions options = bedParser.getCommand();
    try {
      parse(bedParser, entries.values());
      return options.request(sources, null);
    } catch (BadInputException e) {
      entries.keySet().retainAll(Set.of("bed", "webhook"));
      parse(bedParser, entries.values());
      return options.request(sources, e);
    }
  }

  private void claim(YamlValue where, BedRequest bed, String what) {
    String holder = claims.putIfAbsent(what, bed.name());
    if (holder != null) {
      throw where.fault("bed " + holder + " already has " + what);
    }
  }

  /** Moves out the keys that concern the whole process, wherever they were written. */
  private void takeRunEntries(Map<String, YamlValue> entries) {
    for (YamlValue entry : List.copyOf(entries.values())) {
      if (runParser.getCommandSpec().optionsMap().containsKey("--" + entry.key())) {
        entries.remove(entry.key());
        YamlValue earlier = runEntries.putIfAbsent(entry.key(), entry);
        if (earlier != null && !earlier.text().equals(entry.text())) {
          throw entry.fault(
              "'"
                  + entry.key()
                  + "' is one setting for the whole ward, and line "
                  + earlier.line()
                  + " gives another value");
        }
      }
    }
  }

  private void parse(CommandLine parser, Collection<YamlValue> entries) {
    var words = new ArrayList<String>();
    for (YamlValue entry : entries) {
      List<String> own = words(parser.getCommandSpec(), entry);
      try {
        parser.parseArgs(own.toArray(String[]::new)); // Alone, so that a fault has its line.
      } catch (CommandLine.ParameterException e) {
        throw entry.fault(String.valueOf(e.getMessage()).replace("option '--", "'"));
      }
      words.addAll(own);
    }
    parser.parseArgs(words.toArray(String[]::new));
  }

  private static OptionSpec option(CommandSpec spec, YamlValue entry) {
    OptionSpec option = spec.optionsMap().get("--" + entry.key());
    if (option == null) {
      String known =
          spec.options().stream()
              .map(o -> o.longestName().substring(2))
              .collect(Collectors.joining(", "));
      throw entry.fault("'" + entry.key() + "' is not a bed's key. They are: source, " + known);
    }
    return option;
  }

  private List<String> words(CommandSpec spec, YamlValue entry) {
    OptionSpec option = option(spec, entry);
    return entry.items().stream()
        .map(item -> option.longestName() + "=" + value(option, item))
        .toList();
  }

  private String value(OptionSpec option, YamlValue item) {
    String text = item.text();
    if (option.typeInfo().isBoolean()) {
      return text.replaceFirst("(?i)^(yes|on)$", "true").replaceFirst("(?i)^(no|off)$", "false");
    }
    boolean ownModel = item.key().equals("model") && !Models.isBundled(text);
    boolean ownProfile =
        item.key().equals("profile") && !Profiles.BUNDLED.contains(text.toLowerCase(Locale.ROOT));
    return ownModel || ownProfile || PATH_KEYS.contains(item.key()) ? beside(file, text) : text;
  }

  /** Paths count from the file's folder alone, so that it means the same wherever it is run. */
  static String beside(Path file, String path) {
    return file.resolveSibling(path).toString();
  }

  private static CommandLine parser(Object options) {
    return new CommandLine(options)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false);
  }
}
