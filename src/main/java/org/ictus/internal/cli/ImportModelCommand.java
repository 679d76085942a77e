package org.ictus.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.NetworkImport;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.network.Network;
import org.ictus.internal.network.NetworkFailure;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus import-model}. */
@Command(
    name = "import-model",
    description = "Make a model file of an ONNX network, for any --model.",
    footer = {
      "%nThe network takes float32 [batch, channels, samples] in microvolts, and gives one score for each batch row.",
      "%nExample:",
      "  ictus import-model net.onnx --rate 200 --window 10 --hop 1 \\",
      "    --channels Fp1-F7,F7-T7 --threshold 0.5 --out net.model"
    })
final class ImportModelCommand implements Callable<Integer> {
  private static final int BAND_ORDER = 4;
  private static final double MIN_RATE_HZ = 16;
  private static final double MIN_HOP_SECONDS = 0.1;
  private static final double MAX_HOP_SECONDS = 30;
  private static final double MAX_WINDOW_SECONDS = 120;
  private static final double MAX_SMOOTH_SECONDS = 60;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "NET.onnx",
      description = "The network, with its weights in the same file.")
  Path file;

  @Option(
      names = "--rate",
      required = true,
      paramLabel = "HZ",
      description = "The rate that it takes. Other rates are resampled.")
  double rateHz;

  @Option(
      names = "--window",
      required = true,
      paramLabel = "SECONDS",
      description = "The length of EEG that it takes.")
  double windowSeconds;

  @Option(
      names = "--hop",
      paramLabel = "SECONDS",
      description = "The time from one score to the next (default: 1).")
  double hopSeconds = 1;

  @Option(
      names = "--channels",
      required = true,
      split = ",",
      paramLabel = "LIST",
      description = "Its channels in order, each an electrode or a pair: Fp1,F7 or Fp1-F7,F7-T7.")
  List<String> channels = new ArrayList<>();

  @Option(
      names = "--threshold",
      required = true,
      paramLabel = "SCORE",
      description = "A score above this raises an alarm.")
  double threshold;

  @Option(
      names = "--possible",
      paramLabel = "SCORE",
      description = "A score above this marks a possible seizure, which is silent.")
  @Nullable Double possible;

  @Option(
      names = "--band",
      paramLabel = "LOW-HIGH",
      description = "Filter the EEG first, with a causal Butterworth band-pass of order 4.")
  @Nullable String band;

  @Option(
      names = "--smooth",
      paramLabel = "SECONDS",
      description = "Make the score the mean of the network's answers over this long.")
  double smoothSeconds;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The model to write.")
  Path out = Path.of("");

  @Override
  public Integer call() {
    ModelFile.requireWritable(out);
    Conditioning conditioning = conditioning();
    double lower = Objects.requireNonNullElse(possible, threshold);
    if (!Double.isFinite(threshold + lower) || lower > threshold) {
      throw new BadInputException("--threshold must be a finite number, and --possible no higher.");
    }
    requireWithin("--smooth", smoothSeconds, 0, MAX_SMOOTH_SECONDS);
    var network = new Network((int) Math.max(1, Math.round(smoothSeconds / hopSeconds)), read());
    Model model = NetworkImport.of(InputFiles.stem(out), network, conditioning, threshold, lower);
    NetworkImport.load(model, file.toString());
    String trial = trial(model);
    ModelFile.write(model, out);
    spec.commandLine()
        .getOut()
        .println(
            SafeText.terminalLines(
                InfoOfModel.of(model).text() + "\n\n" + trial + "\nWrote " + out + "."));
    return 0;
  }

  private Conditioning conditioning() {
    requireWithin("--rate", rateHz, MIN_RATE_HZ, StreamLayout.MAX_RATE_HZ);
    requireWithin("--hop", hopSeconds, MIN_HOP_SECONDS, MAX_HOP_SECONDS);
    requireWithin("--window", windowSeconds, hopSeconds, MAX_WINDOW_SECONDS);
    List<String> names = channels.stream().map(String::strip).toList();
    if (names.isEmpty() || names.contains("") || names.size() > StreamLayout.MAX_CHANNELS) {
      throw new BadInputException(
          "--channels must list 1 to "
              + StreamLayout.MAX_CHANNELS
              + " names, with commas between them.");
    }
    return new Conditioning(
        rateHz,
        Montage.AS_RECORDED,
        band == null ? null : band(band),
        (int) Math.round(windowSeconds * rateHz),
        (int) Math.round(hopSeconds * rateHz),
        names);
  }

  private static Band band(String text) {
    Matcher edges = Pattern.compile("(\\d*\\.?\\d+)-(\\d*\\.?\\d+)").matcher(text);
    if (!edges.matches()) {
      throw new BadInputException("--band takes LOW-HIGH in Hz, such as 0.5-40.");
    }
    return new Band(
        Double.parseDouble(edges.group(1)), Double.parseDouble(edges.group(2)), BAND_ORDER);
  }

  private static void requireWithin(String flag, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          "%s must be from %s to %s.".formatted(flag, Numbers.plain(least), Numbers.plain(most)));
    }
  }

  private byte[] read() {
    byte[] onnx = InputFiles.head(file, (Network.MAX_MEGABYTES << 20) + 1);
    if (onnx.length > Network.MAX_MEGABYTES << 20) {
      throw new BadInputException(
          file
              + " is over "
              + Network.MAX_MEGABYTES
              + " MB, which is Ictus's limit for a network.");
    }
    return onnx;
  }

  private String trial(Model model) {
    try {
      double first = NetworkImport.tryOnNoise(model);
      long start = System.nanoTime();
      double second = NetworkImport.tryOnNoise(model);
      double seconds = (System.nanoTime() - start) / 1e9;
      return "On a window of noise it gave %s, in %s ms."
              .formatted(Numbers.plain(second), Numbers.fixed(1000 * seconds, 1))
          + (Double.isFinite(second)
              ? ""
              : "\nWarning: a bed is blind whenever the network gives that.")
          + (Double.compare(first, second) == 0
              ? ""
              : "\nWarning: it gave another answer for the same window. Export it in evaluation mode.")
          + (seconds < hopSeconds
              ? ""
              : "\nWarning: that is longer than a hop, so a live bed would be blind. Give a longer --hop.");
    } catch (NetworkFailure e) {
      throw new BadInputException(
          "Cannot use the network in %s. It was given float32 [1, %s, %s]. %s"
              .formatted(
                  file, channels.size(), model.conditioning().windowSamples(), e.getMessage()),
          e);
    }
  }
}
