package org.ictus.internal.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.ictus.internal.config.BedOptions;
import org.ictus.internal.config.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "monitor",
    description = "Watch one bed: an amplifier, or recordings played in turn.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  ictus monitor lsl:MyAmplifier --bed ICU-4 --record eeg/",
      "  ictus monitor serial:/dev/ttyUSB0 --profile openbci-cyton",
      "  ictus monitor night.edf --speed max --json"
    })
final class MonitorCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "1..*",
      description = "lsl:NAME, serial:PORT, or files.")
  List<String> sources;

  @Mixin BedOptions bed;
  @Mixin RunOptions run;

  @Override
  public Integer call() throws InterruptedException {
    return Monitoring.run(run.request(bed.request(sources)), spec);
  }
}
