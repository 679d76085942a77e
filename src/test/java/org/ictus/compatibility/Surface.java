package org.ictus.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a program can see of Ictus, as lines such as {@code info | .channels[].label: string}. */
final class Surface {
  /** What is there only on some machines or at some moments. */
  private static final Pattern PASSING =
      Pattern.compile(
          "(serial_ports|blind_beds|notes|unusable_channels)\\[]|deliveries\\.|seizure_alarm_id:"
              + "|beds? \\|.*\\.score:");

  private final Set<String> lines = new TreeSet<>();

  void add(String where, String what) {
    String line = where + " | " + what;
    if (!PASSING.matcher(line).find()) {
      lines.add(line);
    }
  }

  /** Adds the path of every field and, unless it is null, its type. */
  JsonNode fields(String where, JsonNode json) {
    walk(where, "", json);
    return json;
  }

  /** Columns are added with their place, since scripts pick them by number. */
  void columns(String where, String table, String separator) {
    String[] names = table.lines().findFirst().orElseThrow().split(separator, -1);
    for (int i = 0; i < names.length; i++) {
      add(where, "column " + (i + 1) + " is " + names[i]);
    }
  }

  private void walk(String where, String path, JsonNode json) {
    if (json.isContainerNode() && !json.isEmpty()) {
      json.properties()
          .forEach(field -> walk(where, path + "." + field.getKey(), field.getValue()));
      if (json.isArray()) {
        json.forEach(item -> walk(where, path + "[]", item));
      }
    }
    if (!path.isEmpty()) {
      add(where, path);
      if (!json.isNull()) {
        add(where, path + ": " + json.getNodeType().name().toLowerCase(Locale.ROOT));
      }
    }
  }

  Set<String> lines() {
    return lines;
  }

  /** The lines that no other line implies. */
  List<String> essentials() {
    return lines.stream()
        .filter(line -> !line.endsWith(": object"))
        .filter(line -> lines.stream().noneMatch(other -> other.startsWith(line + ": ")))
        .toList();
  }
}
