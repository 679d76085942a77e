package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Onnx;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Beds that watch with an imported network, and their live scores. */
class NetworkBedTest {
  private static final String FLAGS =
      "--rate 100 --window 2 --channels C3 --threshold 10000 --possible 5000";
  private static final StreamLayout LAYOUT = StreamLayout.of(100, List.of("C3", "C4"));

  @TempDir Path folder;

  @Test
  void eachWindowsKnownAnswerAndStateGoOutAsEvents() throws Exception {
    double[] eeg = signal(60, t -> t < 10 ? 30 : t < 20 ? 120 : t < 30 ? 200 : t < 35 ? 0 : 30);
    try (var rig = rig(Mode.REPLAY, Onnx.ofPower(200, 1));
        Stream<String> lines = rig.api.lines(Rig.BED_PATH + "/scores")) {
      assertThat(rig.play(LAYOUT, eeg)).hasSize(1);

      List<JsonNode> scores =
          lines
              .filter(line -> line.startsWith("data: "))
              .limit(59)
              .map(line -> Json.tree(line.substring(6)))
              .toList();

      assertThat(scores)
          .filteredOn(score -> !score.get("score").isNull())
          .hasSizeGreaterThan(50)
          .allSatisfy(
              score -> {
                assertThat(score.get("score").asDouble())
                    .isCloseTo(meanSquare(eeg, score.get("time_s").asInt()), withinPercentage(0.1));
                assertThat(score.get("threshold").asDouble()).isEqualTo(10_000);
                assertThat(score.get("at").asText())
                    .isEqualTo(rig.at(score.get("time_s").asDouble()));
              });
      assertThat(
              IntStream.of(5, 15, 25, 33, 60)
                  .mapToObj(second -> scores.get(second - 2).get("state").asText()))
          .containsExactly("monitoring", "possible", "seizure", "blind", "monitoring");
      assertThat(scores.get(33 - 2).get("score").isNull()).isTrue();
      assertThat(rig.api.status("GET", "api/beds/nobody/scores")).isEqualTo(404);
      assertThat(rig.api.send("POST", Rig.BED_PATH + "/learn", "").body())
          .contains("imported network");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nan, 200, internal, The network gave NaN",
    "throws, 200, internal, The network failed",
    "nan, 0, bad_signal, cannot use C3. Unusable: C3 (flat)"
  })
  void aFaultRingsOnceWithItsReasonAndEndsWithIt(
      String network, double amplitude, String cause, String reason) throws Exception {
    double[] eeg = signal(30, t -> t >= 10 && t < 20 ? amplitude : 30);
    try (var rig =
        rig(
            Mode.REPLAY,
            network.equals("nan") ? Onnx.nanAbove(200, 5000) : Onnx.throwsAbove(200, 5000))) {
      rig.begin(0, LAYOUT);
      rig.feed(0, LAYOUT, eeg, 0, 18);

      assertThat(rig.api.get(Rig.BED_PATH).get("state").asText()).isEqualTo("blind");
      assertThat(rig.api.get("api/alarms").findParents("cause"))
          .singleElement()
          .satisfies(
              alarm -> {
                assertThat(alarm.get("cause").asText()).isEqualTo(cause);
                assertThat(alarm.get("message").asText()).contains(reason);
                assertThat(alarm.get("blind").asBoolean() && alarm.get("ringing").asBoolean())
                    .isTrue();
              });

      rig.feed(0, LAYOUT, eeg, 18, 30);

      assertThat(rig.api.get(Rig.BED_PATH).get("state").asText()).isEqualTo("monitoring");
      assertThat(rig.api.get("api/alarms").findValuesAsText("active")).containsExactly("false");
    }
  }

  @Execution(CONCURRENT)
  @Test
  void aNetworkThatCannotKeepUpBlindsItsOwnBedAndHoldsUpNoOther() throws Exception {
    Model model = model(Onnx.loopsAbove(200, 5000, 1e15));
    // The rig asks for one worker.
    try (var rig = new Rig(folder, Mode.LIVE, model, "0", null, "slow", "other")) {
      StreamLayout layout = StreamLayout.of(256, List.of("C3"));
      var othersWindows = new CompletableFuture<Integer>();
      var scored = new AtomicInteger();
      rig.bed().scoreListeners().add(live -> othersWindows.complete(scored.get()));
      rig.bed(1).scoreListeners().add(live -> scored.incrementAndGet());
      rig.begin(0, layout);
      rig.begin(1, layout);
      rig.keepLooping(
          0, 1, Arrays.stream(Signals.noise(1, 1, 256 * 12)).map(value -> 4 * value).toArray());
      rig.keepLooping(1, 1, Signals.noise(2, 1, 256 * 12));

      Eventually.holds(
          () ->
              assertThat(rig.api.get("api/beds/slow").get("explanation").asText())
                  .contains("fallen behind"));

      assertThat(rig.api.get("api/beds/slow").get("state").asText()).isEqualTo("blind");
      assertThat(othersWindows.get(60, TimeUnit.SECONDS))
          .as("while the slow one's first was running")
          .isGreaterThan(1);
    }
  }

  private Rig rig(Mode mode, byte[] onnx) {
    return new Rig(folder.resolve("state"), mode, model(onnx), "0", null, Rig.BED);
  }

  private Model model(byte[] onnx) {
    return ModelFile.read(Onnx.imported(onnx, folder.resolve("net.model"), FLAGS));
  }

  /** C3 is a wave of this amplitude, or flat at 0; C4 is sound throughout. */
  private static double[] signal(int seconds, DoubleUnaryOperator amplitude) {
    return IntStream.range(0, 100 * seconds)
        .mapToDouble(i -> i / 100.0)
        .flatMap(
            t ->
                DoubleStream.of(
                    amplitude.applyAsDouble(t) == 0
                        ? 0
                        : amplitude.applyAsDouble(t) * Math.sin(2 * Math.PI * 5 * t)
                            + EdfBuilder.background(0, t),
                    EdfBuilder.alpha(1).applyAsDouble(t)))
        .toArray();
  }

  private static double meanSquare(double[] eeg, int endSecond) {
    return IntStream.range(100 * endSecond - 200, 100 * endSecond)
        .mapToDouble(i -> eeg[2 * i] * eeg[2 * i])
        .average()
        .orElseThrow();
  }
}
