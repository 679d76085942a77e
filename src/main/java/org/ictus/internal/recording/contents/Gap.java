package org.ictus.internal.recording.contents;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A time with no samples, in seconds from the first sample. */
public record Gap(double onsetSeconds, double durationSeconds) {
  public double endSeconds() {
    return onsetSeconds + durationSeconds;
  }

  /** The same time, in order, with gaps that touch joined. */
  public static List<Gap> merged(List<Gap> gaps) {
    var merged = new ArrayList<Gap>();
    for (Gap gap : gaps.stream().sorted(Comparator.comparingDouble(Gap::onsetSeconds)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && gap.onsetSeconds <= merged.get(last).endSeconds() + 1e-6) {
        Gap earlier = merged.get(last);
        double end = Math.max(earlier.endSeconds(), gap.endSeconds());
        merged.set(last, new Gap(earlier.onsetSeconds, end - earlier.onsetSeconds));
      } else {
        merged.add(gap);
      }
    }
    return List.copyOf(merged);
  }
}
