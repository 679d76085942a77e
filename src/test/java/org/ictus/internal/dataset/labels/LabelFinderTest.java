package org.ictus.internal.dataset.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.ictus.internal.recording.Read.assertRefused;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Read;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelFinderTest {
  private static final String SZCORE =
      """
      onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration
      10.50\t20.00\tsz\tn/a\tn/a\t2021-03-02 10:00:00\t100.00
      60.00\t5.25\tsz_foc_ia\tn/a\tn/a\t2021-03-02 10:00:00\t100.00
      """;
  private static final String TUSZ_HEAD =
      "# version = csv_v1.0.0\n# duration = 100.00 secs\n#\nchannel,start_time,stop_time,label,confidence\n";

  @TempDir Path folder;

  private static EdfBuilder edf() {
    return new EdfBuilder(100).signals(32, List.of("C3"));
  }

  private Labels labels(EdfBuilder edf) {
    return LabelFinder.beside(Read.open(edf.write(folder.resolve("a.edf"))));
  }

  private Labels labels(String name, String text) {
    SafeFiles.replace(folder.resolve(name), text);
    return labels(edf());
  }

  @Test
  void ordinaryVariationsOfAnEventsFileGiveTheSameSeizures() throws IOException {
    List<String> variations =
        List.of(
            SZCORE,
            SZCORE.replace('\t', ','),
            SZCORE.replace('\t', ' '),
            SZCORE.replace('\t', ';').replace('.', ','),
            SZCORE.replace('.', ','),
            SZCORE.replace("\t", "\u00a0\t"),
            SZCORE.replaceAll("[^\t\n]+", "\"$0\""),
            SZCORE.replace("\n", "\r\n\r\n\t\t\r\n"),
            SZCORE.toUpperCase(Locale.ROOT),
            SZCORE
                .replace("sz_foc_ia", "sz-foc-ia")
                .replace("eventType", "trial_type")
                .replace("onset", "Onset (s)"),
            SZCORE.replaceFirst("n/a\t2021", "\"a note\non two lines\"\t2021"),
            SZCORE.replaceFirst("\n", "\ns\ts\t\t\t\t\t-\n"),
            "\ufeffSeizures of the first night\n\n" + SZCORE,
            "Label\tEnd\tStart\nsz_foc_ia\t65.25\t60\nphotic\tn/a\t3\nSeizure\t30.5\t10.5");
    for (String text : variations) {
      for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
        Files.writeString(folder.resolve("A_Events.TSV"), text, charset);

        assertThat(labels(edf()).seizures())
            .as(text)
            .containsExactly(
                LabelledEvent.seizure(10.5, 20), new LabelledEvent(60, 5.25, "sz_foc_ia"));
      }
    }
  }

  @Test
  void noLabelFileIsNotSeizureFree() {
    assertThat(labels(edf())).isNull();
    assertThat(labels(edf().annotation(5, 1, "eyes closed"))).isNull();
    assertRefused(
        () -> labels("a_events.tsv", "onset\tduration\teventType\n"),
        "neither a seizure nor background");
    assertRefused(
        () -> labels("a_events.tsv", "onset\tduration\ttrial_type\n1\t0\tstimulus\n"),
        "neither a seizure nor background");
    assertRefused(() -> labels("a_events.tsv", ""), "a_events.tsv", "not a label table");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "20;-5;sz|ends before it starts",
        "20;0;sz|lasts 0 s",
        "soon;5;sz|is not a number",
        "\"#DIV/0!\";5;sz|is not a number",
        "20;n/a;sz|is not a number",
        "20;5;seizure?|unclear",
        "20;5;0;5;sz|5 cells"
      })
  void refusesADoubtfulRowByFileAndLine(String row, String reason) {
    assertRefused(
        () -> labels("a_events.tsv", "onset;duration;eventType\n0;5;bckg\n" + row + "\n"),
        "a_events.tsv, line 3",
        reason);
  }

  @Test
  void aSeizureThatJustOverrunsEndsWithTheRecording() {
    assertThat(labels("a_events.tsv", "onset\tduration\teventType\n90\t11\tsz\n").seizures())
        .containsExactly(LabelledEvent.seizure(90, 10));
  }

  @Test
  void overlappingTuszRowsAreOneSeizureOfTheirMainType() {
    String rows =
        "FP1-F7,0,10,bckg,1.0\nFP1-F7,10,30,cpsz,1.0\nF7-T3,12,35,cpsz,1.0\nC3-P3,30,36,gnsz,1.0\nC3-P3,50,60,nesz,1.0\n";

    assertThat(labels("a.csv", TUSZ_HEAD + rows).seizures())
        .containsExactly(new LabelledEvent(10, 26, "cpsz"));
    assertThat(labels("a.csv_bi", TUSZ_HEAD + "TERM,9.5,36.0000,seiz,1.0000\n").seizures())
        .containsExactly(new LabelledEvent(9.5, 26.5, "cpsz"));
  }

  @Test
  void aTuszFileWithoutRowsIsSeizureFree() {
    assertThat(labels("a.csv_bi", TUSZ_HEAD).seizures()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"a.tse,gnsz", "a.tse_bi,seiz"})
  void readsTuszVersionOne(String name, String type) {
    String text =
        "version = tse_v1.0.0\n\n0.0000 10.2775 bckg 1.0000\n10.2775 35.7775 "
            + type
            + " 1.0000\n35.7775 100.0000 bckg 1.0000\n";

    assertThat(labels(name, text).seizures())
        .containsExactly(new LabelledEvent(10.2775, 25.5, type));
    assertRefused(() -> labels(name, text.replace("v1.0", "v2.0")), "only version 1");
    assertRefused(() -> labels(name, ""), "is empty");
  }

  @Test
  void takesSeizuresFromAnnotationsButNeverIctussOwn() {
    EdfBuilder edf =
        edf()
            .annotation(5, 10, "Seizure")
            .annotation(20, 9, "Ictus seizure")
            .annotation(40, Double.NaN, "sz onset")
            .annotation(52, Double.NaN, "SZ END")
            .annotation(70, 3, "seizure?");

    Labels labels = labels(edf);

    assertThat(labels.seizures())
        .containsExactly(LabelledEvent.seizure(5, 10), LabelledEvent.seizure(40, 12));
    assertThat(labels.remarks()).singleElement().asString().contains("'seizure?'");
    assertThat(labels.unknownTime()).containsExactly(new LabelledEvent(70, 3, "unknown"));
    assertThat(labels(edf().annotation(20, 9, "Ictus seizure"))).isNull();
    assertRefused(
        () -> labels(edf().annotation(20, Double.NaN, "seizure")), "at 20 s", "no duration");
  }

  @Test
  void detectionsBecomeLabelsOnlyOnceReviewed() {
    var findings =
        List.of(new LabelWriter.Finding(LabelledEvent.seizure(5, 10), 0.9, List.of("=C3\tP3")));
    String detected = LabelWriter.szCore(findings, 100, null);

    assertThat(detected).endsWith("\n5.00\t10.00\tsz\t0.900000417\t_C3_P3\tn/a\t100.00\n");
    assertThat(labels("a.csv_bi", LabelWriter.tusz(findings, 100, "a"))).isNull();
    assertThat(labels("a_events.tsv", detected)).isNull();
    assertThat(labels("a_events.tsv", detected.replace("0.900000417", "n/a")).seizures())
        .containsExactly(LabelledEvent.seizure(5, 10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tonic-clonic",
        "Tonic Clonic Seizure",
        "GTCS",
        "absence",
        "focal_to_bilateral_tonic_clonic",
        "myoclonic",
        "Complex partial",
        "status epilepticus",
        "Seizure 2",
        "electrographic seizure",
        "seizure (focal)"
      })
  void usualWordsForSeizuresAreSeizures(String word) {
    assertThat(
            labels("a_events.tsv", "onset\tduration\teventType\n0\t10\tbckg\n10\t5\t" + word + "\n")
                .seizures())
        .containsExactly(LabelledEvent.seizure(10, 5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "non-epileptic seizure",
        "no seizure",
        "post-ictal",
        "left temporal",
        "absence of alpha",
        "tonic REM"
      })
  void theirLookalikesAreNot(String word) {
    assertThat(
            labels("a_events.tsv", "onset\tduration\teventType\n0\t10\tbckg\n10\t5\t" + word + "\n")
                .seizures())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "sz_onset,sz_offset",
    "Seizure Start,Seizure End",
    "start of seizure,end of seizure",
    "ictal onset,ictal offset",
    "seizure1 start,seizure1 stop"
  })
  void aStartRowAndAnEndRowAreOneSeizureInEitherOrder(String start, String end) {
    String table = "onset\tduration\ttrial_type\n40\tn/a\t" + end + "\n10\t0\t" + start + "\n";

    assertThat(labels("a_events.tsv", table).seizures())
        .containsExactly(LabelledEvent.seizure(10, 30));
    assertRefused(
        () -> labels("a_events.tsv", table + "60\t0\t" + start + "\n"),
        "line 4",
        "no 'seizure end'");
  }

  @Test
  void unknownLabelsAreNamedAndCountedUntilAFlagSaysWhatTheyMean() {
    Labels unexplained =
        labels(
            "a_events.tsv",
            "onset\tduration\teventType\n0\t10\tbckg\n10\t5\tAnfall\n20\t5\tAnfall\n30\t5\tchew\n");

    Cli explained =
        Cli.run(
            "info",
            folder.resolve("a.edf"),
            "--json",
            "--seizure-labels",
            "anfall",
            "--background-labels",
            "chew");

    assertThat(unexplained.notes())
        .singleElement()
        .asString()
        .contains("'anfall' (2), 'chew' (1)", "--seizure-labels");
    assertThat(Cli.run("train", folder, "--out", folder.resolve("m.model")).err())
        .contains("'anfall' (2)");
    assertThat(explained.json().get("seizures")).hasSize(2);
    assertThat(explained.out()).doesNotContain("Unknown labels");
  }

  @Test
  void fiveDecimalsAreSomeonesOwnUnlessTheFirstReleasesSummaryLiesBesideItsRows() {
    String own = SZCORE.replace("\tn/a\tn/a", "\t0.91234\tn/a");
    String released = own.replace("sz_foc_ia", "sz").replace("n/a", "F8-T8");

    assertThat(labels("a_events.tsv", own).seizures()).hasSize(2);
    assertThat(labels("a_events.tsv", released).notes())
        .singleElement()
        .asString()
        .contains("0.1.0");
    assertThat(labels("a_scan.json", "{}")).isNull();
    assertThat(labels("a_events.tsv", own).seizures()).hasSize(2);
  }

  @Test
  void remarksOnASeizuresCourseDoNotSplitIt() {
    EdfBuilder described =
        edf()
            .annotation(10, Double.NaN, "tonic-clonic onset")
            .annotation(30, Double.NaN, "tonic-clonic end");
    EdfBuilder marked =
        edf()
            .annotation(10, Double.NaN, "sz onset")
            .annotation(15, Double.NaN, "clinical seizure onset")
            .annotation(20, Double.NaN, "clonic")
            .annotation(30, Double.NaN, "sz end");

    assertThat(labels(described).seizures())
        .isEqualTo(labels(marked).seizures())
        .containsExactly(LabelledEvent.seizure(10, 20));
  }

  @Test
  void aStartWithALengthAndNoEndIsTheWholeSeizure() {
    assertThat(
            labels("a_events.tsv", "onset\tduration\teventType\n10\t20\tsz_focal_onset\n")
                .seizures())
        .extracting(LabelledEvent::onsetSeconds, LabelledEvent::durationSeconds)
        .containsExactly(tuple(10.0, 20.0));
  }
}
