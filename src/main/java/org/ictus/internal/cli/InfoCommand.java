package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.io.InputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus info}. */
@Command(
    name = "info",
    description =
        "Describe a recording, with its channels, gaps, annotations and labels; or a model.",
    footer = {"", "Examples:", "  ictus info chb01/chb01_03.edf", "  ictus info scalp --json"})
final class InfoCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "A recording or a zip of them; a model file, scalp or bonn.")
  Path file;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin InputOptions input = new InputOptions();

  @Mixin LabelOptions labels = new LabelOptions();

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (List.of(Models.BONN, Models.SCALP).contains(file.toString())
        || (Files.isRegularFile(file) && ModelFile.isModel(file))) {
      InfoOfModel model = InfoOfModel.of(Models.resolve(file.toString()));
      out.println(json ? Json.line(model) : SafeText.terminalLines(model.text()));
      return 0;
    }
    int exitCode = 0;
    List<Path> files =
        InputFiles.isZip(file) ? RecordingFiles.expand(List.of(file)) : List.of(file);
    for (Path each : files) {
      InfoOfRecording recording = InfoOfRecording.of(each, labels.with(input));
      out.println(json ? Json.line(recording) : recording.text() + (files.size() > 1 ? "\n" : ""));
      if (recording.labelsRefused() != null) {
        spec.commandLine()
            .getErr()
            .println("ictus: " + SafeText.terminal(recording.labelsRefused()));
        exitCode = Main.EXIT_BAD_INPUT;
      }
    }
    return exitCode;
  }
}
