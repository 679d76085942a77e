package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeaturesCommandTest {
  @TempDir Path folder;

  @Test
  void everyGoldenValueMatches() throws IOException {
    List<CSVRecord> golden = csv(Files.readString(Shared.path("reference/features.csv")));
    var arguments = new ArrayList<Object>(List.of("features", "--set", "all"));
    List<String> records = golden.stream().map(row -> row.get("record")).distinct().toList();
    for (String name : records) {
      String set = name.substring(0, 1);
      arguments.add(
          Shared.path("data/bonn/" + set + "/" + name + (set.equals("N") ? ".TXT" : ".txt")));
    }

    List<CSVRecord> ours = csv(Cli.run(arguments.toArray()).out());

    assertThat(golden).hasSize(4860);
    for (CSVRecord row : golden) {
      double expected = Double.parseDouble(row.get("value"));
      String value = ours.get(records.indexOf(row.get("record"))).get(row.get("feature"));
      assertThat(Double.parseDouble(value))
          .as(row.toString())
          .isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
    }
  }

  @Test
  void windowsStartAtEachHopAndHoldTheirOwnSamples() throws IOException {
    Cli run =
        Cli.run(
            "features",
            growingSquareWave(),
            "--rate",
            100,
            "--set",
            "hjorth.activity",
            "--window",
            1,
            "--hop",
            2);

    assertThat(run.out()).startsWith("file,channel,start_s,hjorth.activity\n");
    List<CSVRecord> first =
        csv(run.out()).stream().filter(row -> row.get("channel").equals("C3")).toList();
    assertThat(first).map(row -> row.get("start_s")).containsExactly("0", "2", "4");
    assertThat(first)
        .map(row -> Double.parseDouble(row.get("hjorth.activity")))
        .containsExactly(100.0, 900.0, 2500.0);
  }

  @Test
  void anUndefinedValueIsLeftEmptyAndMentioned() throws IOException {
    Cli run =
        Cli.run("features", growingSquareWave(), "--rate", 100, "--set", "raw.higuchi,raw.katz");

    assertThat(csv(run.out()).get(0).get("raw.katz")).isNotEmpty();
    assertThat(csv(run.out()).get(1).get("raw.katz")).isEmpty();
    assertThat(run.err()).contains("undefined");
  }

  @ParameterizedTest
  @CsvSource({
    "--set mfdfa, needs 1024 samples",
    "--set nonsense, 'nonsense'",
    "--hop 1, needs --window",
    "--window 60, too short",
    "--window 1e300, too short",
    "--window 1 --hop 0.001, shorter than one sample",
    "--window -1, above 0"
  })
  void badRequestsAreRefusedBeforeAnyOutput(String flags, String message) throws IOException {
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of("features", growingSquareWave(), "--rate", 100),
                    Stream.of(flags.split(" ", -1)))
                .toArray());

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void theListGivesTheSamplesThatEachFeatureNeeds() {
    assertThat(Cli.run("features", "--list").out()).containsPattern("coarse.box.20 +1300\n");
  }

  /** Five seconds whose amplitude is 10 µV in the first, 20 in the second...; C4 is flat. */
  private Path growingSquareWave() throws IOException {
    String rows =
        IntStream.range(0, 500)
            .mapToObj(i -> (i % 2 * 2 - 1) * 10 * (i / 100 + 1) + ",7\n")
            .collect(Collectors.joining());
    return Files.writeString(folder.resolve("wave, synthetic.csv"), "C3,C4\n" + rows);
  }

  private static List<CSVRecord> csv(String text) throws IOException {
    return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(text)).getRecords();
  }
}
