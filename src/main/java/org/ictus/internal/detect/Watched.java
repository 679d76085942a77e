package org.ictus.internal.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.common.Period;

/**
 * When a seizure would have been seen: the time that scored windows cover. After a break, the first
 * window counts only once scoring has gone on for a moment, since no alarm can come of a flicker.
 * Not thread-safe.
 */
public final class Watched {
  private static final double STEADY_SECONDS = 2;
  private static final double WIDEST_HOP_SECONDS = 30;

  private final List<Period> ended = new ArrayList<>();
  private double hopSeconds = WIDEST_HOP_SECONDS;
  private double last = Double.NEGATIVE_INFINITY;
  private double runFirst = Double.NaN;
  private double runFrom;
  private boolean broken;

  /**
   * Takes the next decision.
   *
   * @param score NaN if no channel was usable
   * @param windowSeconds NaN if it was not stored; a decision then covers just its own hop
   */
  public void accept(double endSeconds, double score, double windowSeconds) {
    double since = endSeconds - last;
    hopSeconds = since > 0 ? Math.min(hopSeconds, since) : hopSeconds;
    double covers = windowSeconds;
    if (Double.isNaN(covers)) {
      covers = since <= Math.max(STEADY_SECONDS, 1.5 * hopSeconds) ? since : 0;
    }
    if (Double.isNaN(score) || since > covers + 1e-4) {
      endRun();
    }
    if (!Double.isNaN(score) && Double.isNaN(runFirst)) {
      runFirst = endSeconds;
      runFrom = endSeconds - covers;
    }
    last = endSeconds;
  }

  /** In order, and apart from one another. */
  public List<Period> periods() {
    var all = new ArrayList<>(ended);
    run().ifPresent(all::add);
    return Period.union(all);
  }

  /** The parts of a period that were not watched. A remainder of less than a hop is no lapse. */
  public List<Period> lapsesIn(Period period) {
    return Period.without(List.of(period), periods()).stream()
        .filter(
            lapse ->
                lapse.to() < period.to()
                    || lapse.from() != last
                    || lapse.seconds() > hopSeconds + 0.02)
        .filter(lapse -> lapse.seconds() > 0.02)
        .toList();
  }

  private Optional<Period> run() {
    boolean steady = !broken || last - runFirst >= STEADY_SECONDS;
    return Optional.of(new Period(steady ? runFrom : runFirst, last))
        .filter(run -> !Double.isNaN(runFirst) && run.seconds() > 0);
  }

  private void endRun() {
    if (!Double.isNaN(runFirst)) {
      run().ifPresent(ended::add);
      runFirst = Double.NaN;
      broken = true;
    }
  }
}
