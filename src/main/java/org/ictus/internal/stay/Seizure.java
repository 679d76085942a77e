package org.ictus.internal.stay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.internal.common.Period;

/**
 * One seizure: a span of time, however many marks speak of it.
 *
 * @param parts its time, less what was not watched and the gaps between its alarms
 * @param marks in order of onset
 * @param ongoing the detector has not seen its end yet, and no person has given one
 * @param interrupted watching stopped before its end was seen
 */
public record Seizure(
    Period period, List<Period> parts, List<Mark> marks, boolean ongoing, boolean interrupted) {
  /** A seizure that is there when watching stops, and again when it resumes this soon, is one. */
  private static final double LONGEST_GAP_SECONDS = 300;

  /**
   * The seizures among marks that come in order of onset. One that goes on lasts until {@code now}.
   */
  public static List<Seizure> among(List<Mark> marks, double now) {
    List<Mark> counted = marks.stream().filter(Mark::countsAsSeizure).toList();
    var byPerson = new TreeMap<Double, Map.Entry<Period, List<Mark>>>();
    for (Period span :
        Period.union(
            counted.stream()
                .filter(Seizure::hasPersonsEdges)
                .map(mark -> mark.period(now))
                .toList())) {
      byPerson.put(span.from(), Map.entry(span, new ArrayList<>()));
    }
    var runs = new ArrayList<List<Mark>>();
    double runEnd = Double.NEGATIVE_INFINITY;
    for (Mark mark : counted) {
      Period span = mark.period(now);
      double first = Objects.requireNonNullElse(byPerson.floorKey(span.from()), span.from());
      var outranking =
          byPerson.subMap(first, true, span.to(), true).values().stream()
              .filter(
                  said ->
                      hasPersonsEdges(mark)
                          ? said.getKey().to() >= span.to()
                          : said.getKey().overlaps(span))
              .toList();
      outranking.forEach(said -> said.getValue().add(mark));
      if (outranking.isEmpty()) {
        if (runs.isEmpty() || !continues(last(last(runs)), runEnd, mark)) {
          runs.add(new ArrayList<>());
        }
        last(runs).add(mark);
        runEnd = Math.max(runEnd, span.to());
      }
    }
    return Stream.concat(
            byPerson.values().stream()
                .map(
                    said ->
                        new Seizure(
                            said.getKey(),
                            seen(List.of(said.getKey()), said.getValue()),
                            said.getValue(),
                            false,
                            false)),
            runs.stream().map(run -> ofRun(run, now)))
        .sorted(Comparator.comparingDouble(seizure -> seizure.period.from()))
        .toList();
  }

  public static boolean hasPersonsEdges(Mark mark) {
    Review review = mark.review();
    return mark.kind() == Mark.Kind.MISSED
        || (review != null && review.onset() != null && review.end() != null);
  }

  private static boolean continues(Mark earlier, double end, Mark mark) {
    return mark.onset() < end
        || (earlier.interrupted()
            && mark.unseen().onset()
            && mark.onset() - end <= LONGEST_GAP_SECONDS);
  }

  private static Seizure ofRun(List<Mark> run, double now) {
    List<Period> spans = Period.union(run.stream().map(mark -> mark.period(now)).toList());
    return new Seizure(
        spans.get(0).hull(last(spans)),
        seen(spans, run),
        run,
        last(run).end() == null,
        last(run).interrupted());
  }

  private static List<Period> seen(List<Period> spans, List<Mark> marks) {
    return Period.without(
        spans, marks.stream().flatMap(mark -> mark.unseen().between().stream()).toList());
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }

  public double seconds() {
    return Period.total(parts);
  }

  /**
   * All of it as one mark, which has the id and the findings of the detector's first, if there is
   * one.
   */
  public Mark asMark() {
    Mark lead =
        marks.stream()
            .filter(mark -> mark.kind() != Mark.Kind.MISSED)
            .findFirst()
            .orElse(marks.get(0));
    Review review =
        marks.stream()
            .flatMap(mark -> Stream.ofNullable(mark.review()))
            .max(
                Comparator.comparing((Review said) -> said.note() != null)
                    .thenComparing(said -> said.by() != null))
            .map(said -> new Review(said.verdict(), null, null, said.by(), said.note()))
            .orElse(null);
    return new Mark(
        lead.id(),
        lead.kind(),
        lead.zero(),
        period.from(),
        ongoing ? null : Double.valueOf(period.to()),
        new Mark.Unseen(lead.unseen().onset(), interrupted, Period.without(List.of(period), parts)),
        lead.detail(),
        review);
  }
}
