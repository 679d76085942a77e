package org.ictus.internal.scoring;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.LabelledEvent;

/**
 * Scores one recording as the SzCORE benchmark does, which first cuts every edge down to a whole
 * second. Events may come in any order, and may overlap.
 */
public final class SzCore {
  static final int MERGE_BELOW_SECONDS = 90;
  private static final int SPLIT_ABOVE_SECONDS = 300;
  static final int TOLERANCE_BEFORE_SECONDS = 30;
  static final int TOLERANCE_AFTER_SECONDS = 60;

  /** Whole seconds, from {@code start} up to but not including {@code end}. */
  private record Span(int start, int end) {
    boolean touches(BitSet seconds) {
      int next = seconds.nextSetBit(start);
      return next >= 0 && next < end;
    }
  }

  private SzCore() {}

  public static Score score(
      List<LabelledEvent> reference, List<LabelledEvent> detections, double recordingSeconds) {
    return score(reference, List.of(), detections, recordingSeconds);
  }

  /** Unknown time is not scored, and a detection that touches it is not false. */
  public static Score score(
      List<LabelledEvent> reference,
      List<LabelledEvent> unknownTime,
      List<LabelledEvent> detections,
      double recordingSeconds) {
    int length = wholeSeconds(recordingSeconds);
    BitSet seizures = mask(reference, length);
    BitSet unknown = mask(unknownTime, length);
    BitSet detected = mask(detections, length);
    Counts byEvent = byEvent(events(seizures), events(detected), unknown, length);
    detected.andNot(unknown);
    return new Score(byEvent, bySample(seizures, detected, length - unknown.cardinality()));
  }

  private static Counts byEvent(
      List<Span> seizures, List<Span> detections, BitSet unknown, int length) {
    var detected = new BitSet();
    detections.forEach(detection -> detected.set(detection.start, detection.end));
    var excused = (BitSet) unknown.clone();
    long hits = 0;
    for (Span seizure : seizures) {
      Span widened = widen(seizure, length);
      if (widened.touches(detected)) {
        hits++;
        excused.set(widened.start, widened.end);
      }
    }
    long falseAlarms = detections.stream().filter(detection -> !detection.touches(excused)).count();
    return new Counts(hits, falseAlarms, seizures.size() - hits, length - unknown.cardinality());
  }

  private static Counts bySample(BitSet seizures, BitSet detected, int length) {
    var both = (BitSet) seizures.clone();
    both.and(detected);
    int hits = both.cardinality();
    return new Counts(hits, detected.cardinality() - hits, seizures.cardinality() - hits, length);
  }

  private static BitSet mask(List<LabelledEvent> events, int length) {
    var seconds = new BitSet();
    for (LabelledEvent event : events) {
      int start = Math.max(0, wholeSeconds(event.onsetSeconds()));
      seconds.set(start, Math.max(start, Math.min(length, wholeSeconds(event.endSeconds()))));
    }
    return seconds;
  }

  private static List<Span> events(BitSet seconds) {
    return merge(seconds).stream().flatMap(SzCore::split).toList();
  }

  private static List<Span> merge(BitSet seconds) {
    var spans = new ArrayList<Span>();
    int next = seconds.nextSetBit(0);
    while (next >= 0) {
      int start = next;
      int end;
      do {
        end = seconds.nextClearBit(next);
        next = seconds.nextSetBit(end);
      } while (next >= 0 && next - end < MERGE_BELOW_SECONDS);
      spans.add(new Span(start, end));
    }
    return spans;
  }

  private static Stream<Span> split(Span span) {
    return IntStream.iterate(
            span.start, start -> start < span.end, start -> start + SPLIT_ABOVE_SECONDS)
        .mapToObj(start -> new Span(start, Math.min(span.end, start + SPLIT_ABOVE_SECONDS)));
  }

  private static Span widen(Span span, int length) {
    return new Span(
        Math.max(0, span.start - TOLERANCE_BEFORE_SECONDS),
        Math.min(length, span.end + TOLERANCE_AFTER_SECONDS));
  }

  /** An onset plus a duration may fall a hair short of the whole second that it means. */
  private static int wholeSeconds(double seconds) {
    return (int) Math.floor(seconds + 1e-9);
  }
}
