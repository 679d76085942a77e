package org.ictus.internal.reading.view;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.trend.TrendEpoch;
import org.ictus.internal.trend.TrendStream;
import org.jspecify.annotations.Nullable;

/**
 * Hours of a stay at a glance: its trends and scores in columns, the time that was not watched, and
 * the seizure burden.
 *
 * @param stepSeconds column i begins this long after column i - 1
 * @param unwatched the time inside the stay in which a seizure would have gone unseen
 * @param burden by the hours of the local clock
 */
public record Overview(
    Period period,
    double stepSeconds,
    List<Column> columns,
    List<Period> unwatched,
    List<Hour> burden) {
  public static final double LONGEST_SECONDS = 31 * 86_400;

  private static final double UNDECIDED_SECONDS = 2;

  /**
   * What is not known is NaN or null.
   *
   * @param score the highest
   * @param watched the share of the column's time, from 0 to 1
   */
  public record Column(
      double score, double threshold, double watched, @Nullable TrendEpoch trends) {}

  /**
   * An hour, or the part of one that is in the period.
   *
   * @param burden the highest that the stay's burden came to in it
   */
  public record Hour(Period period, double watchedSeconds, double seizureSeconds, double burden) {
    /** The share of its watched time in seizure; NaN if none was watched. */
    public double share() {
      return watchedSeconds > 0 ? Math.min(1, seizureSeconds / watchedSeconds) : Double.NaN;
    }
  }

  public static Overview of(Reading reading, Period period, int mostColumns) {
    if (!(period.seconds() > 0 && period.seconds() <= LONGEST_SECONDS)) {
      throw new BadInputException("The end must lie after the start, by 31 days at most.");
    }
    double step = Math.max(TrendStream.EPOCH_SECONDS, period.seconds() / mostColumns);
    int count = (int) Math.max(1, Math.ceil(period.seconds() / step - 1e-4));
    Kept kept = reading.kept();
    List<Period> watched = reading.stay().watched(period);
    double[] watchedSeconds = secondsByColumn(watched, period.from(), step, count);
    var scores = new double[count];
    var thresholds = new double[count];
    Arrays.fill(scores, Double.NaN);
    Arrays.fill(thresholds, Double.NaN);
    kept.scores(
        period,
        (time, score, threshold, windowSeconds) -> {
          int i = column(time - period.from(), step, count);
          if (!Double.isNaN(score) && !(score <= scores[i])) {
            scores[i] = score;
            thresholds[i] = threshold;
          }
        });
    @Nullable TrendEpoch[] trends = trendsByColumn(kept, period, step, count);
    List<Column> columns =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Column(
                        scores[i], thresholds[i], Math.min(1, watchedSeconds[i] / step), trends[i]))
            .toList();
    Period stay = reading.span().orElse(new Period(0, 0));
    stay = new Period(stay.from(), Math.min(stay.to(), reading.analysedTo().orElse(stay.to())));
    List<Period> inStay = period.parts(List.of(stay));
    return new Overview(
        period, step, columns, unwatched(inStay, watched, stay), burden(reading, inStay, watched));
  }

  /** The newest samples wait a moment for their decision, which is no lapse. */
  private static List<Period> unwatched(List<Period> inStay, List<Period> watched, Period stay) {
    return Period.without(inStay, watched).stream()
        .filter(gap -> gap.from() < stay.to() - UNDECIDED_SECONDS)
        .toList();
  }

  private static int column(double offsetSeconds, double step, int count) {
    return (int) Math.max(0, Math.min(count - 1, offsetSeconds / step));
  }

  private static double[] secondsByColumn(List<Period> parts, double from, double step, int count) {
    var seconds = new double[count];
    for (Period part : parts) {
      int last = column(part.to() - from, step, count);
      for (int i = column(part.from() - from, step, count); i <= last; i++) {
        seconds[i] += part.within(new Period(from + i * step, from + (i + 1) * step)).seconds();
      }
    }
    return seconds;
  }

  /** An epoch goes in the column of its middle. Only one column's epochs are held at a time. */
  private static @Nullable TrendEpoch[] trendsByColumn(
      Kept kept, Period period, double step, int count) {
    var merged = new @Nullable TrendEpoch[count];
    var run = new ArrayList<TrendEpoch>();
    int[] filling = {0};
    Runnable finish =
        () -> {
          if (!run.isEmpty()) {
            merged[filling[0]] = TrendEpoch.merge(run);
            run.clear();
          }
        };
    double half = TrendStream.EPOCH_SECONDS / 2;
    kept.trends(
        period.widened(half, 0),
        epoch -> {
          int i = column(epoch.startSeconds() + half - period.from(), step, count + 1);
          if (i != filling[0]) {
            finish.run();
            filling[0] = Math.min(i, count - 1);
          }
          if (i < count || merged[count - 1] == null) {
            run.add(epoch);
          }
        });
    finish.run();
    return merged;
  }

  private static List<Hour> burden(Reading reading, List<Period> inStay, List<Period> watched) {
    Stay stay = reading.stay();
    var hours = new ArrayList<Hour>();
    for (Period all : inStay) {
      for (double from = all.from(); from < all.to(); from = nextHour(from)) {
        var hour = new Period(from, Math.min(all.to(), nextHour(from)));
        List<Period> seizing = stay.seizing(hour);
        double highest =
            DoubleStream.concat(DoubleStream.of(from), seizing.stream().mapToDouble(Period::to))
                .map(stay::burden)
                .max()
                .orElseThrow();
        hours.add(
            new Hour(hour, Period.total(hour.parts(watched)), Period.total(seizing), highest));
      }
    }
    return hours;
  }

  /** By the offset in force then, since the name of an hour can come twice in a night. */
  private static double nextHour(double time) {
    OffsetDateTime local = Period.instant(time).atZone(ZoneId.systemDefault()).toOffsetDateTime();
    return Period.seconds(local.truncatedTo(ChronoUnit.HOURS).plusHours(1).toInstant());
  }
}
