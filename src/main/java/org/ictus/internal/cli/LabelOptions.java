package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelMeanings;
import picocli.CommandLine.Option;

/** The flags of every command that takes labels as the truth. */
final class LabelOptions {
  @Option(
      names = "--seizure-labels",
      paramLabel = "LIST",
      split = ",",
      description =
          "Event types in the label files that mean a seizure, if Ictus does not know them.")
  List<String> seizures = new ArrayList<>();

  @Option(
      names = "--background-labels",
      paramLabel = "LIST",
      split = ",",
      description = "Event types in the label files that mean no seizure.")
  List<String> background = new ArrayList<>();

  InputOverrides with(InputOptions input) {
    return input.overrides().withLabels(new LabelMeanings(seizures, background));
  }

  /** Finds the labelled recordings, and says which of their labels were not understood. */
  DataSets discover(List<Path> data, InputOptions input, PrintWriter err) {
    DataSets found = DataSets.discover(data, with(input));
    found.labelNotes().forEach(note -> err.println(SafeText.terminal(note)));
    return found;
  }
}
