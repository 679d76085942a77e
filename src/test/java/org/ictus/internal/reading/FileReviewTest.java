package org.ictus.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.Seizure;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What reviewing does to a file's labels. The synthetic recording's alarm is at about 14-53 s of
 * 75.
 */
class FileReviewTest {
  private static final String HEADER = "onset\tduration\teventType\tnurse\n";

  @TempDir Path folder;
  private Path file;
  private Path table;

  @BeforeEach
  void copyTheRecording() throws IOException {
    file =
        Files.copy(
            Path.of("replay-recordings/synthetic-seizure_eeg.bdf"), folder.resolve("night.bdf"));
    table = folder.resolve("night_events.tsv");
  }

  private FileReading open() {
    return FileReading.open(Recordings.open(file, InputOverrides.NONE));
  }

  private FileReading analysed(OperatingPoint level) {
    FileReading reading = open();
    reading.analyse(Models.resolve(Models.SCALP), level);
    return reading;
  }

  private static Period at(Reading reading, double fromSeconds, double toSeconds) {
    double start = reading.span().orElseThrow().from();
    return new Period(start + fromSeconds, start + toSeconds);
  }

  private static Mark mark(Reading reading, double fromSeconds, double toSeconds) {
    return Edits.missed(reading, at(reading, fromSeconds, toSeconds), Actor.NOBODY);
  }

  private static Mark only(Reading reading, Mark.Kind kind) {
    List<Mark> marks = reading.marks().stream().filter(mark -> mark.kind() == kind).toList();
    assertThat(marks).hasSize(1);
    return marks.get(0);
  }

  private static void judge(Reading reading, Mark.Kind kind, String verdict) {
    Edits.review(reading, only(reading, kind), verdict, null, null, Actor.NOBODY);
  }

  private static String spans(Stream<Period> periods, double zero) {
    return periods
        .map(at -> Math.round(at.from() - zero) + "-" + Math.round(at.to() - zero))
        .collect(Collectors.joining(" "));
  }

  private static String spans(List<LabelledEvent> events) {
    return spans(
        events.stream().map(event -> new Period(event.onsetSeconds(), event.endSeconds())), 0);
  }

  private static String shown(Reading reading) {
    return spans(reading.stay().seizures().stream().map(Seizure::period), at(reading, 0, 0).from());
  }

  private Labels labels() {
    return LabelFinder.beside(Recordings.open(file, InputOverrides.NONE));
  }

  private void correct(String regex, String replacement) throws IOException {
    Files.writeString(table, Files.readString(table).replaceFirst(regex, replacement));
  }

  @Test
  void correctionsByHandShowAndAreKept() throws IOException {
    FileReading first = analysed(OperatingPoint.NORMAL);
    judge(first, Mark.Kind.SEIZURE, Review.SEIZURE);
    mark(first, 60, 65);
    correct("[\\d.]+\t[\\d.]+\tsz", "20\t10\tsz_foc");
    correct("60.00\t5.00\tsz.*\n", "");

    FileReading second = analysed(OperatingPoint.NORMAL);
    assertThat(List.of(shown(first), shown(second))).containsOnly("20-30");
    mark(second, 70, 72);

    assertThat(spans(labels().seizures())).isEqualTo("20-30 70-72");
    assertThat(table).content().contains("20\t10\tsz_foc");
    correct("20\t10\tsz_foc.*\n", "");
    assertThat(only(second, Mark.Kind.SEIZURE).verdict()).isEqualTo(Review.FALSE);
  }

  @Test
  void anUnclearRowIsNamedAndNoRowOrColumnIsLost() throws IOException {
    String theirs = HEADER + "2\t1\tartifact\tno\n5\t3\tseizure?\tmaybe\n20\t10\tsz\tyes\n";
    Files.writeString(table, theirs);
    FileReading reading = open();

    mark(reading, 60, 65);

    assertThat(reading.warnings()).singleElement().asString().contains("line 3", "seizure?");
    assertThat(shown(reading)).isEqualTo("20-30 60-65");
    assertThat(table).hasContent(theirs + "60.00\t5.00\tsz\tn/a\n");
  }

  @Test
  void whatTwoProcessesMarkAtOnceAllHolds() throws Exception {
    FileReading here = open();
    Process there =
        Cli.process("review", file, "--http", "0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      var api =
          new Api(
              there
                  .inputReader()
                  .lines()
                  .filter(line -> line.startsWith("Review page: "))
                  .findFirst()
                  .orElseThrow()
                  .split(" ", -1)[2]);
      String bed = "api/beds/" + api.get("page/ward").at("/beds/0/id").asText();
      for (int i = 0; i < 10; i++) {
        Period theirs = at(here, 4 * i, 4 * i + 1);
        var sent =
            CompletableFuture.runAsync(
                () ->
                    api.post(
                        bed + "/missed-seizure",
                        "{'onset_at':'%s','end_at':'%s'}"
                            .formatted(theirs.fromAt(), theirs.toAt())));
        mark(here, 4 * i + 2, 4 * i + 3);
        sent.join();
      }
    } finally {
      there.destroyForcibly().onExit().join();
    }

    assertThat(labels().seizures()).hasSize(20);
    assertThat(here.marks())
        .filteredOn(mark -> mark.review() != null)
        .hasSize(20)
        .noneMatch(mark -> mark.id().startsWith(Mark.LABEL));
  }

  @Test
  void onlyWhatWasPassedOrJudgedIsBackground() {
    FileReading reading = analysed(OperatingPoint.NORMAL);
    String alarm =
        spans(Stream.of(only(reading, Mark.Kind.SEIZURE).period(0)), at(reading, 0, 0).from());

    Mark marked = mark(reading, 65, 70);
    assertThat(spans(labels().unknownTime())).isEqualTo("0-65 70-75");
    Edits.remove(reading, marked, Actor.NOBODY);
    assertThat(spans(labels().unknownTime())).isEqualTo("0-75");

    Edits.pass(reading, at(reading, 0, 10), Actor.NOBODY);
    Edits.pass(reading, at(reading, 10, 75), Actor.NOBODY);
    assertThat(spans(labels().unknownTime())).as("the alarm has no verdict").isEqualTo(alarm);

    judge(reading, Mark.Kind.SEIZURE, Review.FALSE);
    assertThat(labels().unknownTime()).isEmpty();
    assertThat(labels().seizures()).isEmpty();

    Edits.remove(reading, only(reading, Mark.Kind.PASSED), Actor.NOBODY);
    assertThat(spans(labels().unknownTime())).isEqualTo("0-" + alarm.replace('-', ' ') + "-75");
  }

  @Test
  void aVerdictHoldsAtAnotherSensitivity() {
    FileReading strict = analysed(new OperatingPoint(Sensitivity.LOW, 3.0));
    assertThat(only(strict, Mark.Kind.SEIZURE).id())
        .isNotEqualTo(only(analysed(OperatingPoint.NORMAL), Mark.Kind.SEIZURE).id());

    judge(strict, Mark.Kind.SEIZURE, Review.FALSE);

    assertThat(only(analysed(OperatingPoint.NORMAL), Mark.Kind.SEIZURE).verdict())
        .isEqualTo(Review.FALSE);
  }

  @Test
  void aDetectionsVerdictNeitherStretchesNorRemovesALabel() throws IOException {
    String theirs = HEADER + "20\t10\tsz\tyes\n";
    Files.writeString(table, theirs);
    FileReading reading = analysed(OperatingPoint.NORMAL);

    judge(reading, Mark.Kind.SEIZURE, Review.SEIZURE);
    assertThat(table).hasContent(theirs);
    assertThat(shown(open())).isEqualTo("20-30");

    Period wider = at(reading, 15, 45);
    Edits.review(
        reading,
        only(reading, Mark.Kind.SEIZURE),
        Review.SEIZURE,
        wider.from(),
        wider.to(),
        Actor.NOBODY);
    assertThat(table).hasContent(HEADER + "15.00\t30.00\tsz\tyes\n");

    judge(open(), Mark.Kind.SEIZURE, Review.FALSE);
    assertThat(table).hasContent(HEADER + "20.00\t10.00\tsz\tyes\n");
  }

  @Test
  void whateverIsEditedByHandOrOnThePageTheyAgreeAndNoOtherLabelMoves() throws IOException {
    var random = new Random(22);
    FileReading reading = analysed(OperatingPoint.NORMAL);
    Files.writeString(table, HEADER + "0\t75\tbckg\tx\n");
    for (int step = 0; step < 40; step++) {
      int from = random.nextInt(68);
      int to = from + 1 + random.nextInt(7);
      List<Mark> marks =
          reading.marks().stream().filter(mark -> mark.kind().takesVerdict()).toList();
      Mark some = marks.get(random.nextInt(marks.size()));
      Period span = at(reading, from, to);
      List<LabelledEvent> far =
          labels().seizures().stream()
              .filter(
                  label ->
                      !label.overlaps(from - 1, to + 1)
                          && !at(reading, label.onsetSeconds() - 1, label.endSeconds() + 1)
                              .overlaps(some.period(0).hull(some.reviewed(null).period(0))))
              .toList();
      switch (random.nextInt(6)) {
        case 0 -> correct("\\z", "%s\t%s\tsz\tx\n".formatted(from, to - from));
        case 1 -> {
          correct(".*\tsz\t.*\n", "");
          far = List.of();
        }
        case 2 -> mark(reading, from, to);
        case 3 -> Edits.review(reading, some, Review.SEIZURE, span.from(), span.to(), Actor.NOBODY);
        default ->
            Edits.review(
                reading,
                some,
                random.nextBoolean() ? Review.SEIZURE : Review.FALSE,
                null,
                null,
                Actor.NOBODY);
      }

      List<Mark> judged = reading.marks().stream().filter(mark -> mark.review() != null).toList();
      assertThat(
              spans(
                  Period.union(Seizure.among(judged, 0).stream().map(Seizure::period).toList())
                      .stream(),
                  at(reading, 0, 0).from()))
          .as("step %s", step)
          .isEqualTo(spans(labels().seizures()));
      assertThat(LabelledEvent.union(far, labels().seizures(), "lost"))
          .as("step %s", step)
          .isEmpty();
    }
  }

  @Test
  void anExportHasTheEcgAndOnlyTheLabelsThatStand() throws IOException {
    var edf = new EdfBuilder(60).annotation(10, 10, "seizure").annotation(30, 10, "Seizure");
    EdfBuilder.TEN_TWENTY.forEach(
        label -> edf.signal(label, 256, seconds -> 50 * Math.sin(20 * seconds)));
    file = edf.signal("ECG", 128, seconds -> 10 * seconds).write(folder.resolve("night.edf"));
    FileReading reading = open();
    Edits.review(
        reading, reading.mark("label-10000").orElseThrow(), Review.FALSE, null, null, Actor.NOBODY);
    Period moved = at(reading, 32, 38);
    Edits.review(
        reading,
        reading.mark("label-30000").orElseThrow(),
        Review.SEIZURE,
        moved.from(),
        moved.to(),
        Actor.NOBODY);
    file = folder.resolve("span.edf");

    SpanExport.write(reading, at(reading, 5, 55), /* bdf= */ false, file);

    assertThat(spans(labels().seizures())).isEqualTo("27-33");
    assertThat(labels().unknownTime()).isEmpty();
    assertThat(open().kept().ecg(Period.ALWAYS).orElseThrow().microvolts(0))
        .hasSize(50 * 256)
        .satisfies(
            ecg -> {
              for (int i = 0; i < ecg.length; i++) {
                assertThat((double) ecg[i]).isCloseTo(10 * (5 + i / 256.0), within(0.2));
              }
            });
  }

  @Test
  void anExportSaysWhatNobodyHasRead() throws IOException {
    FileReading reading = open();
    mark(reading, 20, 30);
    Edits.pass(reading, at(reading, 0, 20), Actor.NOBODY);
    file = folder.resolve("span.bdf");

    SpanExport.write(reading, at(reading, 10, 50), /* bdf= */ true, file);

    assertThat(spans(labels().unknownTime())).isEqualTo("20-40");
  }
}
