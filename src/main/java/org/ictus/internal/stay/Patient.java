package org.ictus.internal.stay;

import java.util.List;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Sensitivity;

/** A patient's {@link Settings} as the detector needs them, with the model loaded. */
public record Patient(Controls controls, Model model) {
  /** A patient for whom nothing has been chosen yet. */
  public static Patient arriving(Sensitivity sensitivity, Model model) {
    return new Patient(new Controls(sensitivity, List.of()), model);
  }

  public Patient with(Controls changed) {
    return new Patient(changed, model);
  }

  public Patient with(Model changed) {
    return new Patient(controls, changed);
  }
}
