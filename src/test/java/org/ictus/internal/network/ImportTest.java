package org.ictus.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.NetworkImport;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Onnx;
import org.ictus.internal.testing.Onnx.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code import-model} refuses, and what a model file may not do. */
class ImportTest {
  private static final String FLAGS = "--rate 100 --window 2 --channels Fp1-F7,F7-T7 --threshold 1";
  private static final String SYNTHETIC = "replay-recordings/synthetic-seizure_eeg.bdf";

  @TempDir Path folder;

  static Stream<Arguments> unfitNetworks() {
    byte[] sound = Onnx.ofPower(200, 1, 1);
    return Stream.of(
        Arguments.of(
            Onnx.ofPower(256, 1, 1),
            "takes float32 [any, 2, 256]. Its channels, rate and window need one input of float32 [batch, 2, 200]"),
        Arguments.of(Onnx.ofPower(200, 1, 1, 1), "takes float32 [any, 3, 200]"),
        Arguments.of(
            new Onnx(-1, 400).node("ReduceMax", "x", "y").bytes(1, 1), "takes float32 [any, 400]"),
        Arguments.of(
            Onnx.power(200, 1, 1)
                .with(11, Onnx.value("state", Onnx.FLOAT, -1))
                .node("Add", "power state", "y")
                .bytes(-1),
            "and float32 [any]"),
        Arguments.of(
            Onnx.power(200, 1, 1).node("Identity", "means", "y").bytes(-1, 2),
            "gives float32 [any, 2]. Ictus needs one float32 score"),
        Arguments.of(
            new Onnx(-1, -1, -1).node("Abs", "x", "y").bytes(-1, -1, -1),
            "gave float32 [1, 2, 200] for one window"),
        Arguments.of(
            new Onnx(-1, -1, -1).constant("w", 1, 2, 3).node("MatMul", "x w", "y").bytes(-1, -1),
            "was given float32 [1, 2, 200]. The network failed"),
        Arguments.of(Onnx.power(200, 1, 1).node("Guess", "power", "y").bytes(-1), "Guess"),
        Arguments.of(Arrays.copyOf(sound, sound.length / 2), "damaged"),
        Arguments.of("PK\3\4 a checkpoint".getBytes(StandardCharsets.US_ASCII), "not an ONNX file"),
        Arguments.of(new byte[0], "cannot load it"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("unfitNetworks")
  void anUnfitNetworkIsRefusedWithWhatWasExpected(byte[] onnx, String message) {
    assertRefused(onnx, FLAGS, message);
  }

  @ParameterizedTest
  @CsvSource({
    "--hop 0, --hop must be",
    "--hop 0.3, whole hops",
    "--hop 3, --window must be",
    "--band 1-60, cannot carry",
    "--band wide, LOW-HIGH",
    "--smooth -1, --smooth must be",
    "--possible 2, no higher"
  })
  void anUnfitFlagIsRefused(String flag, String message) {
    assertRefused(Onnx.ofPower(200, 1, 1), FLAGS + " " + flag, message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"initializer", "constant", "branch", "sparse", "function"})
  void weightsInAnotherFileAreRefusedWhereverTheyAreNamed(String place) throws IOException {
    assertRefused(withExternalWeights(place), FLAGS, "another file");
  }

  @Test
  void anOperatorThatLoadsCompiledCodeIsRefused() {
    assertRefused(
        new Onnx(-1, 2, 200)
            .with(1, Onnx.operator("EPContext", "x", "y").with(7, "com.microsoft"))
            .bytes(-1),
        FLAGS,
        "only ONNX's standard operators");
  }

  @Test
  void aModelFileThatWasNotMadeByImportIsCheckedAlike() throws IOException {
    Model sound =
        ModelFile.read(Onnx.imported(Onnx.ofPower(200, 1, 1), folder.resolve("a.model"), FLAGS));
    Path forged = folder.resolve("b.model");
    ModelFile.write(
        NetworkImport.of(
            "b", new Network(1, withExternalWeights("initializer")), sound.conditioning(), 1, 1),
        forged);

    assertThatThrownBy(() -> ModelFile.read(forged)).hasMessageContaining("another file");
  }

  @Property(tries = 60, seed = "27")
  void aDamagedNetworkIsRefusedOrRuns(@ForAll long seed) {
    byte[] onnx = Onnx.ofPower(200, 1, 1);
    var random = new Random(seed);
    onnx[random.nextInt(onnx.length)] = (byte) random.nextInt();

    Throwable thrown =
        catchThrowable(() -> new Network(1, onnx).open(2, 200).score(Network.newWindow(2, 200)));

    assertThat(
            thrown == null
                || thrown instanceof BadInputException
                || thrown instanceof NetworkFailure)
        .as("%s", thrown)
        .isTrue();
  }

  @Test
  void aLargeNetworkIsReadBack() {
    byte[] onnx =
        Onnx.power(200, 1, 1)
            .constant("ballast", new double[4 << 20])
            .node("Identity", "power", "y")
            .bytes(-1);

    Model model = ModelFile.read(Onnx.imported(onnx, folder.resolve("a.model"), FLAGS));

    assertThat(model.network()).isEqualTo(new Network(1, onnx));
  }

  @Test
  void aNetworkCannotBeAdapted() {
    Path model = Onnx.imported(Onnx.ofPower(200, 1, 1), folder.resolve("a.model"), FLAGS);

    Cli train = Cli.run("train", SYNTHETIC, "--adapt", model, "--out", folder.resolve("b.model"));

    assertThat(train.exitCode()).isEqualTo(2);
    assertThat(train.err()).contains("imported network");
  }

  @Test
  void onlyANetworkNeedsTheOnnxLibraries() throws Exception {
    Path model = Onnx.imported(Onnx.ofPower(200, 1, 1), folder.resolve("a.model"), FLAGS);

    Process scalp = withoutOnnx("detect", SYNTHETIC, "--out", folder);
    Process network = withoutOnnx("info", model);

    assertThat(new String(scalp.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("1 seizure(s) detected");
    assertThat(new String(network.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("needs ONNX Runtime");
    assertThat(network.waitFor()).isEqualTo(2);
  }

  private static Process withoutOnnx(Object... arguments) throws IOException {
    ProcessBuilder ictus = Cli.process(arguments).redirectErrorStream(true);
    ictus
        .command()
        .replaceAll(
            word ->
                Arrays.stream(word.split(File.pathSeparator, -1))
                    .filter(part -> !part.matches(".*(onnxruntime|protobuf).*\\.jar"))
                    .collect(Collectors.joining(File.pathSeparator)));
    return ictus.start();
  }

  private byte[] withExternalWeights(String place) throws IOException {
    Path weights = Files.write(folder.resolve("weights.bin"), new byte[Float.BYTES]);
    Message tensor =
        new Message()
            .with(1, 1)
            .with(2, Onnx.FLOAT)
            .with(8, "w")
            .with(13, new Message().with(1, "location").with(2, weights.toString()))
            .with(14, 1);
    Message constant =
        Onnx.operator("Constant", "", "w").with(5, Onnx.attribute("value", 4).with(5, tensor));
    Onnx network = Onnx.power(200, 1, 1);
    var model = new Message();
    switch (place) {
      case "initializer" -> network.with(5, tensor);
      case "constant" -> network.with(1, constant);
      case "branch" ->
          network.node(
              "If",
              "power",
              "w",
              Onnx.attribute("then_branch", 5).with(6, new Message().with(1, constant)));
      case "sparse" -> network.with(15, new Message().with(1, tensor));
      default -> model.with(25, new Message().with(7, constant));
    }
    return network.node("Add", "power w", "y").bytes(model, -1);
  }

  private void assertRefused(byte[] onnx, String flags, String message) {
    Cli run = Onnx.tryImport(onnx, folder.resolve("a.model"), flags);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(folder.resolve("a.model")).doesNotExist();
  }
}
