package org.ictus.internal.alarm;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ictus.internal.common.Json;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.StayTable;
import org.jspecify.annotations.Nullable;

/** The events and deliveries in a state folder's {@link Database}. For one thread at a time. */
public record Journal(Database database) implements AutoCloseable {
  private static final String OF_STORY = "alarm_id NOT NULL AND type != 'alarm.unacknowledged'";

  /** Opens a state folder's journal to read it, whether or not a monitor is writing it. */
  public static Journal read(Path stateFolder) {
    return new Journal(Database.read(stateFolder));
  }

  public static Database.Entry entry(Event event) {
    return database ->
        database.execute(
            "INSERT OR IGNORE INTO events (id, type, timestamp, bed, stay_id, alarm_id, mode, fields) VALUES (?,?,?,?,?,nullif(?, ''),?,?)",
            event.id(),
            event.type().id(),
            event.timestamp().toString(),
            event.bed(),
            event.stayId(),
            event.alarmId(),
            event.mode().id(),
            Json.line(event.fields()));
  }

  static Database.Entry entry(Delivery delivery, Instant at) {
    return database ->
        database.execute(
            "INSERT OR REPLACE INTO deliveries VALUES (?,?,?,?,?,?)",
            delivery.eventId(),
            delivery.receiver(),
            delivery.status().id(),
            delivery.attempts(),
            delivery.detail(),
            at.toString());
  }

  /** Hands over every alarm, oldest first. */
  public void alarms(Consumer<Alarm> action) {
    alarms("1", action);
  }

  /** The same for those of the present stays and of the ward, and any other that has not ended. */
  void presentAlarms(Consumer<Alarm> action) {
    alarms(
        "max(stay_id IS NULL OR stay_id IN ("
            + StayTable.PRESENT_IDS
            + ")) OR NOT max(type LIKE '%.ended')",
        action);
  }

  private void alarms(String condition, Consumer<Alarm> action) {
    var story = new ArrayList<Event>();
    database.query(
        "SELECT events.* FROM (SELECT alarm_id AS wanted, min(seq) AS first FROM events WHERE alarm_id NOT NULL GROUP BY alarm_id HAVING %s) JOIN events ON alarm_id = wanted WHERE %s ORDER BY first, seq"
            .formatted(condition, OF_STORY),
        row -> {
          Event event = event(row);
          if (!story.isEmpty() && !story.get(0).alarmId().equals(event.alarmId())) {
            fold(story).ifPresent(action);
            story.clear();
          }
          story.add(event);
        });
    fold(story).ifPresent(action);
  }

  Optional<Alarm> alarm(String alarmId) {
    return fold(
        events(
            "SELECT * FROM events WHERE alarm_id = ? AND " + OF_STORY + " ORDER BY seq", alarmId));
  }

  private static Optional<Alarm> fold(List<Event> story) {
    Optional<Alarm> alarm = Optional.empty();
    for (Event event : story) {
      alarm = Alarm.after(alarm, event);
    }
    return alarm;
  }

  /** Hands over every event, oldest first, with its delivery status by receiver. */
  public void events(BiConsumer<Event, Map<String, Object>> action) {
    database.query(
        """
        SELECT *, (SELECT json_group_object(substr(receiver, 1, 6), status) FROM deliveries
          WHERE event_id = events.id) AS statuses FROM events ORDER BY seq""",
        row -> action.accept(event(row), map(row.getString("statuses"))));
  }

  /**
   * Hands over the events that a receiver has yet to get, oldest first, each with all its receivers
   * and whether they wait.
   */
  public void pending(BiConsumer<Event, Map<String, Boolean>> action) {
    database.query(
        """
      SELECT *, (SELECT json_group_object(receiver, json(iif(status = 'pending', 'true', 'false'))) FROM deliveries
                 WHERE event_id = events.id) AS waits
      FROM events WHERE id IN (SELECT event_id FROM deliveries WHERE status = 'pending') ORDER BY seq""",
        row ->
            action.accept(
                event(row),
                Json.MAPPER.readerForMapOf(Boolean.class).readValue(row.getString("waits"))));
  }

  /**
   * Hands over the events of some alarms, oldest first, each with the receivers it was meant for.
   */
  public void eventsOfAlarms(List<String> alarmIds, BiConsumer<Event, Set<String>> action) {
    database.query(
        """
        SELECT *, (SELECT json_group_object(receiver, status) FROM deliveries WHERE event_id = events.id) AS statuses
        FROM events WHERE %s AND alarm_id IN (SELECT value FROM json_each(?)) ORDER BY seq"""
            .formatted(OF_STORY),
        row -> action.accept(event(row), map(row.getString("statuses")).keySet()),
        Json.line(alarmIds));
  }

  /** The rows of a query for whole events. */
  List<Event> events(String sql, @Nullable Object... values) {
    var events = new ArrayList<Event>();
    database.query(sql, row -> events.add(event(row)), values);
    return events;
  }

  private static Event event(ResultSet row) throws SQLException, IOException {
    ObjectNode fields = Json.MAPPER.readValue(row.getString("fields"), ObjectNode.class);
    var actor = new Actor(fields.path("by").textValue(), fields.path("note").textValue());
    fields.remove(List.of("by", "note"));
    try {
      var type =
          EventType.valueOf(row.getString("type").replace('.', '_').toUpperCase(Locale.ROOT));
      return new Event(
          row.getString("id"),
          Instant.parse(row.getString("timestamp")),
          row.getString("bed"),
          row.getString("stay_id"),
          Mode.valueOf(row.getString("mode").toUpperCase(Locale.ROOT)),
          Json.STORED.treeToValue(fields, type.shape()),
          actor);
    } catch (IllegalArgumentException | DateTimeException garbled) {
      throw new IOException(garbled);
    }
  }

  private static Map<String, Object> map(String json) throws IOException {
    return Json.MAPPER.readerForMapOf(Object.class).readValue(json);
  }

  @Override
  public void close() {
    database.close();
  }
}
