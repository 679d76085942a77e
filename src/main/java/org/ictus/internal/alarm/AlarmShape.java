package org.ictus.internal.alarm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;

/**
 * An alarm as the API and {@code ictus alarms} show it: the call, with what its stay says of the
 * seizure.
 */
public final class AlarmShape {
  private AlarmShape() {}

  /** Without a mark, a seizure is shown as it was announced. */
  public static Map<String, Object> of(Alarm alarm, Optional<Mark> mark) {
    Optional<News.Found> found = alarm.announced();
    Optional<Mark.Detail> detail = mark.map(Mark::detail);
    Optional<Review> review = mark.map(Mark::review);
    Optional<Event> seen = alarm.acknowledgement();
    var view = new LinkedHashMap<String, Object>();
    view.put("alarm_id", alarm.alarmId());
    view.put("bed", alarm.bed());
    view.put("stay_id", alarm.stayId());
    view.put(
        "scope", alarm.stayId() == null && alarm.bed().equals(Announcer.WARD) ? "ward" : "bed");
    view.put("mode", alarm.mode().id());
    view.put("kind", alarm.kind());
    view.put("cause", alarm.cause());
    view.put("blind", alarm.blind());
    view.put("message", alarm.message());
    view.put("raised_at", alarm.raisedAt());
    view.put(
        "onset_at", mark.map(m -> Period.instant(m.onset()).toString()).orElse(alarm.onsetAt()));
    view.put(
        "onset_s",
        mark.map(m -> Numbers.millis(m.onset() - m.zero()))
            .or(() -> found.map(News.Found::onsetS))
            .orElse(null));
    view.put("raised_s", found.map(News.Found::raisedS).orElse(null));
    view.put("score", found.map(News.Found::score).orElse(null));
    view.put("channels", found.map(News.Found::channels).orElse(List.of()));
    view.put("side", detail.map(Mark.Detail::side).orElse(alarm.side()));
    view.put("region", detail.map(Mark.Detail::region).orElse(alarm.region()));
    view.put(
        "frequency_hz",
        detail
            .map(Mark.Detail::frequencyHz)
            .or(() -> found.map(News.Found::frequencyHz))
            .orElse(null));
    view.put(
        "seizure_type",
        alarm.raised().news() instanceof News.SeizureStarted started
            ? started.seizureType()
            : null);
    view.put(
        "seizure_type_accuracy",
        alarm.raised().news() instanceof News.SeizureStarted started
            ? started.seizureTypeAccuracy()
            : null);
    view.put("ended_at", alarm.endedAt());
    view.put("duration_s", alarm.ended().map(end -> seconds(end, mark)).orElse(null));
    view.put("interrupted", alarm.interrupted());
    view.put("prolonged", alarm.prolonged());
    view.put("active", alarm.active());
    view.put("ringing", alarm.ringing());
    view.put("acknowledged", alarm.acknowledged());
    view.put("acknowledged_at", seen.map(event -> event.timestamp().toString()).orElse(null));
    view.put("acknowledged_by", seen.map(event -> event.actor().by()).orElse(null));
    view.put("verdict", review.map(Review::verdict).orElse(null));
    view.put("reviewed_by", review.map(Review::by).orElse(null));
    view.put("note", review.map(Review::note).orElse(alarm.note()));
    return view;
  }

  private static double seconds(Event end, Optional<Mark> mark) {
    return mark.filter(known -> known.end() != null)
        .map(known -> Numbers.millis(known.seconds(known.onset())))
        .orElse(end.news() instanceof News.Over over ? over.durationS() : Double.NaN);
  }
}
