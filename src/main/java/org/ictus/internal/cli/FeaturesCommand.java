package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.config.Positive;
import org.ictus.internal.features.FeatureFamily;
import org.ictus.internal.features.catalogue.FeatureCatalogue;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.report.Table;
import org.ictus.internal.study.export.FeatureCsv;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus features}. */
@Command(
    name = "features",
    description = "Write features of recordings as CSV, from the unfiltered signal.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ictus features bonn/S/S001.txt --set all",
      "  ictus features night.edf --set hjorth,mfcc --window 4 --hop 1 > night.csv",
      "  ictus features --list"
    })
final class FeaturesCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin InputOptions input;

  @Parameters(arity = "0..*", paramLabel = "FILE", description = "Recordings, or folders of them.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "LIST",
      description = "Names, dotted prefixes or all. Default: msld.variance,hjorth.")
  @Nullable String list;

  @Option(
      names = "--window",
      paramLabel = "S",
      converter = Positive.class,
      description = "Window length in seconds. Default: the whole recording.")
  @Nullable Double windowSeconds;

  @Option(
      names = "--hop",
      paramLabel = "S",
      converter = Positive.class,
      description = "Seconds from one window's start to the next. Default: the window's length.")
  @Nullable Double hopSeconds;

  @Option(names = "--list", description = "List the features and the samples that each needs.")
  boolean listOnly;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (listOnly) {
      out.print(catalogue(FeatureSet.parse(Objects.requireNonNullElse(list, "all"))).text());
      return 0;
    }
    if (files.isEmpty()) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "Name a recording, or give --list.");
    }
    FeatureSet set = FeatureSet.parse(Objects.requireNonNullElse(list, "msld.variance,hjorth"));
    var csv = new FeatureCsv(set, windowSeconds, hopSeconds);
    PrintWriter err = spec.commandLine().getErr();
    List<Path> found = RecordingFiles.expand(files);
    var recordings = new ArrayList<Recording>();
    for (Path file : found) {
      try {
        recordings.add(Recordings.open(file, input.overrides()));
      } catch (BadInputException unreadable) {
        err.println("ictus: " + SafeText.terminal(String.valueOf(unreadable.getMessage())));
      }
    }
    if (recordings.isEmpty()) {
      return Main.EXIT_BAD_INPUT;
    }
    csv.write(recordings, out, note -> err.println(SafeText.terminal(note)));
    if (recordings.size() < found.size()) {
      err.printf(
          "ictus: %d of %d file(s) could not be read.%n",
          found.size() - recordings.size(), found.size());
    }
    return recordings.size() < found.size() ? Main.EXIT_BAD_INPUT : 0;
  }

  private static Table catalogue(FeatureSet set) {
    var table = new Table("feature", "min_samples");
    for (FeatureFamily family : FeatureCatalogue.FAMILIES) {
      family.names().stream()
          .filter(set.names()::contains)
          .forEach(name -> table.row(name, Integer.toString(family.minSamples(name))));
    }
    return table;
  }
}
