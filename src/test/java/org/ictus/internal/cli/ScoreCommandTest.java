package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ictus.internal.common.Json;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreCommandTest {
  @TempDir Path folder;

  /** Spans are written as {@code 100-140 200-210}. */
  private Path labels(String name, String spans, double seconds) {
    List<LabelledEvent> events =
        Pattern.compile("([\\d.]+)-([\\d.]+)")
            .matcher(spans)
            .results()
            .map(
                span ->
                    LabelledEvent.seizure(
                        Double.parseDouble(span.group(1)),
                        Double.parseDouble(span.group(2)) - Double.parseDouble(span.group(1))))
            .toList();
    LabelWriter.writeReviewed(folder.resolve(name), events, seconds, null);
    return folder.resolve(name);
  }

  private static String counts(JsonNode scoring) {
    return scoring.get("tp") + " " + scoring.get("fp") + " " + scoring.get("fn");
  }

  @ParameterizedTest
  @CsvSource({
    "100-140, 60-71, 1 0 0, 1, 0, 0 11 40",
    "100-140, 60-70 200-210, 0 2 1, 0, 48, 0 20 40",
    "none, 500-510 599-610 700-710, 0 2 0, 0, 48, 0 31 0",
    "1000-1700, 1010-1020, 1 0 2, 0.5, 0, 10 0 690",
    "100-140, 110-800, 1 2 0, 0.5, 48, 30 660 10",
    "300-320, 200-210 280-290, 1 0 0, 1, 0, 0 20 20",
    "100-120 180-200, none, 0 0 1, 0, 0, 0 0 40",
    "100-130 230-260, 120-240, 2 0 0, 1, 0, 20 100 40",
    // Beyond the published eight: out of order, cut to whole seconds, and an alarm that never
    // stops.
    "230-260 100-130, 120-240, 2 0 0, 1, 0, 20 100 40",
    "100.9-140.9, 60-70.9, 0 1 1, 0, 24, 0 10 40",
    "none, 0-3600, 0 12 0, 0, 288, 0 3600 0"
  })
  void givesSzCoresAnswers(
      String reference, String detections, String event, double f1, double perDay, String sample) {
    JsonNode score =
        Cli.run(
                "score",
                labels("r.tsv", reference, 3600),
                labels("d.tsv", detections, 3600),
                "--json")
            .json();

    assertThat(counts(score.get("event"))).isEqualTo(event);
    assertThat(counts(score.get("sample"))).isEqualTo(sample);
    assertThat(score.at("/event/f1").asDouble()).isEqualTo(f1);
    assertThat(score.at("/event/fp_per_24h").asDouble()).isEqualTo(perDay);
    assertThat(score.at("/event/sensitivity").isNull()).isEqualTo(reference.equals("none"));
    assertThat(score.at("/event/precision").isNull()).isEqualTo(detections.equals("none"));
  }

  @Test
  void sumsEachSubjectThenAveragesThoseThatAreDefined() {
    labels("ref/sub-01/a_events.tsv", "100-140", 3600);
    labels("out/sub-01/a_events.tsv", "100-140", 3600);
    labels("ref/sub-02/a_events.tsv", "100-140 1000-1040", 3600);
    labels("out/sub-02/a_events.tsv", "100-140", 3600);
    labels("ref/sub-02/missing_events.tsv", "100-140", 3600);
    labels("ref/sub-02/short_events.tsv", "100-140", 3600);
    labels("out/sub-02/short_events.tsv", "none", 3599);
    labels("ref/sub-03/a_events.tsv", "none", 3600);
    labels("out/sub-03/a_events.tsv", "none", 3600);
    labels("out/sub-04/extra_events.tsv", "100-140", 3600);

    Cli run = Cli.run("score", folder.resolve("ref"), folder.resolve("out"), "--json");

    assertThat(counts(run.json().get("event"))).isEqualTo("2 0 3");
    assertThat(counts(run.json().at("/subjects/02/event"))).isEqualTo("1 0 3");
    assertThat(run.json().at("/subject_mean/event/sensitivity").asDouble())
        .isEqualTo((1 + 0.25) / 2);
    assertThat(run.err())
        .contains(
            "missing_events.tsv has no output",
            "short_events.tsv is for 3599 s",
            "extra_events.tsv has no reference");
    assertThat(Cli.run("score", folder.resolve("ref"), folder.resolve("out")).out())
        .containsPattern("Subject mean +0.625");
  }

  @Test
  void labelTablesOfAnyNameAreMatched() {
    labels("ref/night.tsv", "100-140", 3600);
    labels("out/night.tsv", "100-140", 3600);

    JsonNode score =
        Cli.run("score", folder.resolve("ref"), folder.resolve("out"), "--json").json();

    assertThat(counts(score.get("event"))).isEqualTo("1 0 0");
  }

  @Test
  void aRefusedLabelFileIsNamedAndTheRestAreScored() {
    labels("ref/a_events.tsv", "100-140", 3600);
    labels("ref/b_events.tsv", "5000-5040", 3600);
    labels("out/a_events.tsv", "100-140", 3600);

    Cli run = Cli.run("score", folder.resolve("ref"), folder.resolve("out"), "--json");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("b_events.tsv, line 2");
    assertThat(counts(Json.tree(run.out()).get("event"))).isEqualTo("1 0 0");
  }

  @Test
  void refusesPathsThatCannotBeMatched() {
    Path file = labels("ref/sub-01/a_events.tsv", "100-140", 3600);
    labels("out/a_events.tsv", "100-140", 3600);

    assertThat(Cli.run("score", folder.resolve("ref"), folder.resolve("out")).err())
        .contains("same level");
    assertThat(Cli.run("score", file, folder.resolve("out")).err())
        .contains("two label files or two folders");
    assertThat(Cli.run("score", file, folder.resolve("absent")).err()).contains("no such file");
  }

  @Test
  void equalSubjectsOfTwoSetsAreScoredApart() {
    for (String subject :
        List.of("a/sub-01", "b/sub-01", "b/sub-02", "a/sub-chb01", "b/sub-chb01")) {
      labels("ref/" + subject + "/x_events.tsv", "100-140", 3600);
      labels("out/" + subject + "/x_events.tsv", "100-140", 3600);
    }

    JsonNode score =
        Cli.run("score", folder.resolve("ref"), folder.resolve("out"), "--json").json();

    assertThat(score.get("subjects").fieldNames())
        .toIterable()
        .containsExactly("02", "a/01", "b/01", "chb01");
  }

  @Test
  void detectionsOfNearlyTheSameLengthAreScoredAndOthersRefused() {
    Path reference = labels("r.tsv", "100-140", 3600);

    assertThat(
            counts(
                Cli.run("score", reference, labels("d.tsv", "100-140", 3601), "--json")
                    .json()
                    .get("event")))
        .isEqualTo("1 0 0");
    Cli half = Cli.run("score", reference, labels("d.tsv", "100-140", 1800));
    assertThat(half.exitCode()).isEqualTo(2);
    assertThat(half.err()).contains("1800 s", "3600 s");
  }
}
