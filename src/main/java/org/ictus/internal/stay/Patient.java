package org.ictus.internal.stay;

import java.util.List;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Sensitivity;
import org.jspecify.annotations.Nullable;

/**
 * Who is in a bed, and what has been chosen for them.
 *
 * @param number goes up with each new patient, so that slow work for the last one can be dropped
 * @param previousModel the one in use before the last switch
 */
public record Patient(int number, Controls controls, Model model, @Nullable Model previousModel) {
  /** A patient for whom nothing has been chosen yet. */
  public static Patient arriving(int number, Sensitivity sensitivity, Model model) {
    return new Patient(number, new Controls(sensitivity, List.of()), model, null);
  }

  public Patient with(Controls changed) {
    return new Patient(number, changed, model, previousModel);
  }

  public Patient withModels(Model inUse, @Nullable Model previous) {
    return new Patient(number, controls, inUse, previous);
  }
}
