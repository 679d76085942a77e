package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ictus.internal.features.catalogue.FeatureCatalogue;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.svm.KernelName;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each paper's features and kernels, through {@code train} and then {@code monitor}. */
class PublishedMethodsLiveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "msld.variance | quadratic | 4",
        "mwpe | medium_gaussian | 12",
        "mfdfa | medium_gaussian | 12",
        "flp.error_energy,flp.signal_energy | morlet | 4"
      })
  void aPapersModelAlarmsOnAnUnseenSeizureAndNotOnHealthyEeg(
      String features, String kernel, int windowSeconds) {
    Path model = train(9, "--features", features, "--kernel", kernel, "--window", windowSeconds);

    assertTellsThemApart(model);
  }

  @ParameterizedTest
  @EnumSource(KernelName.class)
  void everyKernelRuns(KernelName kernel) {
    Path model = train(3, "--features", "hjorth", "--kernel", kernel.id());

    assertTellsThemApart(model);
  }

  @Test
  void everyFamilyRunsAtOnce() {
    String oneOfEach =
        FeatureCatalogue.FAMILIES.stream()
            .map(family -> family.names().get(0))
            .collect(Collectors.joining(","));
    Path model = train(2, "--features", oneOfEach, "--window", 8, "--hop", 2);

    assertTellsThemApart(model);
  }

  @Test
  void aWindowTooShortIsRefusedWithTheLengthNeeded() {
    Cli run =
        Cli.run(
            "train",
            Shared.path("data/bonn/S/S001.txt"),
            Shared.path("data/bonn/Z/Z001.txt"),
            "--features",
            "mfdfa",
            "--out",
            folder.resolve("model"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("needs 1024 samples (5.9 s");
  }

  /** Neither a model that always rings nor a blind one passes. */
  private static void assertTellsThemApart(Path model) {
    Cli seizure = monitor("S/S001.txt", model);
    Cli healthy = monitor("Z/Z001.txt", model);

    assertThat(seizure.events("seizure.started")).hasSize(1);
    assertThat(seizure.events("technical.started")).isEmpty();
    assertThat(healthy.events("seizure.started")).isEmpty();
    assertThat(healthy.events("summary").get(0).get("windows").asInt()).isPositive();
    assertThat(healthy.events("summary").get(0).get("blind_windows").asInt()).isZero();
  }

  /** On a few records of each set, never the first. */
  private Path train(int recordsOfEachSet, Object... flags) {
    Path model = folder.resolve("model");
    var words = new ArrayList<Object>(List.of("train", "--out", model, "--threshold", 0));
    words.addAll(List.of(flags));
    for (String set : List.of("Z", "O", "N", "F", "S")) {
      words.addAll(
          RecordingFiles.under(Shared.path("data/bonn/" + set)).subList(1, 1 + recordsOfEachSet));
    }
    Cli run = Cli.run(words.toArray());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return model;
  }

  private static Cli monitor(String record, Path model) {
    return Cli.run(
        "monitor",
        Shared.path("data/bonn/" + record),
        "--model",
        model,
        "--speed",
        "max",
        "--http",
        "off",
        "--json");
  }
}
