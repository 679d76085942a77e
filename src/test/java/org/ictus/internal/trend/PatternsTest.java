package org.ictus.internal.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.testing.Patterns.around;
import static org.ictus.internal.testing.Patterns.generalised;
import static org.ictus.internal.testing.Patterns.moments;
import static org.ictus.internal.testing.Patterns.rhythm;
import static org.ictus.internal.testing.Patterns.sharpWave;
import static org.ictus.internal.testing.Patterns.train;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.pattern.PatternStream;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.Patterns;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Patterns, from samples to spans. */
class PatternsTest {
  private static Patient resting(int seconds) {
    return new Patient(1, 128, seconds, EdfBuilder.TEN_TWENTY);
  }

  private static DoubleUnaryOperator discharges(double hz) {
    return train(moments(hz, 0.05, 2), 400, sharpWave(0.025, 0.4));
  }

  @ParameterizedTest
  @CsvSource({
    "LPD, left, 0.5",
    "LPD, right, 2.5",
    "GPD, bilateral, 1",
    "GPD, bilateral, 2",
    "LRDA, right, 0.5",
    "LRDA, left, 2.5",
    "GRDA, bilateral, 1.5"
  })
  void aPatternGetsItsNameSideFrequencyAndSpan(PatternKind kind, String side, double hz) {
    Patient patient =
        resting(60)
            .add(
                15,
                45,
                kind.periodic() ? discharges(hz) : rhythm(hz, 200, 0.1),
                kind.lateralised() ? around(side.equals("left") ? "T7" : "T8", 2) : generalised());

    assertThat(Findings.of(patient).patterns())
        .singleElement()
        .satisfies(
            span -> {
              assertThat(span.kind()).isEqualTo(kind);
              assertThat(span.side()).isEqualTo(side);
              assertThat(span.frequencyHz()).isCloseTo(hz, within(0.12));
              assertThat(span.onsetSeconds()).isCloseTo(15, within(4.0));
              assertThat(span.endSeconds()).isCloseTo(45, within(4.0));
            });
  }

  @Test
  void fastDischargesDoNotPassForHalfAsMany() {
    assertThat(Findings.of(resting(30).add(0, 30, discharges(3.5), around("T7", 2))).patterns())
        .isNotEmpty()
        .allSatisfy(span -> assertThat(span.frequencyHz()).isCloseTo(3.5, within(0.15)));
  }

  @Test
  void aChangeOfSideOrFrequencyBeginsAnotherSpan() {
    Patient patient =
        resting(120)
            .add(0, 40, discharges(2), around("T7", 2))
            .add(40, 80, discharges(1), around("T7", 2))
            .add(80, 120, discharges(1), around("T8", 2));

    List<PatternSpan> spans = Findings.of(patient).patterns();

    assertThat(spans)
        .map(span -> span.side() + " " + Math.round(span.frequencyHz()))
        .containsExactly("left 2", "left 1", "right 1");
    assertThat(spans.get(1).onsetSeconds())
        .isGreaterThanOrEqualTo(spans.get(0).endSeconds())
        .isCloseTo(40, within(5.0));
    assertThat(spans.get(2).onsetSeconds())
        .isGreaterThanOrEqualTo(spans.get(1).endSeconds())
        .isCloseTo(80, within(5.0));
  }

  static Stream<Arguments> lookalikes() {
    double[] beats = moments(1.2, 0.02, 3);
    return Stream.of(
        argumentSet(
            "blinks",
            train(beats, 300, t -> Patterns.bell(t, 0.07)),
            Patterns.field(at -> Math.exp(0.7 * (at.y() - 4)))),
        argumentSet(
            "the heart",
            train(beats, 250, Patterns.heartbeat()),
            Patterns.field(at -> at.x() / 8 + at.y() / 20)),
        argumentSet("a popping electrode", discharges(1.2), around("C3", 0.1)),
        argumentSet("a pulse under an electrode", rhythm(1.2, 200, 0.3), around("P8", 0.1)),
        argumentSet("alpha", rhythm(10, 100, 0), around("O1", 3)));
  }

  @ParameterizedTest
  @MethodSource("lookalikes")
  void aLookalikeIsExaminedAndIsNoPattern(
      DoubleUnaryOperator wave, ToDoubleFunction<String> field) {
    Findings found = Findings.of(resting(40).add(0, 40, wave, field));

    assertThat(found.patterns()).isEmpty();
    assertThat(found.soughtSeconds()).isGreaterThan(25);
  }

  @Test
  void noSpanCrossesAGapAndEachIsToldWhenItStarts() {
    Patient patient = resting(60).add(0, 60, discharges(1.5), generalised());
    var told = new ArrayList<String>();
    var stream =
        new PatternStream(
            patient.layout(),
            new PatternSpan.Listener() {
              @Override
              public void started(PatternSpan soFar) {
                told.add("started " + Math.round(soFar.onsetSeconds() / 10));
              }

              @Override
              public void ended(PatternSpan whole) {
                told.add("ended " + Math.round(whole.endSeconds() / 10));
              }
            });
    long[] shift = {0};

    patient.feed(
        64,
        block -> {
          long gap = shift[0] == 0 && block.firstSample() >= 30 * 128 ? 100 * 128 : 0;
          shift[0] += gap;
          block.place(block.firstSample() + shift[0], gap, 0);
          stream.accept(block);
        });
    stream.finish();

    assertThat(told).containsExactly("started 0", "ended 3", "started 13", "ended 16");
  }

  @Test
  void theChunksSizeChangesNothing() {
    Patient patient = resting(30).add(5, 25, discharges(1.5), generalised());

    assertThat(Findings.of(patient.layout(), to -> patient.feed(1, to)).patterns())
        .hasSize(1)
        .isEqualTo(Findings.of(patient).patterns());
  }

  @Test
  void aHeadbandCannotTell() {
    Findings found =
        Findings.of(
            new Patient(1, 128, 30, List.of("TP9", "AF7", "AF8", "TP10"))
                .add(0, 30, discharges(1), around("F7", 2)));

    assertThat(found.patterns()).isEmpty();
    assertThat(found.soughtSeconds()).isZero();
    assertThat(found.background().posteriorRhythmHz()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "irr05, 0, LPD, left",
    "sparcnet05, 20, LPD, right",
    "sparcnet09, 20, GPD, bilateral",
    "irr17, 0, GRDA, bilateral"
  })
  void clipsOnWhichAllExpertsAgreeAreNamedAsTheyNameThem(
      String clip, double from, PatternKind kind, String side) {
    Findings found =
        Findings.of(Shared.path("data/iiic/sub-%s/sub-%<s_icu_eeg.edf".formatted(clip)));

    assertThat(found.mainPattern(from, from + 10).map(span -> span.kind() + span.side()))
        .contains(kind + side);
  }

  @Test
  void detectWritesThePatternsAndTheWatchedShare(@TempDir Path folder) throws IOException {
    Path file = resting(42).add(10, 42, discharges(1), around("T8", 2)).write(folder, "lpd");

    assertThat(Cli.run("detect", file, "--out", folder.resolve("found"), "--trends").exitCode())
        .isZero();

    JsonNode scan = Json.MAPPER.readTree(folder.resolve("found/lpd_scan.json").toFile());
    assertThat(scan.get("patterns"))
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.get("pattern").asText() + found.get("side").asText())
                  .isEqualTo("lpdright");
              assertThat(found.get("onset_s").asDouble()).isCloseTo(10, within(3.0));
              assertThat(found.get("duration_s").asDouble()).isCloseTo(32, within(4.0));
              assertThat(found.get("frequency_hz").asDouble()).isCloseTo(1, within(0.1));
            });
    List<String> rows = Files.readAllLines(folder.resolve("found/lpd_trends.csv"));
    assertThat(rows.get(0)).endsWith(",patterns_sought,watched");
    assertThat(rows.subList(2, 9)).allMatch(row -> row.endsWith(",1,1"));
  }
}
