package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.detect.types.TypeModelFile;
import org.ictus.internal.papers.Outcome;
import org.ictus.internal.papers.Study;
import org.ictus.internal.papers.Workers;
import org.ictus.internal.papers.types.SeizureTypePaper;
import org.ictus.internal.recording.io.InputFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus reproduce}. */
@Command(
    name = "reproduce",
    description = "Measure a paper's tables again, and print published beside measured.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ictus reproduce msld --data bonn --repeats 2 --report msld.html",
      "  ictus reproduce seizure-type --data tusz/edf --out types.json"
    })
final class ReproduceCommand implements Callable<Integer> {
  private static final int MAX_REPEATS = 1000;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "PAPER",
      description = "msld, mwpe, mfdfa, flp, seizure-type or combined.")
  String paper;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      required = true,
      description =
          "The Bonn folder; for seizure-type, a TUSZ folder, or the one that --classes names files in.")
  Path data = Path.of("");

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description =
          "Shuffles of the folds. Default: 20 for msld and mwpe, 100 for flp, otherwise 5.")
  @Nullable Integer repeats;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write an HTML report with figures.")
  @Nullable Path report;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "For seizure-type: write a model for 'monitor --type-model'.")
  @Nullable Path typeModel;

  @Option(
      names = "--classes",
      paramLabel = "FILE.tsv",
      description =
          "For seizure-type: classes of your own, in a table with the columns file and class, and perhaps from_s, to_s and person.")
  @Nullable Path classes;

  @Mixin InputOptions input;

  @Option(names = "--json", description = "Print the cells as JSON.")
  boolean json;

  @Override
  public Integer call() {
    Study study = study();
    int shuffles = repeats == null ? study.standardRepeats() : repeats;
    if (shuffles < 1 || shuffles > MAX_REPEATS) {
      throw new BadInputException(
          "--repeats must be from 1 to " + MAX_REPEATS + ", not " + shuffles + ".");
    }
    if (typeModel != null && !(study instanceof SeizureTypePaper)) {
      throw new BadInputException(
          "--out is for seizure-type. To train a detector, use 'ictus train'.");
    }
    if (classes != null && !(study instanceof SeizureTypePaper)) {
      throw new BadInputException(
          "--classes is for seizure-type. The other papers use the Bonn sets.");
    }
    if (report != null
        && !Files.isDirectory(report)
        && !InputFiles.extension(report).matches("html?")) {
      throw new BadInputException("--report writes a web page, so its name must end in .html.");
    }
    if (typeModel != null && Files.isRegularFile(typeModel) && typeModel.toFile().length() > 0) {
      requireTypeModel(typeModel);
    }
    for (Path file : Arrays.asList(report, typeModel)) {
      // Found now, and not after minutes of work.
      if (file != null && Files.isDirectory(file)) {
        throw new BadInputException("Cannot write " + file + ": it is a folder. Name a file.");
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Outcome outcome = study.run(data, input.overrides(), shuffles, new Workers(err));
    out.print(json ? outcome.json() + "\n" : outcome.text());
    out.flush();
    if (report != null) {
      outcome.page().write(report);
    }
    Stream.of(report, typeModel)
        .filter(Objects::nonNull)
        .forEach(file -> err.println(SafeText.terminal("Wrote " + file)));
    return 0;
  }

  private static void requireTypeModel(Path file) {
    try {
      TypeModelFile.read(file);
    } catch (BadInputException other) {
      throw new BadInputException(
          file + " exists and is not a seizure-type model, so it stays. Choose another name.",
          other);
    }
  }

  private Study study() {
    var studies = new ArrayList<>(Study.onBonn());
    studies.add(new SeizureTypePaper(classes, typeModel));
    for (Study study : studies) {
      if (study.id().equalsIgnoreCase(paper.replace('_', '-'))) {
        return study;
      }
    }
    throw new BadInputException(
        "There is no paper '%s'. Choose one of: %s."
            .formatted(paper, studies.stream().map(Study::id).collect(Collectors.joining(", "))));
  }
}
