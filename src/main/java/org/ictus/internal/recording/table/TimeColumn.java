package org.ictus.internal.recording.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.contents.Limits;
import org.jspecify.annotations.Nullable;

/** Takes the rate and the gaps from a column of times, which may be rounded or come in bursts. */
final class TimeColumn implements RowClock {
  private static final double DAY_SECONDS = 86_400;

  /** So many of the largest steps among the first rows may be gaps themselves. */
  private static final double GAP_SHARE = 0.004;

  /** A step this many times the mean ends a burst. */
  private static final double BURST_RATIO = 5;

  private static final double FASTEST_LIKELY_HZ = 5000;

  /** So long a step, over so many rows, ends at this row. */
  private record Jump(long row, double seconds, long rows) {}

  private final Path file;
  private final double unitSeconds;
  private final double gapAboveSeconds;
  private final List<Jump> jumps = new ArrayList<>();
  private final DoubleSummaryStatistics steps = new DoubleSummaryStatistics();
  private final @Nullable Bursts bursts;
  private final boolean givesTheRate;
  private final List<Long> splicedRows = new ArrayList<>();
  private double previous;
  private String previousCell = "";
  private long previousRow = -1;
  private long untimedRows;

  private TimeColumn(
      Path file,
      double unitSeconds,
      double gapAboveSeconds,
      @Nullable Bursts bursts,
      boolean givesTheRate) {
    this.givesTheRate = givesTheRate;
    this.bursts = bursts;
    this.file = file;
    this.unitSeconds = unitSeconds;
    this.gapAboveSeconds = gapAboveSeconds;
  }

  /** {@link RowClock#NONE} if the column stands still, or only counts rows at an unknown rate. */
  static RowClock of(
      Path file,
      TableLayout layout,
      double[] steps,
      @Nullable Double givenRateHz,
      List<String> notes) {
    int kept = steps.length - (int) Math.ceil(GAP_SHARE * (steps.length - 2));
    double unitSeconds = layout.timeUnitSeconds();
    // If the other steps are too short to be samples', the longest are the ends of long bursts.
    if (mean(steps, kept) * (Double.isNaN(unitSeconds) ? 1 : unitSeconds) < 1 / FASTEST_LIKELY_HZ
        && steps.length > 0
        && steps[0] * BURST_RATIO < mean(steps, steps.length)
        && steps[steps.length - 1] < BURST_RATIO * steps[Math.max(0, steps.length - 3)]) {
      kept = steps.length;
    }
    double mean = mean(steps, kept);
    if (mean <= 0 || (Double.isNaN(unitSeconds) && mean == 1 && givenRateHz == null)) {
      return NONE;
    }
    if (givenRateHz != null
        && !(Math.abs(Math.log(mean * unitSeconds * givenRateHz)) < Math.log(2))) {
      // The column's unit is unknown or wrong, but its usual step is one sample.
      unitSeconds = 1 / (mean * givenRateHz);
    } else if (Double.isNaN(unitSeconds)) {
      unitSeconds = mean > 1 && mean <= 20 ? 1e-3 : 1;
      if (unitSeconds != 1) {
        notes.add("The time column is taken to be in milliseconds. If it is not, give --rate.");
      }
    }
    double longest = steps[kept - 1] * unitSeconds;
    boolean even = longest < 1.4 * mean * unitSeconds;
    return new TimeColumn(
        file,
        unitSeconds,
        even ? 1.45 * longest : Math.max(1, 3 * longest),
        longest > BURST_RATIO * mean * unitSeconds ? new Bursts(2 * mean * unitSeconds) : null,
        givenRateHz == null);
  }

  private static double mean(double[] sortedSteps, int count) {
    return Arrays.stream(sortedSteps)
        .limit(Math.max(0, count))
        .map(step -> Math.max(0, step))
        .average()
        .orElse(0);
  }

  @Override
  public boolean comesInBursts() {
    return bursts != null;
  }

  @Override
  public void observe(TableRows rows, long index) {
    double time = rows.time(/* required= */ givesTheRate);
    if (Double.isNaN(time)) {
      untimedRows++;
      return;
    }
    long rowsOn = index - previousRow;
    if (previousRow >= 0) {
      follow(rows, index, rowsOn, stepSeconds((time - previous) * unitSeconds, rows.timeCell()));
    }
    previous = time;
    previousCell = rows.timeCell();
    previousRow = index;
  }

  /** The time that passed, where the clock has passed midnight or been put on or back. */
  private double stepSeconds(double byTheClock, String cell) {
    if (byTheClock < 1 - DAY_SECONDS && byTheClock > -DAY_SECONDS) {
      return byTheClock + DAY_SECONDS;
    }
    return Math.abs(byTheClock) > gapAboveSeconds
        ? Cells.secondsBetween(previousCell, cell).orElse(byTheClock)
        : byTheClock;
  }

  private void follow(TableRows rows, long index, long rowsOn, double step) {
    if (step < -gapAboveSeconds || step > Limits.MAX_SECONDS) {
      if (givesTheRate) {
        throw rows.fault(
            "the time jumps by "
                + Numbers.plain(step)
                + " s. Split the file here, or give --rate to take that as a splice.");
      }
      splicedRows.add(index);
      Limits.checkEvents(file, splicedRows.size(), "splices");
      return;
    }
    if (bursts != null) {
      bursts.step(step, step > gapAboveSeconds);
    }
    if (step > gapAboveSeconds * rowsOn) {
      jumps.add(new Jump(index, step, rowsOn));
      Limits.checkEvents(file, jumps.size(), "gaps");
    } else {
      steps.accept(step);
    }
  }

  @Override
  public List<Long> splicedRows() {
    return splicedRows;
  }

  @Override
  public List<String> notes() {
    return untimedRows == 0
        ? List.of()
        : List.of(untimedRows + " row(s) have no time, and are taken to follow the row before.");
  }

  /** The roundest rate that the times allow, given how coarsely they are written. */
  @Override
  public double rateHz() {
    if (bursts != null && bursts.rateHz() > 0) {
      return bursts.rateHz();
    }
    double measured = steps.getCount() / steps.getSum();
    double slackSeconds =
        (steps.getMax() - steps.getMin()) * (jumps.size() + 1) + 1e-7 * steps.getSum();
    for (int decimals = 0; decimals <= 3; decimals++) {
      double round = Numbers.rounded(measured, decimals);
      if (Math.abs(steps.getCount() / round - steps.getSum()) <= slackSeconds) {
        return round;
      }
    }
    return measured > 0 && Double.isFinite(measured) ? measured : Double.NaN;
  }

  @Override
  public List<Skip> skips(double rateHz) {
    return jumps.stream()
        .map(jump -> new Skip(jump.row, Math.round(jump.seconds * rateHz) - jump.rows))
        .filter(skip -> skip.samples() > 0)
        .toList();
  }
}
