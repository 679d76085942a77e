package org.ictus.internal.bedside;

import java.util.List;
import java.util.function.Supplier;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Timeline;

/**
 * Writes one stream's patterns to the bed's stay, and then announces them. For the bed's worker.
 */
final class PatternMarks implements PatternSpan.Listener {
  private final Stays stays;
  private final Announcer events;
  private final Supplier<Timeline> stream;
  private String id = "";

  PatternMarks(Stays stays, Announcer events, Supplier<Timeline> stream) {
    this.stays = stays;
    this.events = events;
    this.stream = stream;
  }

  @Override
  public void started(PatternSpan soFar) {
    id = Event.newId();
    write(soFar, /* over= */ false);
  }

  @Override
  public void ended(PatternSpan whole) {
    write(whole, /* over= */ true);
  }

  private void write(PatternSpan span, boolean over) {
    Timeline timeline = stream.get();
    Mark mark = Mark.of(id, span, over, timeline);
    double onsetS = Numbers.millis(timeline.originSeconds() + span.onsetSeconds());
    double durationS = Numbers.millis(span.durationSeconds());
    double hz = Numbers.rounded(span.frequencyHz(), 2);
    String onsetAt = Period.instant(mark.onset()).toString();
    News news =
        over
            ? new News.PatternEnded(
                id, span.kind().id(), onsetS, durationS, span.side(), hz, onsetAt)
            : new News.PatternStarted(
                id, span.kind().id(), onsetS, durationS, span.side(), hz, onsetAt);
    stays.commit(
        kept -> {
          kept.stay().found(mark);
          return kept.change(List.of(id));
        },
        () -> events.publish(news));
  }
}
