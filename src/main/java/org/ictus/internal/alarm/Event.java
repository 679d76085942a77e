package org.ictus.internal.alarm;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened at a bed.
 *
 * @param id unique, and the same in every delivery
 * @param fields the rest of the JSON's {@code data}: text, numbers, and lists and maps of them
 */
public record Event(
    String id,
    EventType type,
    Instant timestamp,
    String bed,
    Mode mode,
    Map<String, Object> fields) {

  public Event {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
  }

  /** An event of this moment, with no fields yet. */
  public static Event now(EventType type, String bed, Mode mode) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    return new Event(newId(), type, now, bed, mode, Map.of());
  }

  /** An id for an event or an alarm. */
  public static String newId() {
    return UUID.randomUUID().toString();
  }

  /** This event with one more field. NaN stands for an undefined number. */
  public Event with(String key, Object value) {
    var more = new LinkedHashMap<>(fields);
    more.put(key, value);
    return new Event(id, type, timestamp, bed, mode, more);
  }

  /** A field as text; empty if there is none. */
  public String text(String key) {
    Object value = fields.get(key);
    return value == null ? "" : value.toString();
  }

  /** A field as a number; null if there is none or it is undefined. */
  public @Nullable Double number(String key) {
    return fields.get(key) instanceof Number number && Double.isFinite(number.doubleValue())
        ? Double.valueOf(number.doubleValue())
        : null;
  }

  /** A field as a list of text; empty if there is none. */
  public List<String> texts(String key) {
    return fields.get(key) instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** The one shape that the console, webhooks and the page share. */
  public Map<String, Object> shape() {
    var data = new LinkedHashMap<String, Object>();
    data.put("bed", bed);
    data.put("mode", mode.id());
    data.putAll(fields);
    var shape = new LinkedHashMap<String, Object>();
    shape.put("type", type.id());
    shape.put("timestamp", timestamp.toString());
    shape.put("data", data);
    return shape;
  }
}
