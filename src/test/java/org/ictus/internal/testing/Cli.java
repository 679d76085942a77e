package org.ictus.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.cli.Main;
import org.ictus.internal.common.Json;

/** The outcome of one {@code ictus} command, run in this process. */
public record Cli(int exitCode, String out, String err) {
  public static Cli run(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int exitCode = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Cli(exitCode, out.toString(), err.toString());
  }

  /** The command line that runs {@code ictus} in a JVM of its own, for tests that kill it. */
  public static ProcessBuilder process(Object... arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  public JsonNode json() {
    assertThat(exitCode).as(err).isZero();
    return Json.tree(out);
  }

  /** The {@code data} of each JSON line of one event type. */
  public List<JsonNode> events(String type) {
    assertThat(exitCode).as(err).isZero();
    return out.lines()
        .map(Json::tree)
        .filter(event -> event.get("type").asText().equals(type))
        .map(event -> event.get("data"))
        .toList();
  }
}
