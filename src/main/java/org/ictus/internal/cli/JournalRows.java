package org.ictus.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmShape;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventText;
import org.ictus.internal.common.Csv;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.Mark;

/** An alarm or an event as a row: for a person, or for a spreadsheet. */
final class JournalRows {
  private static final List<String> ALARM_COLUMNS =
      List.of(
          "raised_at",
          "bed",
          "mode",
          "kind",
          "cause",
          "onset_s",
          "raised_s",
          "duration_s",
          "score",
          "channels",
          "seizure_type",
          "prolonged",
          "ended_at",
          "acknowledged_at",
          "verdict",
          "message",
          "alarm_id",
          "onset_at",
          "side",
          "interrupted",
          "acknowledged_by",
          "reviewed_by",
          "note",
          "stay_id",
          "seizure_type_accuracy");
  private static final List<String> EVENT_COLUMNS =
      List.of(
          "timestamp", "bed", "mode", "type", "text", "deliveries", "id", "by", "note", "stay_id");

  private JournalRows() {}

  static JsonNode of(Alarm alarm, Optional<Mark> mark) {
    return Json.tree(Json.line(AlarmShape.of(alarm, mark)));
  }

  static JsonNode of(Event event, Map<String, Object> deliveries) {
    ObjectNode row = event.shape();
    row.put("id", event.id());
    row.put("text", EventText.of(event));
    row.putPOJO("deliveries", deliveries);
    return Json.tree(Json.line(row));
  }

  static List<String> columns(boolean ofEvents) {
    return ofEvents ? EVENT_COLUMNS : ALARM_COLUMNS;
  }

  static String csv(JsonNode row, boolean isEvent) {
    return Csv.line(columns(isEvent).stream().map(column -> cell(field(row, column))).toList());
  }

  static String line(JsonNode row, boolean isEvent) {
    return SafeText.terminal(isEvent ? eventLine(row) : alarmLine(row)) + "\n";
  }

  private static String eventLine(JsonNode event) {
    return String.join(
            "  ",
            time(event, "timestamp"),
            event.path("text").asText(),
            text(event.path("deliveries")))
        .strip();
  }

  private static String alarmLine(JsonNode alarm) {
    String mode = alarm.path("mode").asText();
    String length =
        alarm.hasNonNull("duration_s")
            ? Numbers.fixed(alarm.path("duration_s").asDouble(), 0) + " s"
            : "ended";
    boolean unknownEnd = alarm.path("interrupted").asBoolean();
    boolean technical = alarm.path("kind").asText().equals(Alarm.TECHNICAL);
    String seen = alarm.path("ringing").asBoolean() ? "NOT ACKNOWLEDGED" : "unacknowledged";
    return "%s  %-14s  %-10s  %-7s  %-16s  %s"
            .formatted(
                time(alarm, alarm.hasNonNull("onset_at") ? "onset_at" : "raised_at"),
                alarm.path("bed").asText() + (mode.equals(Mode.LIVE.id()) ? "" : " (" + mode + ")"),
                alarm.path(technical ? "cause" : "kind").asText(),
                alarm.path("active").asBoolean() ? "ongoing" : length,
                alarm.path("acknowledged").asBoolean()
                    ? "acknowledged" + by(alarm, "acknowledged_by")
                    : seen,
                technical
                    ? text(alarm.path("message"))
                    : "review: "
                        + alarm.path("verdict").asText("none")
                        + by(alarm, "reviewed_by")
                        + (unknownEnd ? "; interrupted, so its end is unknown" : ""))
        + (alarm.hasNonNull("note") ? "; note: " + alarm.path("note").asText() : "");
  }

  private static String by(JsonNode alarm, String field) {
    return alarm.hasNonNull(field) ? " by " + alarm.path(field).asText() : "";
  }

  private static String time(JsonNode row, String name) {
    return LocalTimes.inFull(Instant.parse(row.path(name).asText()));
  }

  static JsonNode field(JsonNode row, String name) {
    return row.has(name) ? row.path(name) : row.path("data").path(name);
  }

  private static Object cell(JsonNode value) {
    return value.isNumber() ? Csv.plain(value.asDouble()) : text(value);
  }

  private static String text(JsonNode value) {
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(e -> e.getKey() + ":" + e.getValue().asText())
          .collect(Collectors.joining(" "));
    }
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "))
        : value.asText("");
  }
}
