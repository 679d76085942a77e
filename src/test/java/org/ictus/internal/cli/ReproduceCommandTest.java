package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproduceCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"mwpe, 2, 4", "flp, 5, 20"})
  void wholeTablesLandNearTheIndependentReproduction(String paper, String number, int repeats)
      throws IOException {
    Map<String, JsonNode> ours = cells(paper, Shared.path("data/bonn"), repeats);

    List<CSVRecord> reference = reference(number);
    long near =
        reference.stream()
            .filter(
                row ->
                    Math.abs(
                            ours.get(name(row)).get("mean").asDouble()
                                - Double.parseDouble(row.get("mean")))
                        <= 2)
            .count();
    assertThat((double) near / reference.size()).isGreaterThanOrEqualTo(0.95);
  }

  @ParameterizedTest
  @CsvSource({"msld, 1", "mwpe, 2", "mfdfa, 3", "flp, 5", "combined, combined"})
  void everyCellIsThereWithItsPublishedFigure(String paper, String number) throws IOException {
    Map<String, JsonNode> ours = cells(paper, tenOfEachSet(), 1);

    List<CSVRecord> reference = reference(number);
    assertThat(ours.keySet())
        .containsExactlyInAnyOrderElementsOf(
            reference.stream().map(ReproduceCommandTest::name).toList());
    for (CSVRecord row : reference) {
      JsonNode published = ours.get(name(row)).get("published");
      assertThat(published.isNull() ? "" : Numbers.plain(published.asDouble()))
          .as(name(row))
          .isEqualTo(row.get("published"));
    }
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("<svg", "has 10 records, not 100")
        .doesNotContain("NaN");
  }

  @Test
  void theTextStatesTheRepeatsThatWereRun() throws IOException {
    Cli run = Cli.run("reproduce", "mwpe", "--data", tenOfEachSet(), "--repeats", 2);

    assertThat(run.out())
        .contains("O-N-S; 2 x 5-fold")
        .containsPattern("quadratic +bior2.8 +94.30 +\\d+");
    assertThat(run.err()).contains("Validating");
  }

  @Test
  void aFlatRecordIsNamed() throws IOException {
    Path data = tenOfEachSet();
    Files.writeString(data.resolve("S003.txt"), "5\n".repeat(4097));

    Cli run = Cli.run("reproduce", "flp", "--data", data);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("S003.txt");
  }

  @ParameterizedTest
  @CsvSource({
    "msld, 0 records of Bonn set Z",
    "fourier, Choose one of",
    "flp --repeats 0, from 1 to",
    "flp --out model, for seizure-type",
    "flp --report src, is a folder"
  })
  void badRequestsAreRefused(String words, String message) {
    Cli run =
        Cli.run(
            Stream.concat(Stream.of("reproduce", "--data", folder), Stream.of(words.split(" ", -1)))
                .toArray());

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private Map<String, JsonNode> cells(String paper, Path data, int repeats) {
    JsonNode result =
        Cli.run(
                "reproduce",
                paper,
                "--data",
                data,
                "--repeats",
                repeats,
                "--json",
                "--report",
                folder.resolve("report.html"))
            .json();
    var cells = new HashMap<String, JsonNode>();
    for (JsonNode cell : result.get("cells")) {
      cells.put(
          String.join(
              "|",
              cell.get("row").asText(),
              cell.get("column").asText(),
              cell.get("protocol").asText()),
          cell);
    }
    return cells;
  }

  private Path tenOfEachSet() throws IOException {
    Path data = Files.createDirectory(folder.resolve("bonn"));
    for (Path file : RecordingFiles.under(Shared.path("data/bonn"))) {
      if (file.getFileName().toString().charAt(3) == '3') {
        Files.copy(file, data.resolve(file.getFileName()));
      }
    }
    return data;
  }

  private static List<CSVRecord> reference(String paper) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(Shared.path("reference/tables.csv"))) {
      return CSVFormat.DEFAULT.builder().setHeader().get().parse(in).stream()
          .filter(row -> row.get("paper").equals(paper))
          .toList();
    }
  }

  private static String name(CSVRecord row) {
    return String.join("|", row.get("row"), row.get("column"), row.get("protocol"));
  }
}
