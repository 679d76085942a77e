package org.ictus.internal.study.evaluate;

import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.scoring.Score;
import org.ictus.internal.scoring.SzCore;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.scoring.trial.Tally;
import org.jspecify.annotations.Nullable;

/**
 * One recording, played through the detector.
 *
 * @param before the base model's run, where a personal model was tested
 */
public record Trial(LabelledRecording recording, Run run, @Nullable Run before) {
  /** The subject, or the data set where none is known. */
  String person() {
    return recording.origin().personOrDataSet();
  }

  Tally tally(Sensitivity sensitivity) {
    return run.tally(run.threshold(sensitivity));
  }

  Tally possible(Sensitivity sensitivity) {
    return run.tally(run.possibleThreshold(sensitivity));
  }

  Score score(Sensitivity sensitivity) {
    return SzCore.score(
        recording.seizures(),
        recording.unknownTime(),
        run.alarms(run.threshold(sensitivity)).stream().map(Run.Alarm::seizure).toList(),
        recording.recording().durationSeconds());
  }
}
