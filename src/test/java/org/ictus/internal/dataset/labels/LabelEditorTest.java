package org.ictus.internal.dataset.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The recording is the synthetic one, which lasts 75 s. */
class LabelEditorTest {
  @TempDir Path folder;
  private Recording recording;
  private Path table;

  @BeforeEach
  void unpack() throws IOException {
    Path file =
        Files.copy(
            Path.of("replay-recordings/synthetic-seizure_eeg.bdf"), folder.resolve("night.bdf"));
    recording = Recordings.open(file, InputOverrides.NONE);
    table = folder.resolve("night_events.tsv");
  }

  private static List<LabelledEvent> seizures(double... edges) {
    return IntStream.range(0, edges.length / 2)
        .mapToObj(i -> LabelledEvent.seizure(edges[2 * i], edges[2 * i + 1] - edges[2 * i]))
        .toList();
  }

  private String edited(String before, Charset encoding, double... edges) throws IOException {
    Files.writeString(table, before, encoding);
    new LabelEditor(recording).write(seizures(edges), List.of(), /* keepCopy= */ true);
    assertThat(new LabelEditor(recording).seizures())
        .map(label -> LabelledEvent.seizure(label.onsetSeconds(), label.durationSeconds()))
        .isEqualTo(seizures(edges));
    return Files.readString(table, encoding);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16"})
  void changesOnlyTheCellsThatItMust(String encoding) throws IOException {
    String before =
        "# by Zoë\r\nnurse\tonset\tduration\teventType\r\n\"a\tb\r\nc\"\t5\t3\tsz_foc\r\né\t20\t1\tseizure?\r\nx\tsoon\t1\tsz\r\n\t40\t2\tartifact\r\ny\t50.125\t5\tgnsz\r\nz\t60\t5\tsz";

    String after = edited(before, Charset.forName(encoding), 4, 9, 30, 35, 50.125, 55.125);

    assertThat(after)
        .isEqualTo(
            before
                .replace("\t5\t3\t", "\t4.00\t5.00\t")
                .replace("\t40\t", "n/a\t30.00\t5.00\tsz\r\n\t40\t")
                .replace("z\t60\t5\tsz", ""));
    assertThat(new LabelEditor(recording).warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("line 5", "seizure?"),
            second -> assertThat(second).contains("soon"));
    assertThat(
            Files.readString(
                folder.resolve("night_events.tsv.original"), Charset.forName(encoding)))
        .isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      onset;duration;label~10,5;5;sz~ | onset;duration;label~12,00;8,00;sz~30,00;5,00;sz~
      start,stop,label,by~10,15,sz,"A, B"~ | start,stop,label,by~12.00,20.00,sz,"A, B"~30.00,35.00,sz,n/a~
      onset duration type~ 10  5 sz~ | onset duration type~ 12.00  8.00 sz~30.00 5.00 sz~
      onset,duration,type~10,n/a,seizure start~15,0,seizure end~ | onset,duration,type~12.00,n/a,seizure start~20.00,0.00,seizure end~30.00,5.00,sz~
      onset,duration,type,channel~10,5,sz,F7~13,1,sz,T3~ | onset,duration,type,channel~12.00,8.00,sz,F7~13,1,sz,T3~30.00,5.00,sz,n/a~
      """)
  void writesAsTheTableIsWritten(String before, String after) throws IOException {
    assertThat(edited(before.replace('~', '\n'), StandardCharsets.UTF_8, 12, 20, 30, 35))
        .isEqualTo(after.replace('~', '\n'));
  }

  @Test
  void aTableThatLosesItsLastSeizureStillSaysThatThereIsNone() throws IOException {
    assertThat(edited("onset\tduration\ttype\n5\t5\tsz\n", StandardCharsets.UTF_8))
        .isEqualTo("onset\tduration\ttype\n0.00\t75.00\tbckg\n");
  }

  @Test
  void leavesAFileThatIsNoTableAndSetsItsOwnDetectionsAside() throws IOException {
    Files.writeString(table, "Seizure at 3 o'clock\n");
    assertThatThrownBy(() -> new LabelEditor(recording).write(seizures(1, 2), List.of(), true))
        .hasMessageContaining("move it away");
    assertThat(table).hasContent("Seizure at 3 o'clock");

    String detections =
        LabelWriter.szCore(
            List.of(new LabelWriter.Finding(LabelledEvent.seizure(20, 9), 0.9, List.of("F7"))),
            75,
            null);
    Files.writeString(folder.resolve("night_events.tsv.original"), "older");
    assertThat(edited(detections, StandardCharsets.UTF_8, 1, 2)).hasLineCount(2);
    assertThat(folder.resolve("night_events.tsv.original")).hasContent("older");
    assertThat(folder.resolve("night_events.tsv.original-2")).hasContent(detections);
  }

  @Test
  void afterAnyEditsTheLabelReaderFindsWhatWasAskedFor() throws IOException {
    var random = new Random(22);
    Files.writeString(
        table, "onset\tduration\teventType\tby\n3\t9\tsz\tA\n8\t9\tsz\tB\n70\t0\tlights off\tC\n");
    for (int round = 0; round < 100; round++) {
      List<LabelledEvent> seizures =
          seizures(
              random
                  .ints(0, 76)
                  .distinct()
                  .limit(2L * random.nextInt(4))
                  .sorted()
                  .asDoubleStream()
                  .toArray());
      List<LabelledEvent> unread =
          LabelledEvent.union(
              seizures(
                  random
                      .ints(0, 76)
                      .distinct()
                      .limit(2L * random.nextInt(4))
                      .sorted()
                      .asDoubleStream()
                      .toArray()),
              seizures,
              "unknown");

      new LabelEditor(recording)
          .write(
              seizures,
              unread.stream().map(at -> new Period(at.onsetSeconds(), at.endSeconds())).toList(),
              false);

      Labels read = LabelFinder.beside(recording);
      assertThat(read.seizures()).as("round %s", round).isEqualTo(seizures);
      assertThat(read.unknownTime()).as("round %s", round).isEqualTo(unread);
      assertThat(table).content().contains("70\t0\tlights off\tC\n");
    }
  }
}
