package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.testing.Patterns.around;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.StreamSupport;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.reading.Edits;
import org.ictus.internal.reading.FileReading;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Browser;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Copies;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.Patterns;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A synthetic night in small: a seizure, periodic discharges, a treatment, and burst suppression.
 */
class CourseTest {
  private static final int SECONDS = 480;
  private static final int TREATED_SECONDS = 240;
  private static final double[] DISCHARGES = Patterns.moments(1.25, 0.05, 1);

  @TempDir static Path played;
  private static double zero;
  private static String treatedAt;

  /** The periodic discharges, as they were listed before their end. */
  private static JsonNode going;

  private static JsonNode dischargesMeanwhile;

  @TempDir Path folder;

  private static Patient night() {
    return new Patient(1, 128, SECONDS, EdfBuilder.TEN_TWENTY)
        .add(
            60,
            100,
            Patterns.train(Patterns.moments(3.5, 0.03, 2), 400, Patterns.sharpWave(0.02, 0.5)),
            around("T7", 2))
        .add(
            150,
            230,
            Patterns.train(DISCHARGES, 300, Patterns.sharpWave(0.025, 0.4)),
            around("T8", 2))
        .scale(TREATED_SECONDS, SECONDS, t -> t % 10 < 8 ? 0.06 : 1);
  }

  private static double[] samples(Patient patient) {
    DoubleStream.Builder all = DoubleStream.builder();
    patient.feed(
        500,
        block ->
            Arrays.stream(
                    block.microvolts(),
                    block.offset(),
                    block.offset() + block.count() * block.channels())
                .forEach(all));
    return all.build().toArray();
  }

  private static JsonNode pattern(Api api, String bedPath) {
    return StreamSupport.stream(api.get(bedPath + "/stay").get("marks").spliterator(), false)
        .filter(
            mark ->
                mark.get("found_pattern").asText().equals("lpd")
                    && mark.get("side").asText().equals("right"))
        .findFirst()
        .orElseThrow();
  }

  /** Whether the detector rings for large periodic discharges is not in question here. */
  private static void callAlarmsFalse(Rig rig, Instant from) {
    rig.seizures().stream()
        .filter(alarm -> Instant.parse(alarm.onsetAt()).isAfter(from))
        .forEach(alarm -> rig.api.post(Rig.verdictOn(alarm), "{'verdict':'false'}"));
  }

  /** The night is played once. A test that changes it takes a copy. */
  @BeforeAll
  static void playTheNight() throws InterruptedException {
    Patient patient = night();
    double[] samples = samples(patient);
    try (var rig = new Rig(played)) {
      rig.begin(0, patient.layout());
      rig.feed(0, patient.layout(), samples, 0, 200);
      zero = Period.seconds(Instant.parse(rig.at(0)));
      going = pattern(rig.api, Rig.BED_PATH);
      dischargesMeanwhile =
          rig.api.get(Rig.BED_PATH + "/discharges?from=" + rig.at(170) + "&to=" + rig.at(180));
      rig.feed(0, patient.layout(), samples, 200, SECONDS);
      treatedAt = rig.at(TREATED_SECONDS);
      callAlarmsFalse(rig, Instant.parse(rig.at(120)));
      rig.api.post(
          Rig.BED_PATH + "/notes",
          "{'at':'" + treatedAt + "','text':'<i>Midazolam</i>','treatment':true}");
    }
  }

  private Path copyOfTheNight() throws IOException {
    return Copies.of(played, folder.resolve("state"));
  }

  @Test
  void aPatternIsListedWithEachDischargeWhileItGoesOn() {
    assertThat(going.get("end_at").isNull()).isTrue();
    assertThat(
            dischargesMeanwhile
                .get("at")
                .valueStream()
                .mapToDouble(at -> Period.seconds(Instant.parse(at.asText())) - zero - 150)
                .toArray())
        .hasSizeGreaterThan(10)
        .containsExactly(
            Arrays.stream(DISCHARGES).filter(at -> at > 20 && at < 30).toArray(), within(0.08));
  }

  @Test
  void aVerdictThatDoesNotFitItsMarkIsRefused() throws IOException {
    try (var rig = new Rig(copyOfTheNight())) {
      String review = Rig.BED_PATH + "/marks/" + going.get("id").asText() + "/review";

      assertThat(
              List.of(
                  "{\"verdict\":\"seizure\"}",
                  "{\"verdict\":\"lrda\",\"side\":\"up\"}",
                  "{\"verdict\":\"gpd\",\"side\":\"left\"}"))
          .map(body -> rig.api.send("POST", review, body).statusCode())
          .containsOnly(400);
      assertThat(
              rig.api
                  .send("POST", Rig.verdictOn(rig.seizures().get(0)), "{\"verdict\":\"lpd\"}")
                  .statusCode())
          .isEqualTo(400);
      assertThat(rig.api.send("POST", review, "{\"verdict\":\"lpd\"}").statusCode()).isEqualTo(200);
    }
  }

  @Test
  void aNightIsComparedAndCorrectedOnThePageAndSummedUpAsCorrected() throws IOException {
    Path state = copyOfTheNight();
    Browser browser = Browser.shared();
    try (var rig = new Rig(state)) {
      browser.open(rig.address() + "#" + Rig.BED + "/trends");
      browser.click("#open-compare");
      browser.awaitText("#before-after td:nth-child(2)", "LPD right, 1.");
      browser.awaitText(
          "#before-after td:nth-child(3)",
          "burst suppression (80% suppressed, 8 s between bursts)");
      browser.click("[data-close]");

      browser.click("#mark-filter [value=patterns]");
      browser.click("#alarms [data-id='" + going.get("id").asText() + "'] .open");
      Eventually.holds(() -> assertThat(browser.texts("#traces [aria-busy=false]")).isNotEmpty());
      browser.click("#pattern-name [value='LRDA left']");
      browser.awaitText("#alarms .opened", "corrected from LPD");
    } finally {
      browser.leave();
    }

    assertThat(Cli.run("report", "--state", state, "--json").json().get("summary").asText())
        .containsSubsequence(
            "In short: 1 seizure at",
            "LRDA left from",
            "Treatment at",
            "<i>Midazolam</i>",
            "to the end: burst suppression",
            "No seizure was found in the last 6 min",
            "Background:",
            "continuous",
            "burst suppression (8",
            "Patterns:",
            "frequent",
            "confirmed by a person",
            "Seizures: 1 seizure: 0 confirmed by a person, 1 found only by Ictus. Left",
            "Treatments:",
            "Impression:");
    assertThat(Cli.run("alarms", "--state", state, "--events", "--json").out())
        .containsSubsequence("pattern.started", "pattern.ended", "judged a pattern");
  }

  @Test
  void theReportComparesTheTimeBeforeATreatmentWithTheTimeAfter() {
    JsonNode report = Cli.run("report", "--state", played, "--compare", treatedAt, "--json").json();

    assertThat(report.at("/compare/before/seizures").asInt()).isEqualTo(1);
    assertThat(report.requiredAt("/compare/after/seizures").asInt()).isZero();
    assertThat(report.at("/compare/duration_s").asDouble()).isCloseTo(240, within(0.1));
    assertThat(report.at("/treatments/0/compare/after/background/suppression_percent").asDouble())
        .isCloseTo(80, within(2.0));
    assertThat(report.at("/compare/before/prevalence/0/share").asDouble())
        .isCloseTo(80 / 240.0, within(0.03));
  }

  @Test
  void aStretchsShareInSeizureIsNotCalledItsBurden() {
    JsonNode report = Cli.run("report", "--state", played, "--json").json();
    JsonNode before = report.at("/treatments/0/compare/before");
    double share = before.get("seizure_s").asDouble() / before.get("watched_s").asDouble();

    assertThat(before.get("burden").asDouble()).isCloseTo(share, within(1e-4));
    assertThat(report.get("summary").asText())
        .contains("before: 1 seizure, " + Math.round(100 * share) + "% of the watched time;")
        .containsOnlyOnce("burden");
  }

  @Test
  void inShortTellsOfBurstSuppressionThatHasPassed() {
    Path file =
        new Patient(1, 128, 450, EdfBuilder.TEN_TWENTY)
            .scale(150, 300, t -> t % 10 < 8 ? 0.06 : 1)
            .write(folder, "recovery");

    assertThat(Cli.run("report", file, "--text").out().lines())
        .filteredOn(line -> line.startsWith("In short:"))
        .singleElement()
        .asString()
        .containsPattern(
            "Background from \\S+ to [\\d:]+: burst suppression\\. Background from \\S+ to the end: ")
        .containsOnlyOnce("continuous");
  }

  @Test
  void aTreatmentsNameStaysTextInTheReportsPage() throws IOException {
    Path page = folder.resolve("night.html");

    Cli.run("report", "--state", copyOfTheNight(), "--compare", treatedAt, "--out", page);

    assertThat(page).content().contains("&lt;i&gt;Midazolam").doesNotContain("<i>Midazolam");
  }

  @Test
  void aCorrectedPatternOfAFileOutlastsTheReviewAndIsNoLabel() throws IOException {
    Path file = night().cut(140, 200).write(folder, "clip");
    Files.delete(folder.resolve("clip_events.tsv"));
    FileReading reading = FileReading.open(Recordings.open(file, InputOverrides.NONE));
    reading.analyse(Models.resolve(Models.SCALP), OperatingPoint.NORMAL);
    Mark found =
        reading.marks().stream().filter(mark -> mark.pattern() != null).findFirst().orElseThrow();

    Edits.correct(reading, found, new Review(Review.FALSE, null, null, null, null), Actor.NOBODY);

    assertThat(folder.resolve("clip_events.tsv")).doesNotExist();
    assertThat(Cli.run("report", file, "--text").out())
        .contains(
            "No periodic discharges or rhythmic delta were found",
            "Judged false, and not counted: 1 pattern");
    assertThat(Cli.run("report", file, "--compare", "5s").err())
        .contains("--compare needs some time on both sides");
  }

  @Test
  void theLiveScreenNamesThePatternAndTakesATreatment() throws Exception {
    Patient patient =
        new Patient(1, 256, 48, EdfBuilder.TEN_TWENTY)
            .add(
                0,
                48,
                Patterns.train(Patterns.moments(1, 0, 1), 300, Patterns.sharpWave(0.025, 0.4)),
                around("T7", 2));
    double[] samples = samples(patient);
    Browser browser = Browser.shared();
    try (var rig = new Rig(folder)) {
      rig.begin(0, patient.layout());
      rig.feed(0, patient.layout(), samples, 0, 48);
      rig.keepLooping(0, patient.layout().channelCount(), samples);
      callAlarmsFalse(rig, Instant.EPOCH);
      browser.open(rig.address());

      browser.awaitText("#pattern", "LPD left, 1.0 Hz");
      browser.awaitText("#background", "continuous");
      browser.click("#open-treatment");
      browser.type("#note", "Levetiracetam");
      browser.click("#save-note");

      browser.awaitText("#now #open-compare", "Compare");

    } finally {
      browser.leave();
    }
  }
}
