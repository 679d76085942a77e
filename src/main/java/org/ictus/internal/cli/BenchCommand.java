package org.ictus.internal.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.Count;
import org.ictus.internal.config.Positive;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.study.bench.Benchmark;
import org.ictus.internal.study.bench.StandardWorkload;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = "Measure the standard workload through the real rings and workers.",
    sortOptions = false,
    footer = {"%nExample:", "  ictus bench --beds 200 --paced --model scalp"})
final class BenchCommand implements Callable<Integer> {
  private static final double STANDARD_WINDOW_SECONDS = 4;
  private static final double PACED_SECONDS = 30;
  private static final double UNPACED_SECONDS = 60;

  @Spec CommandSpec spec;

  @Option(
      names = "--beds",
      paramLabel = "N",
      converter = Count.class,
      description = "Beds of 23 channels at 256 Hz (default: 1).")
  int beds = 1;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      converter = Positive.class,
      description =
          "Signal for each bed (default: 30 if paced, else 60). Unpaced runs go on for 2 s of wall clock at least.")
  @Nullable Double seconds;

  @Option(names = "--paced", description = "Feeds each bed in real time, as amplifiers would.")
  boolean paced;

  @Option(names = "--scalar", description = "Does without the Vector API.")
  boolean scalar;

  @Option(
      names = "--window",
      paramLabel = "S",
      converter = Positive.class,
      description = "The workload's window, in whole hops of 0.5 s (default: 4).")
  @Nullable Double windowSeconds;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "Runs this model in place of the workload's.")
  @Nullable String model;

  @Option(
      names = "--workers",
      paramLabel = "N",
      converter = Count.class,
      description = "Threads that run the beds (default: one a core).")
  int workers = Runtime.getRuntime().availableProcessors();

  @Option(names = "--json", description = "Prints the result as JSON.")
  boolean json;

  @Override
  public Integer call() throws InterruptedException {
    if (model != null && windowSeconds != null) {
      throw new BadInputException(
          "A model has its own window: give --model or --window, not both.");
    }
    Model workload =
        model != null
            ? Models.resolve(model)
            : StandardWorkload.model(
                Objects.requireNonNullElse(windowSeconds, STANDARD_WINDOW_SECONDS));
    double length = Objects.requireNonNullElse(seconds, paced ? PACED_SECONDS : UNPACED_SECONDS);
    Benchmark.Result result =
        Benchmark.run(new Benchmark.Options(workload, beds, length, paced, scalar, workers));
    spec.commandLine().getOut().println(json ? Json.line(result) : describe(result));
    return 0;
  }

  private static String describe(Benchmark.Result result) {
    return String.join(
        "\n",
        "Workload     %s; beds %s, workers %s; %s"
            .formatted(
                SafeText.terminal(result.model()),
                result.beds(),
                result.workers(),
                result.vectorised() ? result.lanes() + " vector lanes" : "scalar"),
        "Speed        "
            + Numbers.fixed(result.realtimeFactor(), 0)
            + " times real time on one core",
        "Latency      "
            + ConsoleLine.latency(result.latencyMs())
            + (result.paced() ? "" : " (with full rings; see --paced)"),
        "Allocation   " + Numbers.plain(result.allocatedBytesPerWindow()) + " bytes a window",
        "Lost         " + result.samplesLost() + " samples");
  }
}
