package org.ictus.internal.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;

/**
 * An alert in the shape of Alertmanager's {@code POST /api/v2/alerts}. Alertmanager merges alerts
 * with equal labels, so no label says which monitor sent it.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record Alert(
    Map<String, String> labels,
    Map<String, String> annotations,
    @JsonProperty("startsAt") String startsAt,
    @JsonProperty("endsAt") String endsAt,
    @JsonProperty("generatorURL") String link) {
  static final String NAME = "alertname";
  static final String ANSWERED = "IctusAnswered";
  static final String OCCASION = "occasion";
  static final String ALARM_ID = "alarm_id";
  static final String RAISED_AT = "raised_at";
  static final String GOES_ON = "goes_on";

  /** The times are by Alertmanager's clock. */
  static Alert of(
      Notice notice,
      Map<String, String> labels,
      boolean goesOn,
      Messages messages,
      Instant startsAt,
      Instant endsAt) {
    var annotations = new TreeMap<String, String>();
    annotations.put("summary", messages.title(notice));
    annotations.put("description", messages.message(notice));
    annotations.put("link", messages.link(notice));
    annotations.put(ALARM_ID, notice.event().alarmId());
    annotations.put(RAISED_AT, notice.event().timestamp().toString());
    annotations.put(GOES_ON, String.valueOf(goesOn));
    annotations.values().removeIf(String::isEmpty);
    return new Alert(
        labels,
        annotations,
        Collections.min(List.of(startsAt, endsAt)).toString(),
        endsAt.toString(),
        messages.link(notice));
  }

  /** The labels that say what it is and where, without the occasion. */
  static Map<String, String> kind(Event event) {
    var labels =
        new TreeMap<>(
            Map.of("bed", event.bed(), "mode", event.mode().id(), "severity", "critical"));
    News news = event.news();
    if (news instanceof News.TechnicalStarted fault && !fault.blind()) {
      labels.putAll(
          Map.of(NAME, "IctusTechnical", "severity", "warning", "cause", fault.cause().id()));
      Optional.ofNullable(fault.receiver()).ifPresent(receiver -> labels.put("outlet", receiver));
    } else if (news instanceof News.SeizureProlonged prolonged) {
      labels.putAll(Map.of(NAME, "IctusProlongedSeizure", "reason", prolonged.reason()));
    } else if (news instanceof News.Acknowledged) {
      labels.putAll(Map.of(NAME, ANSWERED, "severity", "info", ALARM_ID, event.alarmId()));
    } else {
      labels.put(NAME, news instanceof News.SeizureStarted ? "IctusSeizure" : "IctusBlind");
    }
    return labels;
  }
}
