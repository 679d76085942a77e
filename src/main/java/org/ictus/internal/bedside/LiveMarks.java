package org.ictus.internal.bedside;

import java.util.List;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.reading.Verdicts;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;

/**
 * Marks on a running stay what the detector finds, and when electrodes are left out. For the bed's
 * worker.
 */
final class LiveMarks {
  private final Announcer events;
  private List<String> leftOut = List.of();
  private String leftOutId = "";

  LiveMarks(Announcer events) {
    this.events = events;
  }

  /** From this time on, just these channels are left out. */
  void leaveOut(Stay stay, List<String> channels, double time) {
    if (channels.equals(leftOut)) {
      return;
    }
    stay.markLog().end(leftOutId, time, /* interrupted= */ false);
    leftOut = channels;
    if (!channels.isEmpty()) {
      leftOutId = Event.newId();
      stay.markLog()
          .add(
              new Mark(
                  leftOutId,
                  Mark.Kind.LEFT_OUT,
                  stay.zero(),
                  time,
                  null,
                  Mark.Detail.ofChannels(channels),
                  null));
    }
  }

  void follow(Stay stay, News news) {
    if (news instanceof News.SeizureStarted seizure) {
      found(
          stay,
          seizure.alarmId(),
          Mark.Kind.SEIZURE,
          seizure.onsetS(),
          Mark.Detail.ofFinding(
              seizure.channels(),
              seizure.side(),
              seizure.region(),
              seizure.frequencyHz(),
              seizure.score()));

    } else if (news instanceof News.SeizurePossible possible) {
      found(
          stay,
          possible.alarmId(),
          Mark.Kind.POSSIBLE,
          possible.onsetS(),
          Mark.Detail.ofFinding(
              possible.channels(),
              possible.side(),
              possible.region(),
              possible.frequencyHz(),
              possible.score()));
    } else if (news instanceof News.SeizureEnded ended) {
      ended(stay, ended.alarmId(), ended.durationS() + ended.blindS(), ended.interrupted());
    } else if (news instanceof News.PossibleEnded ended) {
      ended(stay, ended.alarmId(), ended.durationS(), ended.interrupted());
    }
  }

  private static void found(
      Stay stay, String id, Mark.Kind kind, double onsetSeconds, Mark.Detail detail) {
    stay.markLog()
        .add(new Mark(id, kind, stay.zero(), stay.zero() + onsetSeconds, null, detail, null));
  }

  private void ended(Stay stay, String id, double seconds, boolean interrupted) {
    Mark open = stay.mark(id).orElse(null);
    if (open == null) {
      return;
    }
    stay.markLog()
        .end(id, Double.isNaN(seconds) ? stay.now() : open.foundOnset() + seconds, interrupted);
    Review review = open.review();
    if (review != null && (review.onset() != null || review.end() != null)) {
      // The journal has just taken the detector's length, over what a person said meanwhile.
      events
          .by(new Actor(review.by(), null))
          .publish(Verdicts.news(stay.mark(id).orElse(open), /* isNew= */ false, stay.now()));
    }
  }
}
