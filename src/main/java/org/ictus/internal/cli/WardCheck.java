package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ictus.internal.app.Rehearsal;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.delivery.Messages;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.delivery.Template;
import org.ictus.internal.delivery.Topic;

/** Prints what {@code ward --check} found. */
final class WardCheck {
  private static final List<Topic> TOPICS =
      List.of(
          Topic.SEIZURE,
          Topic.BLIND,
          Topic.TECHNICAL,
          Topic.POSSIBLE,
          Topic.PATTERN,
          Topic.HEARTBEAT);

  private record Told(
      String event, double afterS, String outlet, String name, String host, String format) {}

  private record BedRow(String bed, List<Told> told) {}

  private final Rehearsal rehearsal;
  private final PrintWriter out;

  WardCheck(Rehearsal rehearsal, PrintWriter out) {
    this.rehearsal = rehearsal;
    this.out = out;
  }

  void printJson() {
    var all = new LinkedHashMap<String, Object>();
    all.put(
        "beds", rehearsal.reach().beds().stream().map(bed -> new BedRow(bed, told(bed))).toList());
    all.put("page", rehearsal.page());
    all.put("warnings", rehearsal.warnings());
    all.put("errors", rehearsal.errors());
    out.println(Json.line(all));
  }

  void printText() {
    rehearsal.reach().beds().stream()
        .collect(Collectors.groupingBy(this::told, LinkedHashMap::new, Collectors.toList()))
        .forEach(this::printBeds);
    say(rehearsal.page());
    rehearsal.warnings().forEach(warning -> say("Warning: " + warning));
    rehearsal.errors().forEach(error -> say("Error: " + error));
    say(
        (rehearsal.errors().isEmpty() ? "The ward can start. " : "")
            + "Nothing was started, and nothing was sent.");
  }

  private void printBeds(List<Told> told, List<String> beds) {
    say((beds.size() == 1 ? "Bed " : "Beds ") + String.join(", ", beds));
    for (Topic topic : TOPICS) {
      List<Told> rows = told.stream().filter(row -> row.event().equals(topic.id())).toList();
      if (rows.isEmpty() && topic.isAlarm()) {
        say("  %-10s nobody".formatted(topic.id()));
      }
      for (Told row : rows) {
        String when =
            row.afterS() == 0
                ? "at once"
                : "after " + Messages.spoken(Duration.ofMillis(Math.round(row.afterS() * 1000)));
        say(
            "  %-10s %-16s %s (%s, %s, %s)"
                .formatted(row.event(), when, row.name(), row.host(), row.format(), row.outlet()));
      }
    }
    say("");
  }

  private List<Told> told(String bed) {
    return TOPICS.stream()
        .flatMap(
            topic ->
                rehearsal.reach().hearing(topic, bed).stream().map(outlet -> told(topic, outlet)))
        .toList();
  }

  private Told told(Topic topic, Outlet outlet) {
    String format =
        outlet.format() instanceof Template template
            ? template.fileName()
            : outlet.format().toString().toLowerCase(Locale.ROOT);
    String name =
        outlet.name().isEmpty()
            ? "outlet " + (rehearsal.reach().outlets().indexOf(outlet) + 1)
            : outlet.name();
    return new Told(
        topic.id(),
        outlet.after().toMillis() / 1000.0,
        outlet.webhook().label(),
        name,
        outlet.webhook().origin(),
        format);
  }

  private void say(String line) {
    out.println(SafeText.terminal(line));
  }
}
