package org.ictus.internal.report.shift;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.view.Overview;
import org.ictus.internal.trend.Measure;

/**
 * Parts a period where its continuity changed and stayed so, since a whole night's mean describes
 * no hour of it.
 */
final class Phases {
  private static final int MOST = 5;

  /** Phases differ by this much suppression, and by its name. */
  private static final double LEAST_STEP_PERCENT = 15;

  private static final double SHORTEST_SECONDS = 120;
  private static final double SHORTEST_SHARE = 0.02;

  /** Columns side by side, with how many of them were measured and the sum of those. */
  private record Run(Period period, int measured, double sum) {
    double percent() {
      return sum / measured;
    }

    Run and(Run next) {
      return new Run(period.hull(next.period), measured + next.measured, sum + next.sum);
    }

    /** How much worse one mean fits them than their two. */
    double costOfJoining(Run next) {
      return measured == 0 || next.measured == 0
          ? 0
          : Math.pow(percent() - next.percent(), 2)
              * measured
              * next.measured
              / (measured + next.measured);
    }

    /** Continuous or nearly so, discontinuous, burst suppression, or suppressed. */
    long grade() {
      return DoubleStream.of(10, 50, 99).filter(edge -> percent() >= edge).count();
    }
  }

  private Phases() {}

  /** In order. Together they are the overview's period. */
  static List<Period> of(Overview overview) {
    double step = overview.stepSeconds();
    double shortest = Math.max(SHORTEST_SECONDS, SHORTEST_SHARE * overview.period().seconds());
    var runs = new ArrayList<Run>();
    for (Overview.Column column : overview.columns()) {
      double from = overview.period().from() + runs.size() * step;
      double percent =
          column.trends() == null ? Double.NaN : column.trends().value(Measure.SUPPRESSION_PERCENT);
      var period = new Period(from, from + step).within(overview.period());
      runs.add(Double.isNaN(percent) ? new Run(period, 0, 0) : new Run(period, 1, percent));
    }
    while (true) {
      Optional<Integer> cheapest =
          IntStream.range(1, runs.size())
              .filter(
                  i -> runs.size() > MOST || !differ(runs.get(i - 1), runs.get(i), shortest / step))
              .boxed()
              .min(Comparator.comparingDouble(i -> runs.get(i - 1).costOfJoining(runs.get(i))));
      if (cheapest.isEmpty()) {
        return runs.stream().map(Run::period).toList();
      }
      int second = cheapest.get();
      runs.set(second - 1, runs.get(second - 1).and(runs.remove(second)));
    }
  }

  private static boolean differ(Run one, Run other, double leastColumns) {
    return Math.min(one.measured, other.measured) >= leastColumns
        && one.grade() != other.grade()
        && Math.abs(one.percent() - other.percent()) >= LEAST_STEP_PERCENT;
  }
}
