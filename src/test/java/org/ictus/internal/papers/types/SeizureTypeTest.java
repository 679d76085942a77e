package org.ictus.internal.papers.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.types.TypeGuesser;
import org.ictus.internal.detect.types.TypeModelFile;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.papers.validation.Examples;
import org.ictus.internal.papers.validation.Fold;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Signals;
import org.ictus.internal.testing.TuszFolder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On synthetic EEG whose classes are easy: this tests the path and says nothing of accuracy. */
class SeizureTypeTest {
  private static final List<String> TYPES = List.of("gnsz", "fnsz", "tcsz");
  private static final int SEIZURE_ENDS_SECONDS = 22;

  @TempDir static Path folder;
  private static Path model;
  private static JsonNode result;

  @BeforeAll
  static void train() {
    var tusz = new TuszFolder(folder.resolve("tusz"));
    for (int patient = 0; patient < 9; patient++) {
      String type = TYPES.get(patient % 3);
      tusz.rate(patient < 6 ? 250 : 256)
          .add(
              "train",
              "aaaaaaa" + (char) ('a' + patient),
              1,
              64,
              eeg(type, patient),
              List.of(new LabelledEvent(2, 20, type)));
    }
    model = folder.resolve("types.json");
    result =
        Cli.run(
                "reproduce",
                "seizure-type",
                "--data",
                folder.resolve("tusz"),
                "--repeats",
                1,
                "--out",
                model,
                "--report",
                folder.resolve("types.html"),
                "--json")
            .json();
  }

  @Test
  void thePapersBestRecipeSeparatesTheTypesOfUnseenPatients() {
    assertThat(result.get("cells")).hasSize(7 * 3 + 5);
    assertThat(result.get("cells"))
        .filteredOn(cell -> cell.get("published").asDouble() == 91.4)
        .singleElement()
        .satisfies(cell -> assertThat(cell.get("mean").asDouble()).isGreaterThan(90));
    assertThat(folder.resolve("types.html")).content().contains("<svg");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gnsz", "fnsz", "tcsz"})
  void theModelNamesANewPatientsSeizureAtAnotherRate(String type) {
    assertThat(guessAt(21, type, model)).contains(type);
  }

  @Test
  void anAlarmCarriesTheLikelyType() {
    Path detector = folder.resolve("detector");
    Cli.run(
            "train",
            folder.resolve("tusz/train/aaaaaaaa"),
            "--features",
            "hjorth",
            "--context",
            "none",
            "--threshold",
            0,
            "--out",
            detector,
            "--json")
        .json();
    Path unseen =
        new TuszFolder(folder.resolve("new"))
            .add("eval", "zzzzzzzz", 1, 30, eeg("gnsz", 77), List.of());

    Cli run =
        Cli.run(
            "monitor",
            unseen,
            "--model",
            detector,
            "--type-model",
            model,
            "--speed",
            "max",
            "--http",
            "off",
            "--json");

    assertThat(run.events("seizure.started"))
        .map(alarm -> alarm.path("seizure_type").asText())
        .containsExactly("gnsz");
    assertThat(run.events("seizure.started").get(0).path("seizure_type_accuracy").asDouble())
        .isEqualTo(TypeModelFile.read(model).accuracy())
        .isGreaterThan(0.9);
  }

  @Test
  void backgroundAndTooLittleSignalHaveNoType() {
    assertThat(guessAt(8, "gnsz", model)).as("in the seizure").contains("gnsz");
    assertThat(guessAt(30, "gnsz", model)).isEmpty();
    assertThat(guessAt(4.5, "gnsz", model)).isEmpty();
  }

  @Test
  void aModelOfFormatOneStillOpens() {
    assertThat(guessAt(8, "fnsz", Path.of("src/test/resources/compatibility/v1/type-model.json")))
        .contains("fnsz");
  }

  @Test
  void aModelOfFormatTwoStillOpensAndKnowsItsAccuracy() {
    assertThat(
            TypeModelFile.read(Path.of("src/test/resources/compatibility/v2/type-model.json"))
                .accuracy())
        .isBetween(0.5, 1.0);
    assertThat(
            TypeModelFile.read(Path.of("src/test/resources/compatibility/v1/type-model.json"))
                .accuracy())
        .isNaN();
  }

  @Test
  void aTableNamesClassesOfOnesOwn() throws IOException {
    var table = new StringBuilder("File;Class;from_s;to_s;person\n");
    try (Stream<Path> files = Files.walk(folder.resolve("tusz"))) {
      for (Path file :
          files.filter(path -> path.toString().matches(".*aaaaaaa[adg]_.*edf")).toList()) {
        String name = folder.relativize(file).toString();
        table.append("%s;Rhythmic;3;13,5;%<s\n%<s;background;40;50;%<s\n".formatted(name));
      }
    }
    Path classes = Files.writeString(folder.resolve("classes.csv"), table);

    JsonNode own =
        Cli.run(
                "reproduce",
                "seizure-type",
                "--data",
                folder,
                "--classes",
                classes,
                "--repeats",
                1,
                "--json")
            .json();

    assertThat(own.get("cautions").toString())
        .contains(
            "6 background windows from 3 patients, 6 rhythmic windows from 3 patients",
            "not the paper's table");
    assertThat(own.get("cells")).allMatch(cell -> cell.get("published").isNull());
    assertThat(own.get("cells"))
        .filteredOn(cell -> cell.get("row").asText().contains("rules"))
        .map(cell -> cell.get("column").asText() + " " + cell.get("mean").asInt())
        .containsExactly("background 100", "rhythmic 100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,class\\na.edf,x|names no recording",
        "file,class,onset\\na.edf,x,5|Name its times",
        "file,kind\\na.edf,x|has no class",
        "file,class\\na.edf,<b>|not a word",
        "file,class\\nnone.edf,x|none.edf"
      })
  void aBadTableOfClassesIsRefused(String table, String message) throws IOException {
    Path classes = Files.writeString(folder.resolve("bad.csv"), table.translateEscapes());

    Cli run = Cli.run("reproduce", "seizure-type", "--data", folder, "--classes", classes);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void theModelNamesNoPatient() {
    assertThat(model).content().doesNotContain("aaaaaaa");
  }

  @Test
  void noPatientIsOnBothSidesOfAFold() {
    List<String> patients = IntStream.range(0, 60).mapToObj(row -> "p" + row % 7).toList();
    int[] labels = IntStream.range(0, 60).map(row -> row % 7 < 2 ? 0 : 1 + row % 3).toArray();

    List<Fold> folds =
        new TypeData(new Examples(new double[60][1], labels), patients).foldsByPatient(0);

    List<String> tested =
        folds.stream()
            .flatMap(fold -> Arrays.stream(fold.testPlaces()).mapToObj(patients::get).distinct())
            .toList();
    assertThat(tested).hasSize(7).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\":2|\"version\":3|later Ictus",
        "\"accuracy\":|\"accuracy\":-|damaged",
        "\"means\":[|\"means\":[1,|damaged",
        "\"normal\"]|null]|damaged",
        "\"trained_on\"|\"other\"|damaged",
        "mfcc.13|mfcc.14|damaged",
        "}}|}|not a whole type model"
      })
  void aDamagedOrLaterModelIsRefused(String from, String to, String message) throws IOException {
    Path changed =
        Files.writeString(
            folder.resolve("changed.json"), Files.readString(model).replace(from, to));

    assertThatThrownBy(() -> TypeModelFile.read(changed))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFolderWithOnePatientOfATypeIsRefused() {
    Cli run = Cli.run("reproduce", "seizure-type", "--data", folder.resolve("tusz/train/aaaaaaaa"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("gnsz signal from 1 patient");
  }

  private static Optional<String> guessAt(double seconds, String type, Path modelFile) {
    int channels = EdfBuilder.TEN_TWENTY.size();
    TuszFolder.Eeg eeg = eeg(type, 99);
    double[] samples = new double[channels * (int) ((seconds + 9) * 400)];
    Arrays.setAll(samples, i -> eeg.microvolts(i % channels, Math.floorDiv(i, channels) / 400.0));
    var guesser =
        new TypeGuesser(TypeModelFile.read(modelFile), StreamLayout.of(400, EdfBuilder.TEN_TWENTY));
    Signals.feed(samples, channels, 77, guesser::accept);
    return guesser.likelyType(seconds);
  }

  /** Slow waves everywhere, a faster rhythm under four electrodes, or fast activity everywhere. */
  private static TuszFolder.Eeg eeg(String type, int patient) {
    var random = new Random(patient);
    double hertz =
        (type.equals("gnsz") ? 3 : type.equals("fnsz") ? 6 : 18) + 0.2 * random.nextDouble();
    return (electrode, seconds) -> {
      boolean seizing =
          seconds >= 2 && seconds < SEIZURE_ENDS_SECONDS && (!type.equals("fnsz") || electrode < 4);
      double wave = 150 * Math.sin(2 * Math.PI * hertz * seconds + 1.7 * electrode);
      return 15 * random.nextGaussian() + (seizing ? wave : 0);
    };
  }
}
