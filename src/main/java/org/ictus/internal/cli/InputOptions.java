package org.ictus.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.eeg.InputOverrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reads a recording or a stream. */
final class InputOptions {
  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Positive.class,
      description = "Sampling rate, if the input does not say or says wrongly.")
  @Nullable Double rateHz;

  @Option(
      names = "--unit",
      paramLabel = "U",
      description = "Unit of the samples (uV, mV or V), if the input does not say or says wrongly.")
  @Nullable String unit;

  @Option(
      names = "--electrodes",
      paramLabel = "LIST",
      split = ",",
      description = "Channel labels in order, such as Fp1,Fp2,C3,C4.")
  List<String> electrodes = new ArrayList<>();

  InputOverrides overrides() {
    return new InputOverrides(rateHz, unit, electrodes.stream().map(String::strip).toList());
  }
}
