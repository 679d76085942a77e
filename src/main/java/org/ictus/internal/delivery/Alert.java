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
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;

/**
 * An alert in the shape of Alertmanager's {@code POST /api/v2/alerts}. Alertmanager merges alerts
 * with equal labels, so no label says which monitor sent it, or when.
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record Alert(
    Map<String, String> labels,
    Map<String, String> annotations,
    @JsonProperty("startsAt") String startsAt,
    @JsonProperty("endsAt") String endsAt,
    @JsonProperty("generatorURL") String link) {

  static Alert of(Notice notice, Messages messages, Instant endsAt) {
    Event event = notice.event();
    var annotations = new TreeMap<String, String>();
    annotations.put("summary", messages.title(notice));
    annotations.put("description", messages.message(notice));
    annotations.put("link", messages.link(notice));
    annotations.put("alarm_id", event.alarmId());
    annotations.values().removeIf(String::isEmpty);
    String startsAt = Collections.min(List.of(event.timestamp(), endsAt)).toString();
    return new Alert(
        labels(notice), annotations, startsAt, endsAt.toString(), messages.link(notice));
  }

  static Map<String, String> labels(Notice notice) {
    Event event = notice.event();
    var labels =
        new TreeMap<>(
            Map.of("bed", event.bed(), "mode", event.mode().id(), "severity", "critical"));
    if (event.news() instanceof News.TechnicalStarted fault && !fault.blind()) {
      labels.putAll(
          Map.of(
              "alertname", "IctusTechnical", "severity", "warning", "cause", fault.cause().id()));
      Optional.ofNullable(fault.receiver()).ifPresent(receiver -> labels.put("outlet", receiver));
    } else if (event.type() == EventType.ALARM_ACKNOWLEDGED) {
      labels.putAll(
          Map.of("alertname", "IctusAnswered", "severity", "info", "alarm_id", event.alarmId()));
    } else {
      labels.put(
          "alertname",
          switch (event.type()) {
            case SEIZURE_STARTED -> "IctusSeizure";
            case SEIZURE_PROLONGED -> "IctusProlongedSeizure";
            default -> "IctusBlind";
          });
    }
    return labels;
  }
}
