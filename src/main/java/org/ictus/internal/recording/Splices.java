package org.ictus.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Breaks;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Gap;

/** Makes gaps of the joins and the padding that a recording, or its events table, marks. */
final class Splices {
  /** Longer than any gap that the detector draws across, so that no window spans a splice. */
  private static final double SPLICE_SECONDS = 0.25;

  /** Writers round their times, which must not move a join on to the next sample. */
  private static final double ROUNDING_SAMPLES = 0.25;

  /** A recorder notes its own start a moment after its first sample. */
  private static final double STARTING_SECONDS = 1;

  private Splices() {}

  /** The events are the rows of the events table, in signal time. */
  static Contents apply(Contents contents, List<Annotation> events) {
    double seconds = contents.durationSeconds();
    var gaps = new ArrayList<>(contents.gaps());
    var joins = new ArrayList<>(contents.breaks().splices());
    for (Annotation mark : Stream.concat(ownMarks(contents), events.stream()).toList()) {
      double onset = Math.max(0, mark.onsetSeconds());
      double end = Math.min(seconds, mark.onsetSeconds() + mark.durationSeconds());
      if (Annotation.marksPadding(mark.text()) && end > onset) {
        gaps.add(new Gap(onset, end - onset));
      } else if (Annotation.marksAJoin(mark.text()) && !isTheFirstStart(mark)) {
        joins.add(onset);
      }
    }
    List<Gap> known = Gap.merged(gaps);
    double rateHz = contents.signals().stream().mapToDouble(Signal::rateHz).max().orElse(0);
    List<Double> splices =
        joins.stream()
            .map(onset -> Math.ceil(onset * rateHz - ROUNDING_SAMPLES) / rateHz)
            .filter(onset -> onset > 0 && onset < seconds && !touches(known, onset, 1 / rateHz))
            .distinct()
            .sorted()
            .toList();
    splices.forEach(onset -> gaps.add(new Gap(onset, Math.min(SPLICE_SECONDS, seconds - onset))));
    Contents result = contents.withBreaks(new Breaks(gaps, contents.breaks().pauses(), splices));
    return splices.isEmpty()
        ? result
        : result.withNote(
            "The recording is not continuous: it is spliced in %d place(s). Times count the stored samples, and %s s after each splice is taken as a gap."
                .formatted(splices.size(), Numbers.plain(SPLICE_SECONDS)));
  }

  /** BrainVision's own segments have time stamps, which may show that nothing is missing. */
  private static Stream<Annotation> ownMarks(Contents contents) {
    return contents.annotations().stream()
        .filter(
            mark ->
                contents.format() != Format.BRAINVISION || !mark.text().startsWith("New Segment/"));
  }

  private static boolean isTheFirstStart(Annotation mark) {
    return mark.onsetSeconds() < STARTING_SECONDS
        && mark.text().toLowerCase(Locale.ROOT).contains("start");
  }

  private static boolean touches(List<Gap> gaps, double seconds, double slackSeconds) {
    return Gap.firstAfter(gaps, seconds - slackSeconds)
        .filter(gap -> gap.onsetSeconds() <= seconds + slackSeconds)
        .isPresent();
  }
}
