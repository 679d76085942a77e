package org.ictus.internal.eeg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;

/**
 * A span of a recording, in seconds from its start.
 *
 * @param type as the label file names it, in lower case: {@code sz}, {@code gnsz} and so on
 */
public record LabelledEvent(double onsetSeconds, double durationSeconds, String type) {
  /** An alarm catches a seizure if raised from this long before its onset. */
  public static final double CAUGHT_EARLY_SECONDS = 5;

  /** And until this long after its end. */
  public static final double CAUGHT_LATE_SECONDS = 10;

  /**
   * The type of a label row for time that nobody has read. It is neither seizure nor background.
   */
  public static final String UNREAD = "unread";

  /** The time that these cover and the others do not, in order, as spans of one type. */
  public static List<LabelledEvent> union(
      List<LabelledEvent> spans, List<LabelledEvent> without, String type) {
    record Edge(double seconds, int spans, int without) {}
    List<Edge> edges =
        Stream.concat(
                spans.stream()
                    .filter(s -> s.durationSeconds > 0)
                    .flatMap(
                        s ->
                            Stream.of(
                                new Edge(s.onsetSeconds, 1, 0), new Edge(s.endSeconds(), -1, 0))),
                without.stream()
                    .filter(s -> s.durationSeconds > 0)
                    .flatMap(
                        s ->
                            Stream.of(
                                new Edge(s.onsetSeconds, 0, 1), new Edge(s.endSeconds(), 0, -1))))
            .sorted(Comparator.comparingDouble(Edge::seconds).thenComparingInt(edge -> -edge.spans))
            .toList();
    var union = new ArrayList<LabelledEvent>();
    int covering = 0;
    int excluding = 0;
    double from = Double.NaN;
    for (Edge edge : edges) {
      covering += edge.spans;
      excluding += edge.without;
      if (covering > 0 && excluding == 0) {
        from = Double.isNaN(from) ? edge.seconds : from;
        continue;
      }
      if (edge.seconds > from) {
        union.add(new LabelledEvent(from, Numbers.rounded(edge.seconds - from, 9), type));
      }
      from = Double.NaN;
    }
    return union;
  }

  public static double totalSeconds(List<LabelledEvent> spans) {
    return spans.stream().mapToDouble(LabelledEvent::durationSeconds).sum();
  }

  public boolean overlaps(double fromSeconds, double toSeconds) {
    return onsetSeconds < toSeconds && endSeconds() > fromSeconds;
  }

  /** A seizure of no stated type. */
  public static LabelledEvent seizure(double onsetSeconds, double durationSeconds) {
    return new LabelledEvent(onsetSeconds, durationSeconds, "sz");
  }

  public double endSeconds() {
    return onsetSeconds + durationSeconds;
  }
}
