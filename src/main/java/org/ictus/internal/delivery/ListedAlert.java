package org.ictus.internal.delivery;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ictus.internal.common.Json;

/**
 * An alert that Alertmanager says is firing. It may be from another monitor, or an earlier run.
 *
 * @param kind its labels, without the occasion
 * @param occasion empty for an alert of the first releases
 * @param alarmId that of the monitor which sent it last, whose word the other fields are too
 * @param raisedAt by that monitor's clock
 * @param sentNanos when it was last sent, on this monitor's steady clock
 */
record ListedAlert(
    Map<String, String> kind,
    String occasion,
    String alarmId,
    Instant raisedAt,
    boolean goesOn,
    long sentNanos) {
  static final String QUERY =
      "filter=" + URLEncoder.encode("alertname=~\"Ictus.*\"", StandardCharsets.UTF_8);

  /** A monitor that has missed two renewals no longer speaks for its bed. */
  private static final long FRESH_NANOS = Duration.ofSeconds(25).toNanos();

  /** Empty if the reply is no list of alerts, as when a proxy lets only posts through. */
  static Optional<List<ListedAlert>> inReply(String body, Instant itsTime, long nowNanos) {
    try {
      JsonNode list = Json.MAPPER.readTree(body);
      return list.isArray()
          ? Optional.of(list.valueStream().map(alert -> of(alert, itsTime, nowNanos)).toList())
          : Optional.empty();
    } catch (JsonProcessingException | DateTimeException | ArithmeticException notAlerts) {
      return Optional.empty();
    }
  }

  private static ListedAlert of(JsonNode alert, Instant itsTime, long nowNanos) {
    var kind = new TreeMap<String, String>();
    alert
        .path("labels")
        .properties()
        .forEach(label -> kind.put(label.getKey(), label.getValue().asText()));
    String occasion = Objects.requireNonNullElse(kind.remove(Alert.OCCASION), "");
    JsonNode annotations = alert.path("annotations");
    return new ListedAlert(
        kind,
        occasion,
        annotations.path(Alert.ALARM_ID).asText(),
        Instant.parse(annotations.path(Alert.RAISED_AT).asText(alert.path("startsAt").asText())),
        annotations.path(Alert.GOES_ON).asBoolean(),
        nowNanos
            - Duration.between(Instant.parse(alert.path("updatedAt").asText()), itsTime).toNanos());
  }

  /** Whether a monitor that is still running sees its cause. */
  boolean isWitnessed(long nowNanos) {
    return goesOn && nowNanos - sentNanos < FRESH_NANOS;
  }
}
