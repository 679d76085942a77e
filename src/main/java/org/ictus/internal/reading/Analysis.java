package org.ictus.internal.reading;

import java.util.function.Consumer;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.trend.TrendStream;

/** Gives a file its trends, scores and marks while a detector runs through it. For one thread. */
public final class Analysis {
  private final KeptFile kept;
  private final Consumer<Mark> marks;
  private final TrendStream trends;

  private volatile double doneSeconds;

  Analysis(KeptFile kept, Consumer<Mark> marks) {
    this.kept = kept;
    this.marks = marks;
    trends =
        new TrendStream(
            kept.timeline().layout(),
            kept::addTrend,
            span ->
                marks.accept(
                    Mark.of(
                        "pattern-" + Math.round(span.onsetSeconds() * 1000),
                        span,
                        /* over= */ true,
                        kept.timeline())));
  }

  /** This alone may be called on another thread than the rest, until {@link #finish}. */
  public void samples(SampleBlock block) {
    trends.accept(block);
  }

  public void decided(Decision decision) {
    kept.addScore(
        decision.endSeconds(), decision.score(), decision.threshold(), decision.windowSeconds());
    doneSeconds = decision.endSeconds();
  }

  /** Whatever has not been analysed by now shows as not watched. */
  public void finish() {
    trends.finish();
    doneSeconds = Double.POSITIVE_INFINITY;
  }

  /** Infinite once it has finished. Any thread. */
  double doneSeconds() {
    return doneSeconds;
  }

  /** Its id comes from its onset, so that a verdict finds it again when the file is next opened. */
  public void found(Episode found) {
    Mark.Kind kind = found.rang() ? Mark.Kind.SEIZURE : Mark.Kind.POSSIBLE;
    marks.accept(
        Mark.of(
            kind.id() + "-" + Math.round(found.onsetSeconds() * 1000),
            found,
            kept.timeline()::timeOf));
  }
}
