package org.ictus.internal.review;

import java.util.function.Consumer;
import org.ictus.internal.detect.Decision;
import org.jspecify.annotations.Nullable;

/** Turns the decisions on a file into its scores and marks. A mark is added once it has ended. */
final class Finds implements Consumer<Decision> {
  private final KeptFile kept;
  private final MarkLog marks;
  private @Nullable Mark open;

  Finds(KeptFile kept, MarkLog marks) {
    this.kept = kept;
    this.marks = marks;
  }

  @Override
  public void accept(Decision decision) {
    kept.addScore(decision.endSeconds(), decision.score(), decision.threshold());
    if (decision.inSeizure() && open == null) {
      open =
          begin(
              Mark.Kind.SEIZURE,
              decision.onsetSeconds(),
              Mark.Detail.ofFinding(
                  decision.drivingChannels(), null, null, Double.NaN, decision.score()));
    } else if (!decision.inSeizure()) {
      finish(decision.offsetSeconds());
    }
  }

  /** Its id comes from its onset, so that a verdict finds it again when the file is next opened. */
  private Mark begin(Mark.Kind kind, double onsetSeconds, Mark.Detail detail) {
    double start = kept.timeline().start();
    return new Mark(
        kind.id() + "-" + Math.round(onsetSeconds * 1000),
        kind,
        start,
        start + onsetSeconds,
        null,
        detail,
        null);
  }

  void finish(double endSeconds) {
    if (open != null) {
      marks.add(open.endedAt(kept.timeline().start() + endSeconds, /* cutShort= */ false));
      open = null;
    }
  }
}
