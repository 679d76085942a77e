package org.ictus.internal.common;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A stretch of a stay's clock, in seconds since 1970. */
public record Period(double from, double to) {
  public static final Period ALWAYS =
      new Period(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public static Period of(Instant from, Instant to) {
    return new Period(seconds(from), seconds(to));
  }

  public static double seconds(Instant at) {
    return at.getEpochSecond() + at.getNano() / 1e9;
  }

  /** To the millisecond, like every time that Ictus shows. */
  public static Instant instant(double seconds) {
    return Instant.ofEpochMilli(Math.round(seconds * 1000));
  }

  /** To the microsecond, for the time of one sample. */
  public static Instant exactInstant(double seconds) {
    return Instant.EPOCH.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }

  public double seconds() {
    return to - from;
  }

  public Instant fromAt() {
    return instant(from);
  }

  public Instant toAt() {
    return instant(to);
  }

  public boolean overlaps(Period other) {
    return from < other.to && other.from < to;
  }

  /** The shortest period that holds both. */
  public Period hull(Period other) {
    return new Period(Math.min(from, other.from), Math.max(to, other.to));
  }

  public Period widened(double beforeSeconds, double afterSeconds) {
    return new Period(from - beforeSeconds, to + afterSeconds);
  }

  /** The part that lies inside another period; of no length if there is none. */
  public Period within(Period other) {
    double start = Math.min(Math.max(from, other.from), other.to);
    return new Period(start, Math.max(start, Math.min(to, other.to)));
  }

  /** The same time, in order, with periods that touch joined. */
  public static List<Period> union(List<Period> periods) {
    var joined = new ArrayList<Period>();
    for (Period next : periods.stream().sorted(Comparator.comparingDouble(Period::from)).toList()) {
      int last = joined.size() - 1;
      // Seconds since 1970 are exact to a fraction of a microsecond only.
      if (last >= 0 && next.from <= joined.get(last).to + 1e-5) {
        joined.set(last, new Period(joined.get(last).from, Math.max(joined.get(last).to, next.to)));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }

  /** What is left of some periods once others are cut out. */
  public static List<Period> without(List<Period> periods, List<Period> cuts) {
    var left = new ArrayList<Period>();
    List<Period> ordered = union(cuts);
    for (Period period : union(periods)) {
      double start = period.from;
      for (Period cut : ordered) {
        if (cut.overlaps(period)) {
          left.add(new Period(start, cut.from));
          start = cut.to;
        }
      }
      left.add(new Period(start, period.to));
    }
    return left.stream().filter(period -> period.seconds() > 0).toList();
  }

  /** The parts of some periods that lie inside this one. */
  public List<Period> parts(List<Period> periods) {
    return periods.stream().filter(this::overlaps).map(period -> period.within(this)).toList();
  }

  /** The length of all these periods together, in seconds. */
  public static double total(List<Period> periods) {
    return periods.stream().mapToDouble(Period::seconds).sum();
  }
}
