package org.ictus.internal.cli;

import java.util.List;
import java.util.function.Function;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.recording.Recording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that runs the detector over a file. */
final class DetectorOptions {
  @Option(
      names = "--model",
      paramLabel = "M",
      description = "A model file, scalp or bonn (default: bonn for Bonn files, else scalp).")
  @Nullable String model;

  @Option(
      names = "--sensitivity",
      paramLabel = "LEVEL",
      description = "low, normal (the default) or high.")
  Sensitivity sensitivity = Sensitivity.NORMAL;

  @Option(
      names = "--threshold",
      paramLabel = "SCORE",
      description = "The score that raises an alarm, in place of the sensitivity's.")
  @Nullable Double threshold;

  /** Gives the model for a recording, on any thread. A named model is read now. */
  Function<Recording, Model> models() {
    Model chosen = model == null ? null : Models.resolve(model);
    if (threshold != null) {
      point().requireSuits(chosen == null ? Models.resolve(Models.SCALP) : chosen);
    }
    return recording ->
        chosen != null ? chosen : Models.resolve(Models.defaultFor(List.of(recording)));
  }

  OperatingPoint point() {
    return new OperatingPoint(sensitivity, threshold);
  }
}
