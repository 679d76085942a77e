package org.ictus.internal.dataset.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.recording.Read.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Read;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorpusListsTest {
  @TempDir Path folder;

  private Labels siena(String fileName, String list) {
    SafeFiles.replace(folder.resolve("Seizures-list-PN06.txt"), list);
    return LabelFinder.beside(Read.open(recording(fileName, "23.58.00", 600)));
  }

  private Path recording(String name, String start, int seconds) {
    return new EdfBuilder(seconds)
        .startTime(start)
        .signals(32, List.of("EEG C3"))
        .write(folder.resolve(name));
  }

  @Test
  void everyChbMitSummaryGivesAllItsSeizuresByFile() throws IOException {
    List<Path> summaries =
        InputFiles.walk(Shared.path("data/formats/chbmit")).stream()
            .filter(file -> file.toString().endsWith(".txt"))
            .toList();
    int recordings = 0;
    int seizures = 0;
    for (Path summary : summaries) {
      for (String line : Files.readAllLines(summary)) {
        if (line.startsWith("File Name: ")) {
          recordings++;
          seizures +=
              ChbMitSummary.read(summary, null, line.substring("File Name: ".length()).strip())
                  .truthWithin(15_000)
                  .seizures()
                  .size();
        }
      }
    }

    // The counts of lines that begin "File Name" and that hold a seizure's "Start Time".
    assertThat(List.of(summaries.size(), recordings, seizures)).containsExactly(15, 447, 133);
    assertThat(
            ChbMitSummary.read(summaries.get(0), null, "chb01_03.edf").truthWithin(3600).seizures())
        .containsExactly(LabelledEvent.seizure(2996, 40));
    assertThat(ChbMitSummary.read(summaries.get(0), null, "chb01_99.edf")).isNull();
  }

  @Test
  void aFaultInASummarySpoilsOnlyItsOwnRecording() {
    SafeFiles.replace(
        folder.resolve("chb30-summary.txt"),
        """
        File Name: chb30_01.edf
        Number of Seizures in File: 2
        Seizure 1 Start Time: 5 seconds
        Seizure 1 End Time: 9 seconds

        File Name: chb30_02.edf
        Number of Seizures in File: 1
        Seizure Start Time:  12 seconds
        Seizure End Time: 19 seconds
        """);
    recording("chb30_01.edf", "10.00.00", 30);
    recording("chb30_02.edf", "11.00.00", 30);

    DataSets found = DataSets.discover(List.of(folder), InputOverrides.NONE);

    assertThat(found.recordings())
        .flatMap(LabelledRecording::seizures)
        .containsExactly(LabelledEvent.seizure(12, 7));
    assertThat(found.leftOut())
        .singleElement()
        .satisfies(
            left ->
                assertThat(left.reason()).contains("chb30-summary.txt, line 1", "2 seizure(s)"));
  }

  @Test
  void theSienaListLoadsButForPn00Dash3() throws IOException {
    Files.copy(
        Shared.path("data/formats/siena/Seizures-list-PN00.txt"),
        folder.resolve("Seizures-list-PN00.txt"));
    recording("PN00-1.edf", "19.39.33", 2605);
    recording("PN00-2.edf", "02.18.17", 2282);
    recording("PN00-3.edf", "18.15.44", 2489);
    recording("PN00-4.edf", "20.51.43", 2082);
    recording("PN00-5.edf", "22.22.04", 2123);

    DataSets found = DataSets.discover(List.of(folder), InputOverrides.NONE);

    assertThat(found.recordings())
        .flatMap(LabelledRecording::seizures)
        .containsExactly(
            LabelledEvent.seizure(1143, 70),
            LabelledEvent.seizure(1220, 54),
            LabelledEvent.seizure(1006, 74),
            LabelledEvent.seizure(904, 67));
    assertThat(found.leftOut())
        .singleElement()
        .satisfies(
            left -> {
              assertThat(left.file()).hasFileName("PN00-3.edf");
              assertThat(left.reason()).contains("Seizures-list-PN00.txt, line 58", "long after");
            });
  }

  @Test
  void reportsEachCorrectionToASienaList() {
    Labels labels =
        siena(
            "PN06-1.edf",
            """
            File name: PNO6-1.edf
            Registration start time:2 0.58.00
            Seizure start time: 23:59.30
            Seizure end time: 00:00:30
            Start time: 00.03.00 (CLINICAL ONSET); 00.03.06 (ELECTRIC ONSET)
            End time: 00.03.36
            """);

    assertThat(labels.seizures())
        .containsExactly(LabelledEvent.seizure(90, 60), LabelledEvent.seizure(306, 30));
    assertThat(String.join("\n", labels.notes()))
        .contains(
            "line 1: took 'PNO6-1.edf'",
            "line 2: read '2 0.58.00'",
            "own start time, 23:58:00",
            "line 3: read '23:59.30'",
            "line 4: took this time to be after midnight",
            "as 00:03:06");
  }

  @Test
  void aNameWithoutANumberMeansAPatientsOnlyFile() {
    String list = "File name: PN06-.edf\nStart time: 23.59.00\nEnd time: 23.59.10\n";

    assertThat(siena("PN06-1.edf", list).seizures()).containsExactly(LabelledEvent.seizure(60, 10));
    assertThat(siena("PN06-2.edf", list)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "23.59.40 opure 23.59.20,not one clear time",
    "23.79.40,not one clear time",
    "23.58.50,ends before it starts"
  })
  void refusesWhatStaysDoubtfulByLine(String end, String reason) {
    assertRefused(
        () ->
            siena(
                "PN06-1.edf",
                "File name: PN06-1.edf\nSeizure start time: 23.59.00\nSeizure end time: " + end),
        "line 3",
        reason);
  }
}
