package org.ictus.internal.monitor;

import java.time.Duration;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.stay.Patient;

/**
 * How a bed is set up.
 *
 * @param prolongedAfter a seizure this long is prolonged
 * @param burdenLimit as is any seizure once this share of the last hour has been spent in seizure
 * @param byDefault nobody named the model, so it must not watch EEG that it was not made for
 */
public record BedSettings(
    String name,
    Model model,
    OperatingPoint level,
    Duration prolongedAfter,
    double burdenLimit,
    boolean byDefault) {
  public static final Duration DEFAULT_PROLONGED_AFTER = Duration.ofMinutes(5);
  public static final double DEFAULT_BURDEN_LIMIT = 0.2;

  /** The defaults for all else. */
  public static BedSettings of(String name, Model model) {
    return new BedSettings(
        name,
        model,
        OperatingPoint.NORMAL,
        DEFAULT_PROLONGED_AFTER,
        DEFAULT_BURDEN_LIMIT,
        /* byDefault= */ false);
  }

  /** A patient for whom nothing has been chosen yet. */
  public Patient arriving() {
    return Patient.arriving(level.sensitivity(), model);
  }

  /**
   * A threshold that was given outright holds until a person chooses another sensitivity or model.
   */
  public OperatingPoint levelFor(Model inUse, Sensitivity chosen) {
    return chosen == level.sensitivity() && inUse.equals(model) ? level : OperatingPoint.of(chosen);
  }
}
