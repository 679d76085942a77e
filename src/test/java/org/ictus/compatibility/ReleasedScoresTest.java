package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ictus.SeizureDetector;
import org.ictus.SeizureModel;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** A model of format 1 gives the released scores and alarms in every later release. */
class ReleasedScoresTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String SYNTHETIC = "synthetic";

  /** Leaves room for sums taken in another order, or in single precision. */
  private static final double SCORE_TOLERANCE = 1e-3;

  static final List<String> RECORDINGS =
      List.of(
          SYNTHETIC,
          "chbmit-onset/sub-chb01/sub-chb01_rec-chb01r03_from-2926_eeg.edf",
          "chbmit-leadin/sub-chb01/sub-chb01_rec-chb01r04_from-1457_eeg.edf",
          "siena/sub-PN00/sub-PN00_rec-1_ictal_eeg.edf",
          "siena/sub-PN00/sub-PN00_rec-1_baseline_eeg.edf",
          "absence/sub-01/sub-01_absence_eeg.edf",
          "bonn/S/S001.txt",
          "bonn/F/F001.txt");

  @TempDir Path out;

  @ParameterizedTest
  @FieldSource("RECORDINGS")
  void theLibraryGivesTheReleasedScores(String name) throws IOException {
    JsonNode released = released(name);

    ObjectNode now = windows(name);

    assertThat(numbers(now.get("scores")))
        .isNotEmpty()
        .containsExactly(numbers(released.get("scores")), within(SCORE_TOLERANCE));
    assertThat(moments(now.get("changes"))).isEqualTo(moments(released.get("changes")));
  }

  @ParameterizedTest
  @FieldSource("RECORDINGS")
  void detectGivesTheReleasedAlarmsAtEachSensitivity(String name) throws IOException {
    assertThat(moments(alarms(name, out))).isEqualTo(moments(released(name).get("alarms")));
  }

  /** When each alarm rang. Its onset is an estimate, which every model now makes in one way. */
  private static List<String> moments(JsonNode alarms) {
    return alarms
        .valueStream()
        .map(alarm -> alarm.asText().replaceAll("(onset|lasts) [\\d.]+ s", ""))
        .toList();
  }

  private static JsonNode released(String name) throws IOException {
    return JSON.readTree(Released.lines("scores.jsonl").get(RECORDINGS.indexOf(name)));
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static Path file(String name) {
    return name.equals(SYNTHETIC) ? Released.SYNTHETIC_SEIZURE : Shared.path("data/" + name);
  }

  private static Path model(String name) {
    return name.startsWith("bonn") ? Released.BONN : Released.SCALP;
  }

  private static ObjectNode windows(String name) throws IOException {
    ObjectNode result = JSON.createObjectNode().put("recording", name);
    ArrayNode changes = result.putArray("changes");
    ArrayNode scores = result.putArray("scores");
    Samples samples = Samples.read(file(name));
    new SeizureDetector(
            SeizureModel.read(model(name)),
            samples.rateHz(),
            samples.labels(),
            window -> {
              scores.add(Math.rint(window.score() * 1e5) / 1e5);
              if (window.startsSeizure() || window.endsSeizure()) {
                changes.add(
                    String.format(
                        Locale.ROOT,
                        "%s at %.2f s, onset %.2f s",
                        window.startsSeizure() ? "starts" : "ends",
                        window.endSeconds(),
                        window.onsetSeconds()));
              }
            })
        .accept(samples.microvolts(), samples.count());
    return result;
  }

  private static ArrayNode alarms(String name, Path scratch) throws IOException {
    ArrayNode alarms = JSON.createArrayNode();
    for (String level : List.of("low", "normal", "high")) {
      Path out = scratch.resolve(level);
      Cli run =
          Cli.run(
              "detect", file(name), "--model", model(name), "--sensitivity", level, "--out", out);
      assertThat(run.exitCode()).as(run.err()).isZero();
      try (Stream<Path> files = Files.list(out)) {
        Path scan = files.filter(f -> f.toString().endsWith("_scan.json")).findAny().orElseThrow();
        for (JsonNode found : JSON.readTree(scan.toFile()).get("detections")) {
          alarms.add(
              String.format(
                  Locale.ROOT,
                  "%s: onset %.2f s, raised %.2f s, lasts %.2f s",
                  level,
                  found.get("onset_s").asDouble(),
                  found.get("raised_s").asDouble(),
                  found.get("duration_s").asDouble()));
        }
      }
    }
    return alarms;
  }

  /** Prints {@code scores.jsonl} for the build on the class path, given a scratch folder. */
  public static void main(String[] arguments) throws IOException {
    for (String name : RECORDINGS) {
      Path scratch = Files.createTempDirectory(Path.of(arguments[0]), "scan");
      System.out.println(windows(name).<ObjectNode>set("alarms", alarms(name, scratch)));
    }
  }
}
