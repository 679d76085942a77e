package org.ictus.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.matrix.MatrixFiles;
import org.ictus.internal.recording.xdf.XdfBuilder;
import org.ictus.internal.study.scan.Scanner;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Loudness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.types.MatlabType;

/**
 * Each parser, given thousands of damaged files, answers or refuses clearly, at once and in little
 * memory.
 */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 400);
  private static final long MAX_ALLOCATED_BYTES = 64 << 20;
  private static final List<String> TOKENS =
      List.of(
          "-1",
          "0",
          "99999999",
          "1e308",
          "1e-300",
          "NaN",
          "-",
          "\n",
          ",",
          ";",
          "\t",
          "\"",
          "\0",
          "\u0014",
          "#",
          " ",
          "\u00ff\u00ff\u00ff\u007f");

  @TempDir Path folder;

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, 120).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static EdfBuilder edf() {
    return new EdfBuilder(4).signals(80, List.of("EEG C3-REF", "C4")).signal("HR", 1, time -> 60);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void edfAndBdf(boolean bdf) throws IOException {
    EdfBuilder edf =
        edf().pause(2, 1.5).annotation(0.5, 1, "seizure").annotation(1, 0.25, Annotation.PADDING);

    Path file = (bdf ? edf.bdf() : edf).write(folder.resolve("a.edf"));
    Model model = ModelFile.read(Loudness.writeModel(folder.resolve("model")));

    mutate(file);
    mutate(edf.write(file), () -> new Scanner(Read.open(file), model, OperatingPoint.NORMAL).run());
  }

  @Test
  void xdf() throws IOException {
    XdfBuilder xdf =
        new XdfBuilder()
            .stream(1, "amp", "EEG", 32, "float32", "C3/uV/EEG").stream(
                2, "notes", "Markers", 0, "string", "//");
    for (int second = 0; second < 30; second += 2) {
      xdf.clockOffset(1, second, 5)
          .samples(1, second, 16, (body, i) -> body.putFloat(10 * i))
          .marker(2, second, "note");
    }

    mutate(Files.write(folder.resolve("a.xdf"), xdf.bytes()));
  }

  @Test
  void tables() throws IOException {
    mutate(
        Files.writeString(
            folder.resolve("a.csv"),
            "Rate: 32 Hz\ntime,C3 (uV),C4\n"
                + rows(i -> i / 32.0 + "," + i % 17 + ".5," + i % 29)));
    mutate(Files.writeString(folder.resolve("S001.txt"), rows(i -> Integer.toString(i % 17))));
    mutate(
        Files.writeString(
            folder.resolve("log.txt"),
            "%OpenBCI Raw EEG Data\n%Number of channels = 8\n%Sample Rate = 32 Hz\n"
                + rows(i -> i + (", " + i % 17).repeat(9))));
  }

  @Test
  void zip() throws IOException {
    Path zip = folder.resolve("S.zip");
    try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("S001.txt"));
      out.write(rows(i -> Integer.toString(i % 17)).getBytes(StandardCharsets.UTF_8));
    }

    mutate(zip);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PN01-1_events.tsv|onset\tduration\teventType\tconfidence\trecordingDuration~1.00\t2.00\tsz\tn/a\t4.00~",
        "PN01-1.csv_bi|# duration = 4.00 secs~channel,start_time,stop_time,label,confidence~TERM,1.0,2.0,seiz,1.0~",
        "PN01-1.tse|version = tse_v1.0.0~~0.0 1.0 bckg 1.0~1.0 2.0 gnsz 1.0~2.0 4.0 bckg 1.0~",
        "chb-summary.txt|File Name: PN01-1.edf~Number of Seizures in File: 1~Seizure Start Time: 1 seconds~Seizure End Time: 2 seconds~",
        "Seizures-list-PN01.txt|File name: PN01.edf~Registration start time: 10.00.00~Seizure start time: 10.00.01~Seizure end time: 10.00.02~"
      })
  void labels(String name, String lines) throws IOException {
    Recording recording = Read.open(edf().write(folder.resolve("PN01-1.edf")));

    mutate(
        Files.writeString(folder.resolve(name), lines.replace('~', '\n')),
        () -> {
          Labels labels = LabelFinder.beside(recording);
          assertThat(labels == null ? List.<LabelledEvent>of() : labels.seizures())
              .allMatch(seizure -> seizure.onsetSeconds() >= 0 && seizure.endSeconds() <= 4 + 1e-9);
        });
  }

  private void mutate(Path file) throws IOException {
    mutate(file, () -> RecordingFiles.expand(List.of(file)).forEach(MutationTest::readWhole));
  }

  private static void readWhole(Path file) {
    Contents contents = Recordings.describe(file, InputOverrides.NONE);
    assertThat(contents.means()).hasSameSizeAs(contents.signals());
    new LabelFinder(InputOverrides.NONE).find(file, contents);
    Recording recording = Recordings.open(file, contents, InputOverrides.NONE);
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        assertThat(block.gapSamples()).isNotNegative();
      }
    }
  }

  private void mutate(Path file, Runnable read) throws IOException {
    read.run();
    byte[] original = Files.readAllBytes(file);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int refused = 0;
    for (int seed = 0; seed < MUTANTS; seed++) {
      Files.write(file, mutant(original, new SplittableRandom(seed)));
      long allocatedBefore = threads.getCurrentThreadAllocatedBytes();
      try {
        read.run();
      } catch (BadInputException refusal) {
        refused++;
        assertThat(refusal.getMessage())
            .as("seed %d", seed)
            .contains(folder.toString())
            .doesNotContain("Exception")
            .hasSizeLessThan(1200);
      } catch (RuntimeException crash) {
        throw new AssertionError("Seed " + seed + " of " + file.getFileName(), crash);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - allocatedBefore)
          .as("seed %d", seed)
          .isLessThan(MAX_ALLOCATED_BYTES);
    }
    assertThat(refused).isBetween(1, MUTANTS - 1);
  }

  private static byte[] mutant(byte[] original, SplittableRandom random) {
    var text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 1; edits--) {
      // Headers come first and hold most of the structure.
      int at = random.nextInt(random.nextBoolean() ? text.length() : 1 + text.length() / 8);
      String token = TOKENS.get(random.nextInt(TOKENS.size()));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, at + 1 + random.nextInt(20));
        case 2 -> text.insert(at, token);
        case 3, 4 -> text.setCharAt(at, (char) random.nextInt(256));
        case 5 -> text.replace(at / 8 * 8, at / 8 * 8 + 8, (token + "       ").substring(0, 8));
        default -> text.replace(at, at + token.length(), token);
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  @Test
  void brainVision() throws IOException {
    Path header =
        MatrixFiles.brainVision(
            folder.resolve("a.vhdr"),
            600,
            "New Segment,,1,1,0,20210302100000000000",
            "New Segment,,301,1,0,20210302100105000000",
            "Comment,seizure,101,50,0",
            "Comment,sz onset,201,1,0",
            "Comment,sz end,251,1,0");
    mutate(folder.resolve("a.vmrk"), () -> readWhole(header));
    mutate(MatrixFiles.brainVision(header, 600));
    for (String orientation : List.of("MULTIPLEXED", "VECTORIZED")) {
      String text =
          orientation.equals("VECTORIZED")
              ? (rows(i -> i % 17 + ".5").replace('\n', ' ') + "\n").repeat(2)
              : rows(i -> i % 17 + ".5 " + i % 29);
      MatrixFiles.brainVision(
          header,
          "DataFormat=ASCII~DataOrientation=" + orientation,
          text.getBytes(StandardCharsets.US_ASCII));
      mutate(folder.resolve("a.eeg"), () -> readWhole(header));
    }
  }

  @Test
  void persyst() throws IOException {
    mutate(
        MatrixFiles.persyst(
            folder.resolve("a.lay"),
            600,
            "[SampleTimes]~0=10~300=20~[Comments]~1.0,2,0,65543,Seizure"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eeglab(boolean compressed) throws IOException {
    mutate(
        MatrixFiles.save(
            folder.resolve("a.set"), MatrixFiles.eeglab(510, MatlabType.Int8), compressed));
  }

  @Test
  void bidsChannels() throws IOException {
    Path recording = edf().write(folder.resolve("sub-1_eeg.edf"));
    mutate(
        Files.writeString(
            folder.resolve("sub-1_channels.tsv"),
            "name\ttype\tunits\tstatus\nC3\tEEG\tV\tgood\nC4\tEEG\tuV\tbad\n"),
        () -> readWhole(recording));
  }
}
