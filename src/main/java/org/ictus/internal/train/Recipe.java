package org.ictus.internal.train;

import java.util.List;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.detect.Pooling;
import org.ictus.internal.svm.KernelName;

/**
 * How to make a model from labelled recordings.
 *
 * @param generalInputs the columns read by the machine that needs no baseline
 * @param changeInputs those of the machine that does; empty for none
 * @param alarm its thresholds stand unless {@code calibrated}
 * @param calibrated whether to choose the thresholds on people held out of training
 * @param scalp whether the EEG is from the scalp, where a seizure shows in only some channels and
 *     moments, and artefacts abound
 */
public record Recipe(
    String name,
    FrontEnd front,
    List<String> generalInputs,
    List<String> changeInputs,
    KernelName kernel,
    double cost,
    Pooling pooling,
    AlarmRule alarm,
    boolean calibrated,
    boolean scalp) {
  /** The same, with its thresholds left as they are. */
  public Recipe uncalibrated() {
    return new Recipe(
        name, front, generalInputs, changeInputs, kernel, cost, pooling, alarm, false, scalp);
  }
}
