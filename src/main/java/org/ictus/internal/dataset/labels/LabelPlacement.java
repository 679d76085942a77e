package org.ictus.internal.dataset.labels;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.LabelClock;

/** Places labels on their recording's timeline, and says where one does not lie on its samples. */
final class LabelPlacement {
  /** A splice is too short to be worth a remark, unless it holds the whole label. */
  private static final double REMARKED_GAP_SECONDS = 0.5;

  private LabelPlacement() {}

  /** For a label file, which may count only stored samples. */
  static LabelFile inSignalTime(LabelFile labels, Contents contents) {
    var clock = new LabelClock(contents, labels.durationSeconds());
    if (!clock.skipsPauses()) {
      return labels;
    }
    UnaryOperator<LabelFile.Span> moved =
        span ->
            span.between(
                clock.onsetSeconds(span.onsetSeconds()),
                span.seconds() == 0
                    ? clock.onsetSeconds(span.onsetSeconds())
                    : clock.endSeconds(span.endSeconds()));
    return new LabelFile(
        labels.source(),
        labels.author(),
        labels.spans().stream().map(moved).toList(),
        labels.unknown().stream().map(moved).toList(),
        clock.endSeconds(labels.durationSeconds()),
        labels.marksBackground(),
        Stream.concat(
                labels.notes().stream(),
                Stream.of(
                    labels.source()
                        + " is taken to count stored samples, so its labels move past the recording's pauses. If its times include them, add a recordingDuration column of "
                        + Numbers.plain(contents.durationSeconds())
                        + "."))
            .toList());
  }

  /** Keeps of each seizure the part that an export holds. */
  static LabelFile cropped(LabelFile labels, double recordingSeconds) {
    if (labels.author() != LabelFile.Author.EXPORTER) {
      return labels;
    }
    var kept = new ArrayList<LabelFile.Span>();
    var notes = new ArrayList<String>();
    String recording = " the recording, which lasts " + Numbers.plain(recordingSeconds) + " s";
    for (LabelFile.Span span : labels.spans()) {
      LabelFile.Span inside =
          span.between(
              Math.max(0, span.onsetSeconds()), Math.min(recordingSeconds, span.endSeconds()));
      if (span.seconds() < 0 || inside.equals(span)) {
        kept.add(span);
      } else if (inside.seconds() <= 0) {
        notes.add(span.asSeizure() + " lies outside" + recording + ", and is left out.");
      } else {
        kept.add(inside);
        // An end that was only rounded up is no news.
        if (span.onsetSeconds() < 0 || span.endSeconds() > recordingSeconds + 1) {
          notes.add(
              span.asSeizure() + " lies partly outside" + recording + ". The part inside is kept.");
        }
      }
    }
    return labels.with(kept, labels.unknown(), notes);
  }

  /** A sentence for each seizure that lies where there are no samples. */
  static List<String> inGaps(LabelFile labels, List<Gap> gaps) {
    List<Gap> longGaps =
        gaps.stream().filter(gap -> gap.durationSeconds() > REMARKED_GAP_SECONDS).toList();
    var notes = new ArrayList<String>();
    for (LabelFile.Span span : labels.spans()) {
      Gap.firstAfter(span.seconds() > REMARKED_GAP_SECONDS ? longGaps : gaps, span.onsetSeconds())
          .filter(gap -> gap.onsetSeconds() < span.endSeconds())
          .ifPresent(
              gap ->
                  notes.add(
                      "%s lies %s in a gap, which has no samples from %s s to %s s."
                          .formatted(
                              span.asSeizure(),
                              gap.onsetSeconds() <= span.onsetSeconds()
                                      && gap.endSeconds() >= span.endSeconds()
                                  ? "wholly"
                                  : "partly",
                              Numbers.plain(gap.onsetSeconds()),
                              Numbers.plain(gap.endSeconds()))));
    }
    return notes;
  }
}
