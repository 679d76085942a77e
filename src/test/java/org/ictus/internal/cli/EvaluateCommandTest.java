package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.TuszFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateCommandTest {
  private static final List<String> CHANNELS = List.of("C3-P3", "C4-P4");

  @TempDir Path folder;

  private Path write(Path into, String name) {
    return new Patient(name.hashCode(), 128, 60, CHANNELS)
        .seizure(35, 60, Patient.spikeAndWave(3, 200))
        .write(into, name);
  }

  private JsonNode evaluate(Object... flags) {
    return Cli.run(
            Stream.concat(Stream.of("evaluate", folder, "--json"), Stream.of(flags)).toArray())
        .json();
  }

  @Test
  void countsAgreeWithTheLabelsAndWithTheDetectCommand(@TempDir Path out) {
    write(folder, "sub-a");
    new Patient(1, 128, 100, CHANNELS)
        .add(30, 50, Patient.spikeAndWave(3, 200), l -> 1)
        .add(80, 100, t -> 1e6, l -> 1)
        .write(folder, "sub-b");

    JsonNode result = evaluate("--model", "scalp", "--report", out.resolve("report.html"));
    Cli.run("detect", folder, "--out", out.resolve("found"));

    assertThat(Stream.of("seizures", "caught", "false_starts").map(key -> result.get(key).asInt()))
        .containsExactly(1, 1, 1);
    assertThat(result.get("background_hours").asDouble() * 3600).isCloseTo(110, within(1.5));
    assertThat(result.get("blind_hours").asDouble() * 3600).isCloseTo(20, within(1.5));
    assertThat(result.at("/subjects/b/false_starts").asInt()).isOne();
    assertThat(result.get("sample"))
        .isEqualTo(Cli.run("score", folder, out.resolve("found"), "--json").json().get("sample"));
    assertThat(out.resolve("report.html")).content().contains("<svg", "extrapolation");
  }

  @Test
  void warnsOfRecordingsAndSubjectsThatTheModelLearnedFrom(@TempDir Path out) {
    write(folder, "sub-a_run-1");
    Cli.run("train", folder, "--out", out.resolve("model"));
    write(folder, "sub-a_run-2");
    write(folder, "sub-b_run-1");

    assertThat(evaluate("--model", out.resolve("model")).get("warnings").toString())
        .contains("trained on 1 of these 3", "1 of these 3 recordings are of subjects");
  }

  /**
   * Only subject a has the faint fast seizure, so only a split that leaks a's other record finds
   * it.
   */
  @Test
  void aSubjectSplitKeepsAPersonOutOfTheirOwnModel() {
    for (String run : List.of("1", "2")) {
      new Patient(run.hashCode(), 128, 60, CHANNELS)
          .seizure(35, 60, t -> 20 * Math.sin(2 * Math.PI * 20 * t))
          .write(folder, "sub-a_run-" + run);
    }
    write(folder, "sub-b");
    write(folder, "sub-c");

    JsonNode bySubject = evaluate("--split", "subject");

    assertThat(bySubject.requiredAt("/subjects/a/caught").asInt()).isZero();
    assertThat(bySubject.at("/subjects/b/caught").asInt()).isOne();
    assertThat(evaluate("--split", "record").at("/subjects/a/caught").asInt()).isEqualTo(2);
  }

  @Test
  void personalSplitsLeaveOutWhatHasNothingToLearnFrom() {
    Stream.of("sub-a_run-9", "sub-a_run-10", "sub-a_run-11", "sub-b_run-1")
        .forEach(name -> write(folder, name));

    JsonNode personal = evaluate("--split", "personal");
    JsonNode inTime = evaluate("--split", "time");

    assertThat(personal.get("caught").asInt()).isEqualTo(3);
    assertThat(personal.at("/base_model/seizures").asInt()).isEqualTo(3);
    assertThat(inTime.get("seizures").asInt()).isEqualTo(2);
    assertThat(inTime.get("left_out").toString()).contains("sub-a_run-9", "sub-b_run-1");
  }

  @Test
  void tuszsEvalFolderIsScoredAndNeverTrainedOn(@TempDir Path out) {
    var tusz = new TuszFolder(folder);
    var random = new Random(1);
    TuszFolder.Eeg eeg =
        (electrode, t) ->
            15 * random.nextGaussian()
                + (t < 15
                    ? 0
                    : Math.cos(2 * electrode) * Patient.spikeAndWave(3, 200).applyAsDouble(t));
    for (String partition : List.of("train", "dev", "eval")) {
      tusz.add(
          partition, "aaaa" + partition, 1, 30, eeg, List.of(new LabelledEvent(15, 15, "gnsz")));
    }

    JsonNode official = evaluate("--split", "official");
    JsonNode trained =
        Cli.run("train", folder, "--adapt", "scalp", "--out", out.resolve("model"), "--json")
            .json();

    assertThat(official.get("subjects").fieldNames()).toIterable().containsExactly("aaaaeval");
    assertThat(official.get("caught").asInt()).isOne();
    assertThat(trained.get("recordings").asInt()).isEqualTo(2);
    assertThat(trained.get("left_out").toString()).contains("aaaaeval");
  }

  @ParameterizedTest
  @CsvSource({
    "--split subject, two or more subjects",
    "--split personal, only record",
    "--split official, train and eval folders",
    "--split subject --model scalp, not both",
    "--features hjorth, need --split",
    "--split record --folds 1, --folds",
    "--report notes.txt, .html"
  })
  void refusesWhatCannotWork(String flags, String message) {
    write(folder, "sub-a");

    Cli run =
        Cli.run(
            Stream.concat(Stream.of("evaluate", folder), Stream.of(flags.split(" "))).toArray());

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void comparesModelsOnTheSamePeopleAndTakesAThreshold(@TempDir Path out) {
    write(folder, "sub-a");
    write(folder, "sub-b");
    Model scalp = Models.resolve(Models.SCALP);
    Path deaf = out.resolve("deaf");
    ModelFile.write(scalp.withAlarm(scalp.alarm().withNormal(9)), deaf);

    JsonNode compared = evaluate("--model", "scalp", "--model", deaf);
    JsonNode raised = evaluate("--model", "scalp", "--threshold", 9);

    assertThat(compared.at("/models/0/caught").asInt()).isEqualTo(2);
    assertThat(compared.at("/differences/0/caught_share").valueStream().map(JsonNode::asDouble))
        .containsExactly(-1.0, -1.0, -1.0);
    assertThat(raised.get("caught").asInt()).isZero();
    assertThat(raised.at("/possible/caught").asInt()).isEqualTo(2);
  }
}
