package org.ictus.internal.stay;

import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.common.Period;

/** Works out, from the detector's decisions, when a seizure would have been seen. */
public final class Watched implements Kept.ScoreSink {
  /**
   * Decisions that are further apart than their usual spacing, and than this, have a gap between.
   */
  private static final double UNBROKEN_SECONDS = 2;

  private static final double WIDEST_SPACING_SECONDS = 30;

  private final List<Period> periods = new ArrayList<>();
  private double spacing = WIDEST_SPACING_SECONDS;
  private double last = Double.NEGATIVE_INFINITY;
  private double from = Double.NaN;

  private Watched() {}

  /** The watched parts of a period, in order. */
  public static List<Period> during(Kept kept, Period period) {
    var watched = new Watched();
    kept.scores(period.widened(WIDEST_SPACING_SECONDS, WIDEST_SPACING_SECONDS), watched);
    watched.endRun();
    return period.parts(Period.union(watched.periods));
  }

  @Override
  public void accept(double time, double score, double threshold) {
    double since = time - last;
    spacing = since > 0 ? Math.min(spacing, since) : spacing;
    if (!Double.isNaN(score) && since > 0 && since <= Math.max(UNBROKEN_SECONDS, 1.5 * spacing)) {
      from = Double.isNaN(from) ? last : from;
    } else {
      endRun();
    }
    last = time;
  }

  private void endRun() {
    if (!Double.isNaN(from)) {
      periods.add(new Period(from, last));
    }
    from = Double.NaN;
  }
}
