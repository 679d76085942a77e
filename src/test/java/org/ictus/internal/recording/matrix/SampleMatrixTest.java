package org.ictus.internal.recording.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.internal.recording.Read.assertRefused;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Read;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Struct;

/** What the formats' descriptions allow and the public samples do not show. */
class SampleMatrixTest {
  private static final int ROWS = 9000;

  @TempDir Path folder;

  private Path header() {
    return folder.resolve("a.vhdr");
  }

  private static void assertSamples(Path file, double gain) {
    Recording recording = Read.open(file);
    assertThat(recording.layout().labels()).containsExactly("C3", "C4");
    assertThat(recording.layout().rateHz()).isEqualTo(100);
    assertThat(Read.channel(recording, 1))
        .containsExactly(MatrixFiles.values(ROWS, 1, gain), within(1e-9));
    Read.assertSeeks(recording, 4095, 4096, 8999);
  }

  @ParameterizedTest
  @CsvSource({
    "INT_16,INT16,MULTIPLEXED,NO",
    "INT_16,INT16,VECTORIZED,YES",
    "UINT_16,UINT16,MULTIPLEXED,YES",
    "INT_32,INT32,VECTORIZED,NO",
    "IEEE_FLOAT_32,FLOAT32,MULTIPLEXED,NO"
  })
  void brainVisionInEveryBinaryForm(
      String format, SampleType type, String orientation, String bigEndian) throws IOException {
    byte[] data =
        MatrixFiles.binary(
            ROWS,
            type,
            bigEndian.equals("YES") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            orientation.equals("VECTORIZED"));
    String settings =
        "DataFormat=BINARY~DataOrientation=%s~[Binary Infos]~BinaryFormat=%s~UseBigEndianOrder=%s~DataOffset=3~TrailerSize=2"
            .formatted(orientation, format, bigEndian);

    assertSamples(
        MatrixFiles.brainVision(
            header(), settings, ByteBuffer.allocate(data.length + 5).position(3).put(data).array()),
        0.5);
  }

  @Test
  void brainVisionAsText() throws IOException {
    String bySample =
        "n C3 C4\r\n"
            + IntStream.range(0, ROWS)
                .mapToObj(
                    i ->
                        i
                            + " "
                            + MatrixFiles.value(i, 0)
                            + ",0\t"
                            + MatrixFiles.value(i, 1)
                            + ",0 \r\n")
                .collect(Collectors.joining());
    String byChannel =
        IntStream.range(0, 2)
            .mapToObj(
                c ->
                    IntStream.range(0, ROWS)
                        .mapToObj(i -> MatrixFiles.value(i, c) + ".0")
                        .collect(Collectors.joining("  ", "name ", "\n")))
            .collect(Collectors.joining());

    assertSamples(
        MatrixFiles.brainVision(
            header(),
            "DataFormat=ASCII~[ASCII Infos]~DecimalSymbol=,~SkipLines=1~SkipColumns=1",
            bySample.getBytes(StandardCharsets.US_ASCII)),
        0.5);
    assertSamples(
        MatrixFiles.brainVision(
            header(),
            "DataFormat=ASCII~DataOrientation=VECTORIZED~[ASCII Infos]~SkipColumns=1",
            byChannel.getBytes(StandardCharsets.US_ASCII)),
        0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "SegmentationType=MARKERBASED~SegmentDataPoints=100,not continuous",
    "Averaged=YES,not continuous",
    "DataType=FREQUENCYDOMAIN,line 7",
    "DataOrientation=VECTORIZED~DataPoints=9001,cut short",
    "NumberOfChannels=3,contradicts line 5"
  })
  void brainVisionThatCannotBeReadRightlyIsRefused(String setting, String reason)
      throws IOException {
    Path file =
        MatrixFiles.brainVision(
            header(), setting + "~[Binary Infos]~BinaryFormat=INT_16", MatrixFiles.shorts(ROWS));

    assertRefused(() -> Read.open(file), reason);
  }

  @Test
  void aRenamedRecordingFindsItsFilesAndAMissingOneIsNamed() throws IOException {
    MatrixFiles.brainVision(header(), ROWS);
    Files.writeString(header(), Files.readString(header()).replace("$b", "old name"));

    assertSamples(header(), 0.5);
    Files.delete(folder.resolve("a.vmrk"));
    assertThat(Read.open(header()).notes())
        .singleElement()
        .asString()
        .contains("old name.vmrk", "missing");
    Files.delete(folder.resolve("a.eeg"));
    assertRefused(() -> Read.open(header()), "old name.eeg", "not beside it");
  }

  @Test
  void aPauseIsAGapThatMovesLaterMarkersExceptInBids() throws IOException {
    String[] markers = {
      "New Segment,,1,1,0,20210302100000000000",
      "New Segment,,501,1,0,20210302100105000000",
      "Comment,seizure\\1 focal,601,200,0"
    };

    Recording paused = Read.open(MatrixFiles.brainVision(header(), 1000, markers));
    Recording bids =
        Read.open(MatrixFiles.brainVision(folder.resolve("sub-1_eeg.vhdr"), 1000, markers));

    assertThat(paused.gaps()).containsExactly(new Gap(5, 60));
    assertThat(Read.channel(paused, 0)[6500]).isEqualTo(MatrixFiles.value(500, 0) * 0.5);
    assertThat(LabelFinder.beside(paused).seizures()).containsExactly(LabelledEvent.seizure(66, 2));
    Read.assertSeeks(paused, 499, 3000, 6501);
    assertThat(bids.gaps()).containsExactly(new Gap(5, 0.25));
    assertThat(LabelFinder.beside(bids).seizures()).containsExactly(LabelledEvent.seizure(6, 2));
  }

  @Test
  void persystWithAHeaderAndAPauseOverMidnight() throws IOException {
    Path file = folder.resolve("a.lay");

    assertSamples(MatrixFiles.persyst(file, ROWS, "[SampleTimes]~0=86398~500=3.01~99999=7"), 0.5);
    Recording paused =
        Read.open(
            MatrixFiles.persyst(
                file, 1000, "[SampleTimes]~0=86398~500=13~[Comments]~6.0,2,0,65543,Seizure"));
    assertThat(paused.start()).isEqualTo("2021-03-02T23:59:58");
    assertThat(paused.gaps()).containsExactly(new Gap(5, 10));
    assertThat(LabelFinder.beside(paused).seizures()).containsExactly(LabelledEvent.seizure(16, 2));
    assertThat(Cli.run("info", folder.resolve("samples.dat")).out())
        .contains("Persyst")
        .doesNotContain("Zoe");
  }

  @ParameterizedTest
  @CsvSource({"Single,true", "Double,false", "Int16,true"})
  void eeglabWithItsSamplesWithinAndABoundary(MatlabType type, boolean compressed)
      throws IOException {
    Struct set = MatrixFiles.eeglab(ROWS, type);
    Recording spliced = Read.open(MatrixFiles.save(folder.resolve("a.set"), set, compressed));

    assertThat(spliced.gaps()).containsExactly(new Gap(5, 0.25));
    assertThat(spliced.notes()).anyMatch(note -> note.contains("not continuous"));
    assertThat(LabelFinder.beside(spliced).seizures()).containsExactly(LabelledEvent.seizure(1, 2));
    assertSamples(
        MatrixFiles.save(folder.resolve("b.set"), set.set("event", Mat5.EMPTY_MATRIX), compressed),
        1);
  }

  @Test
  void eeglabWithARenamedFdtOrEpochs() throws IOException {
    Struct set =
        MatrixFiles.eeglab(ROWS, MatlabType.Single)
            .set("data", Mat5.newString("old.fdt"))
            .set("event", Mat5.EMPTY_MATRIX);
    Files.write(
        folder.resolve("a.fdt"),
        MatrixFiles.binary(ROWS, SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN, false));

    assertSamples(MatrixFiles.save(folder.resolve("a.set"), set, true), 1);
    Path epoched =
        MatrixFiles.save(
            folder.resolve("a.set"),
            set.set("trials", Mat5.newScalar(30)).set("pnts", Mat5.newScalar(300)),
            true);
    assertRefused(() -> Read.open(epoched), "30 trials", "not continuous");
  }
}
