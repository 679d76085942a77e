package org.ictus.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Onnx;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Imported networks whose answers are known, through {@code detect}. */
class NetworkScorerTest {
  private static final String ONE_CHANNEL = "--rate 100 --window 2 --channels C3 --threshold 10000";

  @TempDir Path folder;

  private record Row(double seconds, double score, String state) {}

  /**
   * The answer is worked out from the waves themselves. The resampler is 12 samples of the slower
   * rate late.
   */
  @ParameterizedTest
  @CsvSource({"200, 0, ''", "256, 0.06, ''", "128, 0.09375, ''", "500, 0.06, ' --band 1-40'"})
  void aWeightedMeanSquareIsRightToATenthOfAPercent(int recordedHz, double lateSeconds, String band)
      throws IOException {
    Path model =
        model(
            Onnx.ofPower(800, 1, 3),
            "--rate 200 --window 4 --channels T3-T5,Cz --threshold 1e7" + band);
    DoubleUnaryOperator cz = wave(0, 7, t -> 200);
    DoubleUnaryOperator p7 = wave(1, 9, t -> 300);
    DoubleUnaryOperator t7 = wave(2, 5, t -> 400);
    Path eeg =
        new EdfBuilder(20)
            .signal("EEG CZ-REF", recordedHz, cz)
            .signal("EEG P7-REF", recordedHz, p7)
            .signal("EEG T7-REF", recordedHz, t7)
            .write(folder.resolve("a.edf"));

    assertThat(rows(eeg, model).stream().filter(row -> row.seconds >= 8))
        .hasSize(13)
        .allSatisfy(
            row ->
                assertThat(row.score)
                    .isCloseTo(
                        IntStream.rangeClosed(1, 800)
                            .mapToDouble(i -> row.seconds - lateSeconds - i / 200.0)
                            .map(
                                t ->
                                    Math.pow(t7.applyAsDouble(t) - p7.applyAsDouble(t), 2)
                                        + 3 * Math.pow(cz.applyAsDouble(t), 2))
                            .average()
                            .orElseThrow(),
                        withinPercentage(0.1)));
  }

  @ParameterizedTest
  @CsvSource({"C3-P3, 1", "P3-C3, -1"})
  void theSamplesGoInAsTheyAreAndInTheirOrder(String recorded, int sign) throws IOException {
    Path model =
        model(
            Onnx.ofSample(2, 200, 1, 150),
            "--rate 100 --window 2 --hop 0.5 --channels C4-P4,C3-P3 --threshold 1000");
    DoubleUnaryOperator signal = t -> 500 + EdfBuilder.alpha(0).applyAsDouble(t);
    Path eeg =
        new EdfBuilder(10)
            .signal(recorded, 100, signal)
            .signal("C4-P4", 100, EdfBuilder.alpha(1))
            .write(folder.resolve("a.edf"));

    assertThat(rows(eeg, model))
        .hasSize(17)
        .allSatisfy(
            row ->
                assertThat(row.score)
                    .isCloseTo(sign * signal.applyAsDouble(row.seconds - 0.5), within(0.051)));
  }

  @Test
  void smoothingIsTheMeanOfTheLastAnswers() throws IOException {
    Path eeg = burst(20, 8, 12);
    List<Row> plain = rows(eeg, model(Onnx.ofPower(200, 1), ONE_CHANNEL));
    List<Row> smooth = rows(eeg, model(Onnx.ofPower(200, 1), ONE_CHANNEL + " --smooth 3"));

    for (int i = 0; i < plain.size(); i++) {
      assertThat(smooth.get(i).score)
          .isCloseTo(
              plain.subList(Math.max(0, i - 2), i + 1).stream()
                  .mapToDouble(Row::score)
                  .average()
                  .orElseThrow(),
              withinPercentage(1e-3));
    }
  }

  /** An SVM's scores lie a whole unit below its threshold, and these never do. */
  @Test
  void aSeizureIsDatedFromItsRiseOnAScaleOfProbabilities() throws IOException {
    Path model =
        model(
            Onnx.ofPower(200, 1 / 20_000.0), "--rate 100 --window 2 --channels C3 --threshold 0.5");

    detect(burst(120, 70, 90), model);

    assertThat(Json.tree(Files.readString(folder.resolve("out/a_scan.json"))).get("detections"))
        .singleElement()
        .satisfies(
            seizure -> {
              assertThat(seizure.get("onset_s").asDouble()).isCloseTo(70, within(1.5));
              assertThat(seizure.get("duration_s").asDouble()).isCloseTo(20, within(2.0));
            });
  }

  @Test
  void aThresholdMayBeOfTheNetworksOwnSize() {
    Path model = model(Onnx.ofPower(200, 1), ONE_CHANNEL);

    assertThat(detect(burst(40, 10, 20), model, "--threshold", 15_000).out())
        .contains("1 seizure(s)");
    assertThat(detect(burst(40, 10, 20), model, "--threshold", 25_000).out())
        .contains("0 seizure(s)");
    assertThat(Cli.run("detect", burst(40, 10, 20), "--threshold", 15_000, "--out", folder).err())
        .contains("between -10 and 10");
  }

  @ParameterizedTest
  @CsvSource({"C3, P3, C4", "C3-P3, C4-P4, C3", "C3-A1, P3-A2, C3-P3", "C3-REF, P3-REF, C3-Avg"})
  void aSignalThatCannotGiveAChannelIsRefused(String first, String second, String needed) {
    Path model =
        model(Onnx.ofPower(200, 1), "--rate 100 --window 2 --threshold 1 --channels " + needed);

    Cli detect =
        detect(
            new EdfBuilder(10).signals(100, List.of(first, second)).write(folder.resolve("a.edf")),
            model);

    assertThat(detect.exitCode()).isEqualTo(2);
    assertThat(detect.err()).contains("cannot give " + needed + ".");
  }

  @ParameterizedTest
  @ValueSource(strings = {"flat", "bridged"})
  void oneUnusableChannelMakesItBlind(String fault) throws IOException {
    Path model =
        model(Onnx.ofPower(200, 1, 1), "--rate 100 --window 2 --channels C3-P3,C4 --threshold 1e6");
    DoubleUnaryOperator faulty = fault.equals("flat") ? t -> 0 : EdfBuilder.alpha(0);
    Path eeg =
        new EdfBuilder(40)
            .signal("C3", 100, EdfBuilder.alpha(0))
            .signal(
                "P3", 100, t -> (t >= 10 && t < 15 ? faulty : EdfBuilder.alpha(1)).applyAsDouble(t))
            .signals(100, List.of("C4", "O1", "O2"))
            .write(folder.resolve("a.edf"));

    assertBlindOnlyAround(rows(eeg, model), 11, 16);
    assertThat(folder.resolve("out/a_scan.json")).content().contains("cannot use C3-P3");
  }

  @Test
  void aNetworkThatGivesNanIsBlind() throws IOException {
    assertBlindOnlyAround(
        rows(burst(40, 10, 15), model(Onnx.nanAbove(200, 5000), ONE_CHANNEL)), 11, 16);
    assertThat(folder.resolve("out/a_scan.json")).content().contains("The network gave NaN");
  }

  @Test
  void aNetworkThatThrowsIsBlind() throws IOException {
    assertBlindOnlyAround(
        rows(burst(40, 10, 15), model(Onnx.throwsAbove(200, 5000), ONE_CHANNEL)), 11, 16);
    assertThat(folder.resolve("out/a_scan.json")).content().contains("The network failed");
  }

  @Execution(CONCURRENT)
  @Test
  void aNetworkThatNeverAnswersIsStoppedAndTriedAgainAMinuteLater() throws IOException {
    assertBlindOnlyAround(
        rows(burst(90, 10, 15), model(Onnx.loopsAbove(200, 5000, 1e15), ONE_CHANNEL)), 11, 70);
    assertThat(folder.resolve("out/a_scan.json")).content().contains("took over 5 s");
  }

  private static void assertBlindOnlyAround(List<Row> rows, double from, double to) {
    assertThat(rows.stream().filter(row -> row.seconds >= from && row.seconds <= to))
        .isNotEmpty()
        .allMatch(row -> Double.isNaN(row.score) && row.state.equals("blind"));
    assertThat(rows.stream().filter(row -> row.seconds < from || row.seconds > to + 3))
        .isNotEmpty()
        .allMatch(row -> row.state.equals("monitoring"));
  }

  /** C3, whose mean square is 450 µV², and 20,000 between the two times. */
  private Path burst(int seconds, double from, double to) {
    return new EdfBuilder(seconds)
        .signal("C3", 100, wave(0, 5, t -> t >= from && t < to ? 200 : 30))
        .write(folder.resolve("a.edf"));
  }

  private static DoubleUnaryOperator wave(int channel, double hz, DoubleUnaryOperator amplitude) {
    return t ->
        amplitude.applyAsDouble(t) * Math.sin(2 * Math.PI * hz * t)
            + EdfBuilder.background(channel, t);
  }

  private Path model(byte[] onnx, String flags) {
    return Onnx.imported(onnx, folder.resolve("net.model"), flags);
  }

  private Cli detect(Path eeg, Path model, Object... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "detect", eeg, "--model", model, "--scores", "--out", folder.resolve("out")),
                Arrays.stream(flags))
            .toArray());
  }

  private List<Row> rows(Path eeg, Path model) throws IOException {
    Cli detect = detect(eeg, model);
    assertThat(detect.exitCode()).as(detect.err()).isZero();
    return Files.readAllLines(folder.resolve("out/a_scores.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                new Row(
                    Double.parseDouble(cells[0]),
                    cells[1].isEmpty() ? Double.NaN : Double.parseDouble(cells[1]),
                    cells[3]))
        .toList();
  }
}
