package org.ictus.internal.config;

import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.detect.Sensitivity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how readily the detector rings, at a bed or over a file. */
public final class OperatingPointOptions {
  @Option(
      names = "--sensitivity",
      paramLabel = "low|normal|high",
      description = "Higher catches more seizures and raises more false alarms (default: normal).")
  Sensitivity sensitivity = Sensitivity.NORMAL;

  @Option(
      names = "--threshold",
      paramLabel = "SCORE",
      description = "Sets the alarm's threshold outright, in place of the sensitivity's.")
  @Nullable Double threshold;

  public OperatingPoint point() {
    return new OperatingPoint(sensitivity, threshold);
  }
}
