package org.ictus.internal.recording.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Read;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.contents.Gap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XdfTest {
  @TempDir Path folder;

  private Recording open(byte[] bytes) throws IOException {
    return Read.open(Files.write(folder.resolve("session.xdf"), bytes));
  }

  private static XdfBuilder twoSecondsOfEeg() {
    return new XdfBuilder()
        .stream(5, "motion", "Accelerometer", 50, "double64", "x/g/").stream(
                7, "amp", "EEG", 100, "float32", "C3/microvolts/EEG", "Pz//Trigger", "C4/mV/EEG")
            .clockOffset(7, 1000, 50)
            .samples(5, 3, 10, (body, i) -> body.putDouble(1))
            .samples(7, 1000, 200, (body, i) -> body.putFloat(i).putFloat(0).putFloat(-i / 1024f));
  }

  @Test
  void takesTheEegStreamWithEachChannelsUnit() throws IOException {
    Recording recording = open(twoSecondsOfEeg().bytes());

    assertThat(recording.layout()).isEqualTo(StreamLayout.of(100, List.of("C3", "C4")));
    assertThat(Read.channel(recording, 1)).hasSize(200).endsWith(-199_000 / 1024.0);
    assertThat(recording.notes()).containsExactly("Left out, as not EEG: x, Pz.");
    assertThat(recording.contents().means()).startsWith(1, 99.5);
  }

  @Test
  void aSenderThatRestartsItsClockLeavesAGapOfTheTrueLength() throws IOException {
    XdfBuilder xdf =
        twoSecondsOfEeg().stream(9, "notes", "Markers", 0, "string", "//")
            .samples(7, 20, 100, (body, i) -> body.putFloat(500 + i).putFloat(0).putFloat(0))
            .clockOffset(7, 21, 1035)
            .marker(9, 1055.5, "eyes shut");

    Recording recording = open(xdf.bytes());

    assertThat(recording.gaps()).containsExactly(new Gap(2, 3));
    assertThat(Read.channel(recording, 0)[500]).isEqualTo(500);
    assertThat(recording.annotations())
        .singleElement()
        .satisfies(note -> assertThat(note.onsetSeconds()).isCloseTo(5.5, within(1e-6)));
  }

  @Test
  void markersAreLabelsUnlessIctusSentThem() throws IOException {
    for (String sender : List.of("nurse", "ictus-bed-1")) {
      XdfBuilder xdf = twoSecondsOfEeg().stream(9, sender, "Markers", 0, "string", "//");

      Labels labels =
          LabelFinder.beside(
              open(
                  xdf.marker(9, 1050.5, "seizure start").marker(9, 1051.5, "seizure end").bytes()));

      assertThat(labels != null).isEqualTo(sender.equals("nurse"));
    }
  }

  @Test
  void readsSignedIntegers() throws IOException {
    XdfBuilder xdf =
        new XdfBuilder()
            .stream(1, "amp", "EEG", 100, "int16", "//")
                .samples(1, 0, 3, (body, i) -> body.putShort((short) (200 * i - 200)));

    assertThat(Read.channel(open(xdf.bytes()), 0)).containsExactly(-200, 0, 200);
  }

  @Test
  void aFileCutShortGivesItsWholeChunks() throws IOException {
    byte[] whole =
        twoSecondsOfEeg()
            .samples(7, 1002, 100, (body, i) -> body.putFloat(0).putFloat(0).putFloat(0))
            .bytes();

    Recording recording = open(Arrays.copyOf(whole, whole.length - 50));

    assertThat(recording.durationSeconds()).isEqualTo(2);
    assertThat(recording.notes()).anyMatch(note -> note.contains("cut short"));
  }

  @Test
  void refusesAFileOfMarkersAlone() {
    byte[] markers =
        new XdfBuilder()
            .stream(1, "notes", "Markers", 0, "string", "//").marker(1, 0, "hello").bytes();

    assertThatThrownBy(() -> open(markers))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no EEG");
  }

  @Test
  void takesMneLslsPowerOfTenAndNamesAnEmptyTwin() throws IOException {
    XdfBuilder xdf =
        new XdfBuilder()
            .stream(1, "amp", "EEG", 100, "float32", "C3/-6/eeg").stream(
                    2, "amp", "EEG", 100, "float32", "C3/-6/eeg")
                .samples(2, 0, 200, (body, i) -> body.putFloat(i));

    Recording recording = open(xdf.bytes());

    assertThat(Read.channel(recording, 0)).endsWith(199);
    assertThat(recording.notes()).singleElement().asString().contains("empty", "C3");
  }

  @Test
  void afterDamageAnywhereReadingResumesAtTheNextBoundary() throws IOException {
    XdfBuilder xdf = new XdfBuilder().stream(1, "amp", "EEG", 1000, "float32", "C3/uV/EEG");
    int samplesBegin = xdf.bytes().length;
    for (int chunk = 0; chunk < 40; chunk++) {
      int first = 500 * chunk;
      xdf.samples(1, first / 1000.0, 500, (body, i) -> body.putFloat((first + i) % 997)).boundary();
    }
    int chunkBytes = (xdf.bytes().length - samplesBegin) / 40;
    for (int offset : List.of(0, 3, 5, 8, 13, 1000)) {
      byte[] bytes = xdf.bytes();
      int at = samplesBegin + 20 * chunkBytes + offset;
      Arrays.fill(bytes, at, at + 12, (byte) 0x7f);

      Recording recording = open(bytes);

      assertThat(recording.gaps()).containsExactly(new Gap(10, 0.5));
      assertThat(Read.channel(recording, 0)).hasSize(20_000).endsWith(19_999 % 997);
      assertThat(recording.notes()).anyMatch(note -> note.contains("damaged"));
      Read.assertSeeks(recording, 9000, 10_200, 17_600, 19_999, 30_000);
    }
  }

  @Test
  void appliesAChannelsScalingFactor() throws IOException {
    XdfBuilder xdf =
        new XdfBuilder()
            .stream(1, "amp", "EEG", 100, "int16", "C3/uV/EEG/0.5")
                .samples(1, 0, 2, (body, i) -> body.putShort((short) (30 + i)));

    assertThat(Read.channel(open(xdf.bytes()), 0)).containsExactly(15, 15.5);
  }
}
