package org.ictus.internal.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.ictus.internal.common.Json;
import org.ictus.internal.testing.Background;

/**
 * A monitor that was started through {@code ./ictus}, or the command in ICTUS, and the events that
 * it has printed.
 */
final class Launched {
  final Process process;
  private final List<JsonNode> events = Collections.synchronizedList(new ArrayList<>());
  private final Background<Void> reading;

  Launched(Path state, String... arguments) throws IOException {
    var command = new ArrayList<>(List.of(System.getenv().getOrDefault("ICTUS", "./ictus")));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--state", state.toString(), "--json"));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    reading =
        new Background<>(
            () -> {
              process
                  .inputReader(StandardCharsets.UTF_8)
                  .lines()
                  .map(Json::tree)
                  .forEach(events::add);
              return null;
            });
  }

  List<JsonNode> events(String type) {
    return List.copyOf(events).stream()
        .filter(event -> event.get("type").asText().equals(type))
        .toList();
  }

  /** When each bed that has been watched first was. */
  Collection<Instant> firstWatched() {
    return events("state.changed").stream()
        .filter(event -> event.at("/data/state").asText().equals("monitoring"))
        .collect(
            Collectors.toMap(
                event -> event.at("/data/bed").asText(),
                event -> Instant.parse(event.get("timestamp").asText()),
                (first, later) -> first))
        .values();
  }

  /**
   * As a service manager would. {@link Process#destroy} would also close the output, before the
   * summaries.
   */
  void stop() throws InterruptedException {
    process.toHandle().destroy();
    process.waitFor();
    reading.join();
  }
}
