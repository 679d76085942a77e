package org.ictus.internal.recording.contents;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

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

  /** The time that a file's writer marked as padding. */
  public static List<Gap> padding(List<Annotation> annotations, double recordingSeconds) {
    var gaps = new ArrayList<Gap>();
    for (Annotation annotation : annotations) {
      double onset = Math.max(0, annotation.onsetSeconds());
      double end =
          Math.min(recordingSeconds, annotation.onsetSeconds() + annotation.durationSeconds());
      if (annotation.text().endsWith(Annotation.PADDING) && end > onset) {
        gaps.add(new Gap(onset, end - onset));
      }
    }
    return gaps;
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
