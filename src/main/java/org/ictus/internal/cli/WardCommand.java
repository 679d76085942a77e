package org.ictus.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "ward",
    description = "Watch many beds in one process, from a YAML file.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExample:",
      "  ictus ward unit.yaml",
      "%nwhere unit.yaml is:",
      "  version: 1",
      "  defaults: {sensitivity: high}",
      "  beds:",
      "    - {bed: A1, source: 'lsl:amp-1'}",
      "    - {bed: A2, source: 'serial:/dev/ttyUSB0', profile: openbci-cyton}"
    })
final class WardCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE.yaml", description = "The beds. Any flag of 'monitor' is a key.")
  Path file;

  @Mixin RunOptions run;

  @Override
  public Integer call() throws InterruptedException {
    var ward = new WardFile(file);
    run.fillFrom(ward.runOptions());
    return Monitoring.run(ward.beds(), /* ward= */ true, run, spec);
  }
}
