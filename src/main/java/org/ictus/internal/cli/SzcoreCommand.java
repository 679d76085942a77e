package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.study.scan.BenchmarkEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus szcore}. */
@Command(
    name = "szcore",
    description = "Scan one recording for the SzCORE benchmark, and always write its .tsv.",
    footer = {
      "",
      "What could not be watched is written as background, and said on standard error.",
      "For your own work use 'detect', which refuses such a recording.",
      "",
      "Example:",
      "  ictus szcore night.edf night.tsv"
    })
final class SzcoreCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "INPUT.edf", description = "The recording.")
  Path input;

  @Parameters(index = "1", paramLabel = "OUTPUT.tsv", description = "Where its seizures go.")
  Path output;

  @Mixin DetectorOptions detector = new DetectorOptions();

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    boolean readable =
        BenchmarkEntry.run(
            input,
            output,
            detector.models(),
            detector.point(),
            note -> err.println(SafeText.terminal(note)));
    return readable ? 0 : Main.EXIT_BAD_INPUT;
  }
}
