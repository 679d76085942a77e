package org.ictus.internal.dataset.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Info;
import org.ictus.internal.recording.matrix.MatrixFiles;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.scoring.trial.Tally;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.train.TrainingData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherToolsLabelsTest {
  @TempDir Path folder;

  private static EdfBuilder edf() {
    return new EdfBuilder(60).signals(100, List.of("C3", "C4"));
  }

  /** In the table, {@code ~} parts the cells and {@code ;} the rows. */
  private Path labelled(EdfBuilder edf, String table) throws IOException {
    Files.writeString(
        folder.resolve("sub-01_task-a_events.tsv"), table.replace('~', '\t').replace(';', '\n'));
    return edf.write(folder.resolve("sub-01_task-a_eeg.edf"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset~duration~trial_type~value;20~10~n/a~seizure",
        "onset~duration~trial_type~value;20~10~~seizure",
        "onset~duration~trial_type~value;20~10~seizure~7",
        "onset~duration~trial_type~value;20~10~Comment/seizure~10001",
        "onset~duration~trial_type~value;20~0~seizure~onset;30~0~seizure~offset",
        "onset~duration~trial_type~description;20~10~note~focal seizure",
        "onset~duration~trial_type;20~10~seizure@@C3;22~5~seizure@@C4",
        "onset~duration~trial_type~channel;20~0~sz onset~C3;22~0~sz onset~C4;28~0~sz end~C3;30~0~sz end~C4"
      })
  void aSeizureIsFoundInAnyColumn(String table) throws IOException {
    assertThat(Info.spans(Info.of(labelled(edf(), table)).get("seizures")))
        .containsExactly("20+10");
  }

  @Test
  void aCodeMeansWhatTheSidecarSays() throws IOException {
    Files.writeString(
        folder.resolve("task-a_events.json"),
        "{\"value\": {\"Levels\": {\"3\": \"Seizure\", \"4\": {\"Description\": \"background\"}}}}");

    JsonNode info =
        Info.of(labelled(edf(), "onset~duration~trial_type~value;0~20~event~4;20~10~event~3.0"));

    assertThat(Info.spans(info.get("seizures"))).containsExactly("20+10");
    assertThat(info.get("unknown_time")).isEmpty();
  }

  @Test
  void aCodeMeansWhatTheUserSays() throws IOException {
    Path file = labelled(edf(), "onset~duration~trial_type~value;20~10~event~3");

    assertThat(Info.spans(Info.of(file, "--seizure-labels", 3).get("seizures")))
        .containsExactly("20+10");
  }

  @Test
  void columnsThatContradictEachOtherLeaveTheRowUnknown() throws IOException {
    JsonNode info =
        Info.of(
            labelled(edf(), "onset~duration~trial_type~value;0~20~bckg~n/a;20~10~bckg~seizure"));

    assertThat(Info.spans(info.get("unknown_time"))).containsExactly("20+10");
    assertThat(info.get("notes").toString()).contains("line 3", "unclear");
  }

  @Test
  void edgesOnSeveralChannelsAreOneSeizure() {
    Path file =
        edf()
            .annotation(20, 0, "seizure start@@C3")
            .annotation(21, 0, "seizure start@@C4")
            .annotation(29, 0, "seizure end@@C3")
            .annotation(30, 0, "seizure end@@C4")
            .write(folder.resolve("a.edf"));

    assertThat(Info.spans(Info.of(file).get("seizures"))).containsExactly("20+10");
  }

  @Test
  void markersThatReachOutsideAnExportAreCropped() throws IOException {
    Path file =
        MatrixFiles.brainVision(
            folder.resolve("a.vhdr"),
            2000,
            "Comment,seizure,-299,800,0",
            "Comment,seizure start,1501,1,0",
            "Comment,seizure end,9001,1,0");

    assertThat(Info.spans(Info.of(file).get("seizures"))).containsExactly("0+5", "15+5");
  }

  @Test
  void aPartWhoseOnlySeizureLiesOutsideIsNotCalledSeizureFree() {
    JsonNode info = Info.of(edf().annotation(200, 30, "seizure").write(folder.resolve("a.edf")));

    assertThat(info.get("seizures").isNull()).isTrue();
    assertThat(info.get("notes").toString()).contains("'seizure' at 200 s");
  }

  @Test
  void anUnclearAnnotationIsNamedThoughThereAreNoLabels() {
    assertThat(
            Info.of(edf().annotation(20, 10, "seizure?").write(folder.resolve("a.edf")))
                .get("notes")
                .toString())
        .contains("'seizure?' at 20 s");
  }

  @Test
  void anAnnotatedSeizureThatTheLabelFileLacksIsNamed() throws IOException {
    JsonNode info =
        Info.of(
            labelled(edf().annotation(20, 10, "seizure"), "onset~duration~eventType;0~60~bckg"));

    assertThat(info.get("notes").toString()).contains("'seizure' at 20 s", "is not in");
  }

  @Test
  void aTableOfATasksEventsDoesNotHideTheAnnotations() throws IOException {
    JsonNode info =
        Info.of(labelled(edf().annotation(20, 10, "seizure"), "onset~duration~trial_type;5~0~go"));

    assertThat(Info.spans(info.get("seizures"))).containsExactly("20+10");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"20~10~sz~0.87654~C3", "20~10~sz~0.123450417~C3;40~5~bckg~0.123456789~n/a"})
  void decimalsAloneDoNotMakeLabelsIctussOwn(String rows) throws IOException {
    Path file = labelled(edf(), "onset~duration~eventType~confidence~channels;" + rows);

    assertThat(Info.spans(Info.of(file).get("seizures"))).containsExactly("20+10");
  }

  @Test
  void unreadTimeIsUnknownWithoutANote() throws IOException {
    JsonNode info = Info.of(labelled(edf(), "onset~duration~eventType;10~50~unread;20~10~sz"));

    assertThat(Info.spans(info.get("unknown_time"))).containsExactly("10+10", "30+30");
    assertThat(info.get("notes").toString()).doesNotContain("unread");
  }

  @Test
  void theTimeOfAnUnknownWordIsLeftOutAndCounted() throws IOException {
    Path file = labelled(edf(), "onset~duration~eventType;0~60~bckg;20~10~Anfall;25~10~Anfall");

    DataSets data = DataSets.discover(List.of(file), InputOverrides.NONE);

    assertThat(TrainingData.backgroundHours(data.recordings()) * 3600).isCloseTo(45, within(1e-9));
    assertThat(data.labelNotes())
        .singleElement()
        .asString()
        .contains("'anfall' (2)", "line 3", "15 s are left out");
  }

  @Test
  void aDetectionInUnknownTimeIsNeitherRightNorWrong() throws IOException {
    Path reference =
        Files.writeString(
            folder.resolve("a.tsv"),
            "onset\tduration\teventType\trecordingDuration\n1800\t1800\tunread\t3600\n");
    Path detections =
        Files.writeString(
            folder.resolve("b.tsv"), "onset\tduration\teventType\n100\t10\tsz\n2000\t10\tsz\n");

    JsonNode score = Cli.run("score", reference, detections, "--json").json();

    assertThat(score.at("/event/fp").asInt()).isEqualTo(1);
    assertThat(score.at("/event/fp_per_24h").asDouble()).isEqualTo(48);
    assertThat(score.at("/sample/fp").asInt()).isEqualTo(10);
  }

  @Test
  void anAlarmInUnknownTimeIsNoFalseStart() {
    double[] ends = IntStream.rangeClosed(4, 600).asDoubleStream().toArray();
    double[] scores = Arrays.stream(ends).map(end -> end > 310 && end < 340 ? 100 : -100).toArray();
    Model model = Models.resolve(Models.SCALP);
    double hop = model.conditioning().hopSeconds();
    double[] hops = Arrays.stream(ends).map(end -> end * hop).toArray();

    Tally tally =
        new Run(
                model,
                0,
                600 * hop,
                List.of(),
                List.of(new LabelledEvent(300 * hop, 100 * hop, "unknown")),
                hops,
                scores)
            .tally(0);

    assertThat(tally.falseStarts()).isZero();
    assertThat(tally.backgroundSeconds()).isCloseTo(500 * hop, within(1e-9));
    assertThat(
            new Run(model, 0, 600 * hop, List.of(), List.of(), hops, scores).tally(0).falseStarts())
        .isEqualTo(1);
  }

  @Property(tries = 200, seed = "1")
  void aUnionHoldsJustTheSecondsThatAreCoveredAndNotExcluded(@ForAll long seed) {
    var random = new Random(seed);
    Supplier<List<LabelledEvent>> spans =
        () ->
            Stream.generate(() -> LabelledEvent.seizure(random.nextInt(40), random.nextInt(10)))
                .limit(5)
                .toList();
    List<LabelledEvent> covered = spans.get();
    List<LabelledEvent> excluded = spans.get();

    List<LabelledEvent> union = LabelledEvent.union(covered, excluded, "unknown");

    for (int second = 0; second < 50; second++) {
      double middle = second + 0.5;
      Predicate<LabelledEvent> holds = span -> span.overlaps(middle, middle);
      assertThat(union.stream().filter(holds).count())
          .isEqualTo(
              covered.stream().anyMatch(holds) && excluded.stream().noneMatch(holds) ? 1 : 0);
    }
  }
}
