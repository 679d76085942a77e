package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.matrix.MatrixFiles;
import org.ictus.internal.testing.EdfBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BreaksTest {
  @TempDir Path folder;

  private static List<String> gaps(Path file, Object... flags) {
    return Info.spans(Info.of(file, flags).get("gaps"));
  }

  private static EdfBuilder edf() {
    return new EdfBuilder(20).signals(100, List.of("C3", "C4"));
  }

  /** Ten seconds at 100 Hz, under a column of times. */
  private Path table(IntFunction<String> timeOfRow) throws IOException {
    return Files.writeString(
        folder.resolve("a.csv"),
        IntStream.range(0, 1000)
            .mapToObj(row -> timeOfRow.apply(row) + "," + MatrixFiles.value(row, 0) + ".5\n")
            .collect(Collectors.joining("", "time,C3\n", "")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boundary",
        "BAD_boundary",
        "EDGE boundary",
        "New Segment/",
        "Comment/boundary",
        "-99",
        "Segment: REC START LTM",
        "Recording resumed",
        "BAD boundary@@C3"
      })
  void anAnnotatedJoinIsASplice(String text) {
    assertThat(gaps(edf().annotation(7, 0, text).write(folder.resolve("a.edf"))))
        .containsExactly("7+0.25");
  }

  @Test
  void theRecordersOwnStartIsNoSplice() {
    assertThat(gaps(edf().annotation(0.5, 0, "Recording starts").write(folder.resolve("a.edf"))))
        .isEmpty();
  }

  @Test
  void aJoinAtAGapAddsNothing() {
    assertThat(gaps(edf().pause(5, 3).annotation(8, 0, "boundary").write(folder.resolve("a.edf"))))
        .containsExactly("5+3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7~0~BAD boundary~1|7+0.25",
        "7~300~n/a~boundary|7+0.25",
        "7~n/a~n/a~-99|7+0.25",
        "7~2~BAD_ACQ_SKIP~4|7+2"
      })
  void theEventsTableMarksBreaksToo(String row, String gap) throws IOException {
    Files.writeString(
        folder.resolve("a_events.tsv"),
        ("onset~duration~trial_type~value\n1~2~seizure~2\n" + row).replace('~', '\t'));

    JsonNode info = Info.of(edf().write(folder.resolve("a_eeg.edf")));

    assertThat(Info.spans(info.get("gaps"))).containsExactly(gap);
    assertThat(info.get("unknown_time")).isEmpty();
  }

  @Test
  void aPauseKeepsItsLengthWhenSummerTimeEnds() throws IOException {
    Path file =
        MatrixFiles.brainVision(
            folder.resolve("a.vhdr"),
            1000,
            "New Segment,,1,1,0,20201025025950000000",
            "New Segment,,501,1,0,20201025020005000000");

    assertThat(Info.inZone("Europe/Berlin", () -> gaps(file))).containsExactly("5+10");
  }

  @Test
  void persystsPauseKeepsItsLengthWhenSummerTimeBegins() throws IOException {
    Path file =
        MatrixFiles.persyst(folder.resolve("a.lay"), 1000, "[SampleTimes]~0=7190~500=10805~");
    Files.writeString(
        file,
        Files.readString(file).replace("03/02/2021", "03/29/2020").replace("23:59:58", "01:59:50"));

    assertThat(Info.inZone("Europe/Berlin", () -> gaps(file))).containsExactly("5+10");
  }

  @ParameterizedTest
  @ValueSource(strings = {"uuuu-MM-dd HH:mm:ss.SS", "uuuu-MM-dd'T'HH:mm:ss.SSXXX"})
  void aTablesClockMayBePutBack(String form) throws IOException {
    Path file =
        table(
            row ->
                DateTimeFormatter.ofPattern(form, Locale.ROOT)
                    .format(
                        Instant.parse("2020-10-25T00:59:54Z")
                            .plusMillis(10L * row + (row < 500 ? 0 : 10_000))
                            .atZone(ZoneId.of("Europe/Berlin"))));

    assertThat(Info.inZone("Europe/Berlin", () -> gaps(file))).containsExactly("5+10");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 10, 10_000})
  void aGivenRateKeepsATablesGapsWhateverItsUnitOfTime(double step) throws IOException {
    assertThat(
            gaps(table(row -> Numbers.plain(step * (row < 500 ? row : row + 300))), "--rate", 100))
        .containsExactly("5+3");
  }

  @Test
  void withAGivenRateTimeThatBeginsAnewIsASplice() throws IOException {
    assertThat(gaps(table(row -> Numbers.plain(row % 600 / 100.0)), "--rate", 100))
        .containsExactly("6+0.25");
  }

  @Test
  void withAGivenRateARowWithNoTimeIsNoGap() throws IOException {
    assertThat(gaps(table(row -> row == 400 ? "" : Numbers.plain(row / 100.0)), "--rate", 100))
        .isEmpty();
  }

  @Test
  void labelsThatGiveTheLengthWithItsPausesStayWhereTheyAre() throws IOException {
    Path file =
        MatrixFiles.brainVision(
            folder.resolve("a.vhdr"),
            1000,
            "New Segment,,1,1,0,20200301220000000000",
            "New Segment,,501,1,0,20200301220105000000");
    Files.writeString(
        folder.resolve("a_events.tsv"),
        "onset\tduration\teventType\trecordingDuration\n66\t2\tsz\t70\n");

    assertThat(Info.spans(Info.of(file).get("seizures"))).containsExactly("66+2");
  }

  @Test
  void aLabelInAGapIsRemarked() throws IOException {
    Files.writeString(folder.resolve("a_events.tsv"), "onset\tduration\teventType\n8\t4\tsz\n");

    assertThat(Info.of(edf().pause(5, 30).write(folder.resolve("a.edf"))).get("notes").toString())
        .contains("line 2: the seizure from 8 s to 12 s lies wholly in a gap");
  }
}
