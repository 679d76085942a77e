package org.ictus.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ictus.internal.app.Rehearsal;
import org.ictus.internal.config.RunOptions;
import org.ictus.internal.config.RunRequest;
import org.ictus.internal.config.WardFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "ward",
    description = "Watch many beds in one process, from a YAML file.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExample:",
      "  ictus ward unit.yaml --check",
      "  ictus ward unit.yaml",
      "%nwhere unit.yaml is:",
      "  version: 1",
      "  defaults: {sensitivity: high}",
      "  beds:",
      "    - {bed: A1, source: 'lsl:amp-1'}",
      "    - {bed: A2, source: 'serial:/dev/ttyUSB0', profile: openbci-cyton}",
      "  outlets:",
      "    - {url: 'https://pager.example/nurse', events: [seizure, blind]}",
      "    - {url: 'https://pager.example/doctor', events: [seizure], after: 2m}"
    })
final class WardCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE.yaml", description = "The beds. Any flag of 'monitor' is a key.")
  Path file;

  @Option(
      names = "--check",
      description =
          "Checks the file, prints who would be told of what and when, and starts nothing.")
  boolean check;

  @Mixin RunOptions run;

  @Override
  public Integer call() throws InterruptedException {
    RunRequest request =
        new WardFile(file).request(spec.commandLine().getParseResult().matchedOptions());
    if (!check) {
      return Monitoring.run(request, spec);
    }
    Rehearsal rehearsal = Rehearsal.of(request);
    var report = new WardCheck(rehearsal, spec.commandLine().getOut());
    if (request.json()) {
      report.printJson();
    } else {
      report.printText();
    }
    return rehearsal.errors().isEmpty() ? 0 : Main.EXIT_BAD_INPUT;
  }
}
