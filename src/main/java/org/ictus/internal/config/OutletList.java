package org.ictus.internal.config;

import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.YamlValue;
import org.ictus.internal.delivery.Environment;
import org.ictus.internal.delivery.Format;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.delivery.Template;
import org.ictus.internal.delivery.Topic;
import org.ictus.internal.delivery.Webhook;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/** Reads the {@code outlets:} of a ward file, or of {@code --outlets FILE}. */
final class OutletList {
  private static final int MOST_OUTLETS = 2_000;
  private static final String CONTENT_TYPE = "content-type";

  private record Entry(
      @Nullable String name,
      YamlValue url,
      List<Topic> events,
      @Nullable YamlValue beds,
      @Nullable String after,
      @Nullable String template,
      @Nullable YamlValue headers,
      @Nullable YamlValue values,
      Format.@Nullable Fixed format,
      @Nullable Switch notes,
      @Nullable Integer dailyLimit) {}

  private enum Switch {
    TRUE,
    FALSE
  }

  private final Path file;
  private final List<String> beds;
  private final Map<String, String> bedsByComposedName = new HashMap<>();
  private final boolean otherBedsExist;
  private final Environment environment;

  /** Other beds exist if the list may be shared with other monitors, and so name theirs. */
  OutletList(Path file, List<String> beds, boolean otherBedsExist, Environment environment) {
    this.file = file;
    this.beds = beds;
    beds.forEach(bed -> bedsByComposedName.put(composed(bed), bed));
    this.otherBedsExist = otherBedsExist;
    this.environment = environment;
  }

  /** A file with a key {@code outlets}, such as a ward file, or with only the list. */
  List<Outlet> inFile(YamlValue root) {
    if (root.isList()) {
      return read(root);
    }
    WardFile.requireKnownVersion(root);
    YamlValue list = root.entries().get("outlets");
    if (list == null) {
      throw root.fault("there is no list 'outlets:'");
    }
    return read(list);
  }

  List<Outlet> read(YamlValue list) {
    if (list.isBlank()) {
      return List.of();
    }
    if (list.items().size() > MOST_OUTLETS) {
      throw list.fault("there are over " + MOST_OUTLETS + " outlets, which is the limit");
    }
    return list.items().stream()
        .map(this::outlet)
        .filter(outlet -> !outlet.beds().isEmpty())
        .toList();
  }

  private Outlet outlet(YamlValue yaml) {
    Entry entry = yaml.as(Entry.class, "an outlet");
    Duration after = after(yaml, entry);
    requireConsistent(yaml, entry, after);
    Map<String, String> headers = pairs(entry.headers());
    Map<String, String> values = pairs(entry.values());
    Set<String> served = served(entry.beds());
    String url = entry.url().text();
    String variant = variant(entry, after, headers, values);
    try {
      headers.replaceAll((name, value) -> environment.expand(value));
      values.replaceAll((name, value) -> environment.expand(value));
      Format format = format(entry, headers, values);
      Webhook webhook = environment.webhook(environment.expand(url)).with(variant, headers);
      var outlet =
          new Outlet(
              format == Format.Fixed.ALERTMANAGER ? webhook.endingIn("/api/v2/alerts") : webhook,
              Objects.requireNonNullElse(entry.name(), ""),
              Set.copyOf(entry.events()),
              served,
              after,
              format,
              entry.notes() == Switch.TRUE,
              Objects.requireNonNullElse(entry.dailyLimit(), Outlet.UNLIMITED));
      if (format instanceof Template template) {
        template.requireWordsFor(topic -> outlet.hears(topic, Announcer.WARD));
      }
      return outlet;
    } catch (BadInputException e) {
      throw yaml.fault(String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
  }

  private Format format(Entry entry, Map<String, String> headers, Map<String, String> values) {
    if (entry.template() == null) {
      return Objects.requireNonNullElse(entry.format(), Format.Fixed.EVENT);
    }
    var template =
        new Template(
            Path.of(WardFile.beside(file, entry.template())),
            headers.get(CONTENT_TYPE),
            values,
            environment);
    headers.put(CONTENT_TYPE, template.mediaType());
    return template;
  }

  /** What tells two outlets of one URL apart. Secrets are not yet filled in, so they can change. */
  private static String variant(
      Entry entry, Duration after, Map<String, String> headers, Map<String, String> values) {
    boolean plain =
        after.isZero()
            && headers.isEmpty()
            && entry.template() == null
            && entry.format() != Format.Fixed.ALERTMANAGER;
    return plain
        ? ""
        : Json.line(
            Arrays.asList(after.toMillis(), headers, values, entry.template(), entry.format()));
  }

  private static Duration after(YamlValue yaml, Entry entry) {
    try {
      return entry.after() == null ? Duration.ZERO : new Seconds.OrZero().convert(entry.after());
    } catch (CommandLine.TypeConversionException e) {
      throw yaml.fault(
          "after",
          "must be seconds, or a number with a unit such as 90s or 2m, not '"
              + entry.after()
              + "'");
    }
  }

  private static void requireConsistent(YamlValue yaml, Entry entry, Duration after) {
    boolean alertmanager = entry.format() == Format.Fixed.ALERTMANAGER;
    if (entry.events().isEmpty() && yaml.entries().containsKey("events")) {
      throw yaml.fault("events", "is empty, so this outlet would hear of nothing");
    }
    if (entry.template() != null && entry.format() != null) {
      throw yaml.fault("template", "and 'format' both say what the body is. Keep one");
    }
    if (entry.values() != null && entry.template() == null) {
      throw yaml.fault("values", "are for a 'template', and this outlet has none");
    }
    if (entry.dailyLimit() != null && alertmanager) {
      throw yaml.fault("daily-limit", "is not for Alertmanager, which decides itself what to send");
    }
    for (Topic topic : entry.events()) {
      if (!topic.isAlarm() && topic != Topic.ALL && (alertmanager || !after.isZero())) {
        throw yaml.fault(
            alertmanager ? "format" : "after",
            "works only for alarms, and '"
                + topic.id()
                + "' never rings. Give that an outlet of its own");
      }
    }
  }

  private Set<String> served(@Nullable YamlValue named) {
    if (named == null) {
      return new LinkedHashSet<>(beds);
    }
    if (named.items().isEmpty()) {
      throw named.fault("'beds' is empty. Leave it out to mean every bed");
    }
    var served = new LinkedHashSet<String>();
    for (YamlValue item : named.items()) {
      String whole = item.text();
      for (String name :
          bedNamed(whole).isPresent() ? List.of(whole) : List.of(whole.split("\\s*,\\s*"))) {
        bedNamed(name).ifPresent(served::add);
        if (bedNamed(name).isEmpty() && !otherBedsExist) {
          throw item.fault("an outlet names the bed '" + name + "', which is not under 'beds:'");
        }
      }
    }
    if (served.isEmpty()) {
      LoggerFactory.getLogger(OutletList.class)
          .warn(
              "{}, line {}: this outlet does not serve {}, so it is told nothing.",
              file,
              named.line(),
              String.join(", ", beds));
    }
    return served;
  }

  private Optional<String> bedNamed(String name) {
    return Optional.ofNullable(bedsByComposedName.get(composed(name)));
  }

  /** An accent is one character or two, depending on where it was typed. */
  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /** Keys match in any case, as the names of headers do. */
  private static Map<String, String> pairs(@Nullable YamlValue mapping) {
    var pairs = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
    if (mapping != null) {
      mapping.entries().values().forEach(entry -> pairs.put(entry.name(), entry.text()));
    }
    return pairs;
  }
}
