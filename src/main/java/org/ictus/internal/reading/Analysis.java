package org.ictus.internal.reading;

import java.util.List;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.Detection;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.store.MarkLog;
import org.ictus.internal.trend.TrendStream;

/** Gives a file its trends, scores and marks while a detector runs through it. For one thread. */
public final class Analysis {
  private final KeptFile kept;
  private final MarkLog marks;
  private final TrendStream trends;
  private int alarmsMarked;
  private int possibleMarked;
  private volatile double doneSeconds;

  Analysis(KeptFile kept, MarkLog marks) {
    this.kept = kept;
    this.marks = marks;
    trends = new TrendStream(kept.timeline().layout(), kept::addTrend);
  }

  /** This alone may be called on another thread than the rest, until {@link #finish}. */
  public void samples(SampleBlock block) {
    trends.accept(block);
  }

  public void decided(Decision decision) {
    kept.addScore(decision.endSeconds(), decision.score(), decision.threshold());
    doneSeconds = decision.endSeconds();
  }

  /** Marks what is new among all that has been found so far. */
  public void found(List<Detection> alarms, List<Detection> possible) {
    while (alarmsMarked < alarms.size()) {
      mark(Mark.Kind.SEIZURE, alarms.get(alarmsMarked++));
    }
    while (possibleMarked < possible.size()) {
      Detection maybe = possible.get(possibleMarked++);
      if (!maybe.grewInto(alarms)) {
        mark(Mark.Kind.POSSIBLE, maybe);
      }
    }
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
  private void mark(Mark.Kind kind, Detection found) {
    double start = kept.timeline().start();
    Mark.Detail detail =
        Mark.Detail.ofFinding(
            found.channels(),
            found.focus().side().id(),
            found.focus().region().id(),
            found.focus().frequencyHz(),
            found.peakScore());
    String id = kind.id() + "-" + Math.round(found.onsetSeconds() * 1000);
    marks.add(
        new Mark(id, kind, start, start + found.onsetSeconds(), null, detail, null)
            .endedAt(start + found.endSeconds(), found.interrupted()));
  }
}
