package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainCommandTest {
  private static final List<String> CHANNELS = List.of("C3-P3", "C4-P4");
  private static final DoubleUnaryOperator SEIZURE = Patient.spikeAndWave(3, 200);

  @TempDir Path folder;

  private Path data() {
    return folder.resolve("data");
  }

  private Path model() {
    return folder.resolve("model");
  }

  private static Patient eeg(long seed) {
    return new Patient(seed, 128, 70, CHANNELS);
  }

  private Cli train(Object... flags) {
    return Cli.run(
        Stream.concat(Stream.of("train", data(), "--out", model()), Stream.of(flags)).toArray());
  }

  private static JsonNode evaluate(Path file, Object model) {
    return Cli.run("evaluate", file, "--model", model, "--json").json();
  }

  @ParameterizedTest
  @CsvSource({
    "hjorth, linear",
    "'msld.variance,spectrum', cubic",
    "mfcc, morlet",
    "rhythm, medium_gaussian"
  })
  void aModelOfAnyFeaturesAndKernelCatchesANewSeizure(String features, String kernel) {
    eeg(1).seizure(40, 70, SEIZURE).write(data(), "sub-a");
    eeg(2).seizure(40, 70, SEIZURE).write(data(), "sub-b");

    JsonNode learned = train("--features", features, "--kernel", kernel, "--json").json();
    JsonNode result = evaluate(eeg(3).seizure(40, 70, SEIZURE).write(folder, "sub-c"), model());

    assertThat(learned.get("seizures").asInt()).isEqualTo(2);
    assertThat(learned.get("people").asInt()).isEqualTo(2);
    assertThat(result.get("caught").asInt()).isOne();
    assertThat(result.get("false_starts").asInt()).isZero();
  }

  @Test
  void aModelIsNamedAfterItsFileAndCannotPassForTheShippedOne() {
    eeg(1).seizure(40, 70, SEIZURE).write(data(), "sub-a");
    Path out = folder.resolve("ward.model");

    Cli.run("train", data(), "--features", "hjorth", "--kernel", "linear", "--out", out);

    assertThat(ModelFile.read(out).name()).isEqualTo("ward");
  }

  @Test
  void theSeedAloneDecidesTheModelAndNoNameIsInIt() {
    eeg(1).seizure(40, 70, SEIZURE).write(data(), "sub-Smith");

    String first = train("--json").json().get("model_hash").asText();

    assertThat(train("--json").json().get("model_hash").asText()).isEqualTo(first);
    assertThat(train("--json", "--seed", 2).json().get("model_hash").asText()).isNotEqualTo(first);
    assertThat(model()).content().doesNotContain("Smith");
  }

  @ParameterizedTest
  @CsvSource({
    "--features mfdfa, 1024 samples",
    "--features nothing, No feature is named",
    "--kernel square, no kernel",
    "--context future, no context",
    "--threshold NaN, --threshold",
    "--hop 0.001, unusable",
    "--window 1e12, unusable",
    "--window 100, too short",
    "--without nobody, no such subject",
    "--adapt scalp --kernel linear, Leave those flags out",
    "--seed 1, both seizure and background"
  })
  void refusesWhatCannotWork(String flags, String message) {
    eeg(1).write(data(), "sub-a");

    Cli run = train((Object[]) flags.split(" "));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(model()).doesNotExist();
  }

  @Test
  void neverWritesOverARecording() {
    Path recording = eeg(1).seizure(40, 70, SEIZURE).write(data(), "sub-a");

    assertThat(Cli.run("train", data(), "--out", recording).err()).contains("is not a model");
    assertThat(ModelFile.isModel(recording)).isFalse();
  }

  @Test
  void aPersonalModelLearnsASeizureThatTheBaseMisses() {
    DoubleUnaryOperator subtle = t -> 25 * Math.sin(2 * Math.PI * 20 * t) * (1 + Math.sin(5 * t));
    for (int i = 1; i <= 3; i++) {
      eeg(i).seizure(45, 70, subtle).write(data(), "sub-a_run-" + i);
    }

    JsonNode comparison = train("--adapt", "scalp", "--json").json().get("comparison");

    assertThat(comparison.requiredAt("/before/caught").asInt()).isZero();
    assertThat(comparison.at("/after/caught").asInt()).isEqualTo(3);
    assertThat(comparison.get("worse").asBoolean()).isFalse();
  }

  @Test
  void plainerSeizuresGiveAPersonalModelAHigherThreshold() {
    double[] thresholds =
        Stream.of(Patient.spikeAndWave(3, 5), SEIZURE)
            .mapToDouble(
                wave -> {
                  eeg(1).seizure(45, 70, wave).write(data(), "sub-a");
                  return train("--adapt", "scalp", "--json")
                      .json()
                      .at("/thresholds/normal")
                      .asDouble();
                })
            .toArray();

    assertThat(thresholds[0]).isGreaterThanOrEqualTo(0.45).isLessThan(thresholds[1]);
    assertThat(thresholds[1]).isLessThanOrEqualTo(0.9);
    assertThat(ModelFile.read(model()).alarm().possible())
        .isCloseTo(thresholds[1] - 0.4, within(1e-6));
  }

  @Test
  void oneFalseAlarmSilencesItsLikeAndNotOtherSeizures() {
    DoubleUnaryOperator pump = Patient.spikeAndWave(4, 300);
    eeg(1).add(40, 60, pump, label -> 1).write(data(), "sub-a");
    Path again = eeg(2).add(35, 65, pump, label -> 1.1).write(folder, "again");

    Cli run = train("--adapt", "scalp");

    assertThat(run.out()).contains("too little EEG to tell");
    assertThat(evaluate(again, "scalp").get("false_starts").asInt()).isOne();
    assertThat(evaluate(again, model()).get("false_starts").asInt()).isZero();
    assertThat(
            evaluate(eeg(3).seizure(40, 70, SEIZURE).write(folder, "real"), model())
                .get("caught")
                .asInt())
        .isOne();
  }

  @Test
  void refusesToForgetWhatAPersonalModelLearned() {
    eeg(1).seizure(40, 70, SEIZURE).write(data(), "sub-a_run-1");
    train("--adapt", "scalp");
    Path newest = eeg(2).write(data(), "sub-a_run-2");
    Path next = folder.resolve("next");

    Cli run = Cli.run("train", newest, "--adapt", model(), "--out", next);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("1 seizure(s)", "lacks 1 of those recordings", "forgotten");
    assertThat(next).doesNotExist();
    assertThat(Cli.run("train", data(), "--adapt", model(), "--out", next).exitCode()).isZero();
  }

  @Test
  void whatTheBaseWouldRaiseStaysAPossibleSeizure() {
    DoubleUnaryOperator faint = Patient.spikeAndWave(4, 120);
    eeg(1).seizure(45, 70, SEIZURE).write(data(), "sub-a_run-1");
    eeg(2).add(40, 70, faint, label -> 1).write(data(), "sub-a_run-2");
    Path unseen = eeg(3).add(40, 70, faint, label -> 1).write(folder, "unseen");

    train("--adapt", "scalp");

    assertThat(evaluate(unseen, "scalp").at("/possible/false_starts").asInt()).isOne();
    assertThat(evaluate(unseen, model()).at("/possible/false_starts").asInt()).isOne();
    assertThat(evaluate(unseen, model()).get("false_starts").asInt()).isZero();
  }

  @Test
  void warnsWhenContraryLabelsMakeThePersonalModelWorse() {
    eeg(1).seizure(40, 70, SEIZURE).write(data(), "sub-a_run-1");
    eeg(2)
        .add(40, 70, SEIZURE, label -> Math.cos(2.0 * CHANNELS.indexOf(label)))
        .write(data(), "sub-a_run-2");

    assertThat(train("--adapt", "scalp").out()).contains("Warning: the new model did worse");
  }
}
