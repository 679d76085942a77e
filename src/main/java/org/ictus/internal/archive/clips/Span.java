package org.ictus.internal.archive.clips;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A stretch of a bed's signal time. */
public record Span(double fromS, double toS) {
  public double seconds() {
    return toS - fromS;
  }

  public boolean overlaps(Span other) {
    return fromS < other.toS && other.fromS < toS;
  }

  /** The part that lies inside another span; of no length if there is none. */
  public Span within(Span other) {
    double from = Math.min(Math.max(fromS, other.fromS), other.toS);
    return new Span(from, Math.max(from, Math.min(toS, other.toS)));
  }

  /** The same time, in order, with spans that touch joined. */
  public static List<Span> union(List<Span> spans) {
    var joined = new ArrayList<Span>();
    for (Span span : spans.stream().sorted(Comparator.comparingDouble(Span::fromS)).toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && span.fromS <= joined.get(last).toS) {
        joined.set(
            last, new Span(joined.get(last).fromS, Math.max(joined.get(last).toS, span.toS)));
      } else {
        joined.add(span);
      }
    }
    return joined;
  }

  /** What is left of some spans once others are cut out. */
  public static List<Span> without(List<Span> spans, List<Span> cuts) {
    var left = new ArrayList<Span>();
    List<Span> ordered = union(cuts);
    for (Span span : union(spans)) {
      double from = span.fromS;
      for (Span cut : ordered) {
        if (cut.overlaps(span)) {
          left.add(new Span(from, cut.fromS));
          from = cut.toS;
        }
      }
      left.add(new Span(from, span.toS));
    }
    return left.stream().filter(span -> span.seconds() > 0).toList();
  }
}
