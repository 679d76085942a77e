package org.ictus.internal.cli;

import java.util.List;
import java.util.function.Function;
import org.ictus.internal.config.OperatingPointOptions;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.recording.Recording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that runs the detector over a file. */
final class DetectorOptions {
  @Option(
      names = "--model",
      paramLabel = "M",
      description = "A model file, scalp or bonn (default: bonn for Bonn files, else scalp).")
  @Nullable String model;

  @Mixin OperatingPointOptions level = new OperatingPointOptions();

  /** Gives the model for a recording, on any thread. A named model is read now. */
  Function<Recording, Model> models() {
    Model chosen = model == null ? null : Models.resolve(model);
    if (point().threshold() != null) {
      point().requireSuits(chosen == null ? Models.resolve(Models.SCALP) : chosen);
    }
    return recording ->
        chosen != null ? chosen : Models.resolve(Models.defaultFor(List.of(recording)));
  }

  OperatingPoint point() {
    return level.point();
  }
}
