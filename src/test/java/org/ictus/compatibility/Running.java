package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;

/** A monitor or a ward in a process of its own, seen only through its output and its port. */
public final class Running implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("Bedside page: (http\\S+)\\s");

  public final Api api;
  private final Process process;
  private final Path out;

  public Running(Path scratch, Object... arguments) throws IOException {
    out = Files.createTempFile(scratch, "out", ".jsonl");
    Path err = Files.createTempFile(scratch, "err", ".txt");
    ProcessBuilder command = Cli.process(arguments);
    command.command().addAll(List.of("--json", "--http", "0"));
    process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    Eventually.holds(
        () ->
            assertThat(!process.isAlive() || ADDRESS.matcher(Files.readString(err)).find())
                .isTrue());
    Matcher address = ADDRESS.matcher(Files.readString(err));
    assertThat(address.find()).as(Files.readString(err)).isTrue();
    api = new Api(address.group(1));
  }

  /** The events printed so far, without a line that is still being written. */
  List<JsonNode> events() throws IOException {
    String text = Files.readString(out);
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(text.substring(0, text.lastIndexOf('\n') + 1))
        .readAll();
  }

  /** Waits for the first event of a type, and returns its data. */
  public JsonNode await(String type) throws IOException {
    Eventually.holds(() -> assertThat(dataOf(type)).as(type).isNotEmpty());
    return dataOf(type).get(0);
  }

  private List<JsonNode> dataOf(String type) throws IOException {
    return events().stream()
        .filter(event -> event.get("type").asText().equals(type))
        .map(event -> event.get("data"))
        .toList();
  }

  /** Stops it as SIGTERM does, so that it prints its summary. */
  void stop() {
    process.destroy();
    process.onExit().join();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
