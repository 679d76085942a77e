package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.reading.FileReading;
import org.ictus.internal.reading.SpanExport;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each input of {@code ../shared/failing}, with the right result that its README gives. */
class FailingInputsTest {
  private static JsonNode info(String file, Object... flags) {
    return Info.of(Shared.path("failing/" + file), flags);
  }

  private static String spans(JsonNode list) {
    return String.join(" ", Info.spans(list));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channel-annotation/channel-annotation.edf|25+25",
        "value-beside-type/sub-01_task-rest_eeg.edf|25+25",
        "split-export/part1.edf|25+25",
        "split-export-before/part2.edf|25+25",
        "bids-negative/sub-01_task-a_eeg.vhdr|0+5 12+5",
        "bids-inherit/sub-01/eeg/sub-01_task-a_eeg.vhdr|5+10",
        "bv-pause/night.vhdr|68+10"
      })
  void theSeizuresAreFound(String file, String seizures) {
    assertThat(spans(info(file).get("seizures"))).isEqualTo(seizures);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "split-export/part1.edf|'seizure' at 200 s: the seizure from 200 s to 230 s lies outside",
        "split-export-before/part2.edf|'seizure' at -35 s: the seizure from -35 s to -10 s lies outside",
        "bids-negative/sub-01_task-a_eeg.vhdr|line 2: the seizure from -3 s to 5 s lies partly outside",
        "bv-pause/night.vhdr|count stored samples",
        "latin1-annotation/latin1-annotation.edf|not UTF-8, so their letters are lost. Give the true encoding with --encoding",
        "gbk-note/gbk-note.edf|not UTF-8, so their letters are lost. Give the true encoding with --encoding"
      },
      quoteCharacter = '"')
  void aNoteSaysWhatWasOdd(String file, String note) {
    assertThat(info(file).get("notes").toString()).contains(note);
  }

  @ParameterizedTest
  @CsvSource({
    "bids-inherit/sub-01/eeg/sub-01_task-a_eeg.vhdr, 2020-03-01T22:15:00",
    "anonymised-date/anonymised-date.edf, 1921-03-14T10:00:00"
  })
  void theStartIsTheFullestThatIsGiven(String file, String start) {
    assertThat(info(file).get("start").asText()).isEqualTo(start);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boundary-99/boundary-99.set",
        "edf-boundary/edf-boundary.edf",
        "biosemi-pause/biosemi-pause.bdf"
      })
  void aJoinIsASplice(String file) {
    assertThat(spans(info(file).get("gaps"))).isEqualTo("30+0.25");
  }

  @ParameterizedTest
  @CsvSource({
    "latin1-annotation/latin1-annotation.edf, windows-1252, größerer Anfall",
    "gbk-note/gbk-note.edf, GBK, 癫痫发作"
  })
  void theGivenEncodingReadsAnnotationsAndTheirLabels(String file, String encoding, String text) {
    JsonNode info = info(file, "--encoding", encoding, "--seizure-labels", text);

    assertThat(info.get("annotations").findValuesAsText("text")).contains(text);
    assertThat(spans(info.get("seizures"))).isEqualTo("25+25");
    assertThat(info.get("notes").toString()).doesNotContain("--encoding");
  }

  @ParameterizedTest
  @CsvSource({
    "impedance-labels/impedance-labels.edf, 1 2 1-2",
    "bids-bipolar/sub-01_task-a_eeg.vhdr, Fp1-F7 F7-T7 P7-O1 Fp2-F8 F8-T8 T8-P8 P8-O2",
    "ahdr/vamp.eeg, Fp1 F7 T7 P7"
  })
  void theseChannelsAreEeg(String file, String labels) {
    assertThat(Read.open(Shared.path("failing/" + file)).layout().labels())
        .containsExactly(labels.split(" ", -1));
  }

  @Test
  void vAmpsUnnamedColumnIsSteppedOver() throws IOException {
    FloatBuffer stored =
        ByteBuffer.wrap(Files.readAllBytes(Shared.path("failing/ahdr/vamp.eeg")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();

    assertThat(Read.channel(Read.open(Shared.path("failing/ahdr/vamp.ahdr")), 3))
        .containsExactly(
            IntStream.range(0, 2560).mapToDouble(row -> stored.get(5 * row + 3)).toArray());
  }

  @Test
  void aPauseKeepsItsLengthAcrossTheChangeToSummerTime() {
    assertThat(Info.inZone("Europe/Berlin", () -> spans(info("bv-dst/night.vhdr").get("gaps"))))
        .isEqualTo("5+10");
  }

  @Test
  void deepBurstSuppressionIsEeg() {
    JsonNode info = info("burst-suppression/synthetic-deep.edf");

    assertThat(info.get("eeg_refused").isNull()).isTrue();
    assertThat(info.get("notes").toString()).doesNotContain("amplitude");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSecondOffTheScaleDoesNotFlattenAnExport(boolean bdf, @TempDir Path folder)
      throws IOException {
    Recording source =
        Read.open(Shared.path("failing/export-off-scale/export-off-scale-float.set"));
    StreamLayout layout = source.layout();
    Path export = folder.resolve("export.edf");

    SpanExport.write(
        FileReading.open(source), new Period(0, source.durationSeconds()), bdf, export);

    int samples = (int) (20 * layout.rateHz());
    for (int channel = 0; channel < layout.channelCount(); channel++) {
      assertThat(Arrays.copyOf(Read.channel(Read.open(export), channel), samples))
          .containsExactly(Arrays.copyOf(Read.channel(source, channel), samples), within(0.5));
    }
  }
}
