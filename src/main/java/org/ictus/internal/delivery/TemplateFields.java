package org.ictus.internal.delivery;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.eeg.Mode;

/** The names that a template can use. */
final class TemplateFields {
  /** Text that would break a body which did not escape it. */
  private static final String AWKWARD = "a \"b\" \\";

  private TemplateFields() {}

  static Map<String, Object> of(Notice notice, Messages messages) {
    Event event = notice.event();
    EventType type = event.type();
    Alarm alarm = notice.alarm();
    Map<String, Object> fields =
        Json.MAPPER.convertValue(
            Json.tree(Json.line(messages.body(notice))),
            Json.MAPPER
                .getTypeFactory()
                .constructMapType(LinkedHashMap.class, String.class, Object.class));
    fields.put("id", event.id());
    fields.put("link", messages.link(notice));
    fields.put("message", messages.message(notice));
    fields.put("title", messages.title(notice));
    fields.put("bed", event.bed());
    fields.put("mode", event.mode().id());
    fields.put("since", messages.since(notice));
    fields.put("side", alarm == null ? "" : Objects.requireNonNullElse(alarm.side(), ""));
    fields.put("alarm_id", event.alarmId());
    fields.put("by", Objects.requireNonNullElse(event.actor().by(), ""));
    fields.put("note", Objects.requireNonNullElse(event.actor().note(), ""));
    fields.put("seizure", Topic.of(notice) == Topic.SEIZURE);
    fields.put("blind", Topic.of(notice) == Topic.BLIND);
    fields.put("rings", Urgency.of(event).isAlarm());
    fields.put("reminder", type == EventType.ALARM_UNACKNOWLEDGED);
    fields.put("escalated", !notice.ignoredFor().isZero());
    fields.put("settled", notice.settles());
    return fields;
  }

  /** One event of each kind that a template is likely to treat differently, to try it on. */
  static List<Notice> samples() {
    var samples = new ArrayList<Notice>();
    samples.add(new Notice(event(new News.Heartbeat(BedState.MONITORING)), null));
    addStory(
        samples,
        new News.SeizureStarted(
            "a", 1, 2, 1, List.of(AWKWARD, "C3"), 1, null, "left", "temporal", 5, null, null),
        new News.Unacknowledged("a", Instant.EPOCH.toString(), null),
        new News.SeizureProlonged("a", 300, 0.1, "duration"),
        new News.Acknowledged("a", "the alarm"),
        new News.SeizureEnded("a", 310, 0, false, "left", "temporal", 4.5));
    for (boolean blind : List.of(true, false)) {
      addStory(
          samples,
          new News.TechnicalStarted("a", Cause.BAD_SIGNAL, blind, AWKWARD, null),
          new News.TechnicalEnded("a", Cause.BAD_SIGNAL, AWKWARD, null, null));
    }
    return samples;
  }

  private static void addStory(List<Notice> samples, News... story) {
    Alarm alarm = Alarm.openedBy(event(story[0])).orElseThrow();
    Arrays.stream(story).map(news -> new Notice(event(news), alarm)).forEach(samples::add);
  }

  private static Event event(News news) {
    return new Event(
        "id", Instant.EPOCH, AWKWARD, "p0", Mode.LIVE, news, new Actor(AWKWARD, AWKWARD));
  }
}
