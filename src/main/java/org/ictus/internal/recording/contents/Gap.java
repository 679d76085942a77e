package org.ictus.internal.recording.contents;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/** A time with no samples, in seconds from the first sample. */
public record Gap(double onsetSeconds, double durationSeconds) {
  public double endSeconds() {
    return onsetSeconds + durationSeconds;
  }

  /** Of gaps that are {@link #merged}, the first that ends after this time. */
  public static Optional<Gap> firstAfter(List<Gap> gaps, double seconds) {
    int found =
        Collections.binarySearch(
            gaps, new Gap(seconds, 0), Comparator.comparingDouble(Gap::endSeconds));
    int index = Math.abs(found + 1);
    return index < gaps.size() ? Optional.of(gaps.get(index)) : Optional.empty();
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

  /**
   * The stored row that holds a sample of signal time, or the first after the gap that it lies in.
   *
   * @param sampleOfRow the sample at which each run of rows begins, by its first row
   */
  public static long rowAt(NavigableMap<Long, Long> sampleOfRow, long sample) {
    long row = sample;
    for (Map.Entry<Long, Long> run : sampleOfRow.entrySet()) {
      if (run.getValue() > sample) {
        return Math.min(row, run.getKey());
      }
      row = run.getKey() + sample - run.getValue();
    }
    return row;
  }
}
