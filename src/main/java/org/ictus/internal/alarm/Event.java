package org.ictus.internal.alarm;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.UUID;
import org.ictus.internal.common.Json;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.Admission;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened at a bed.
 *
 * @param id unique, and the same in every delivery
 * @param stayId null for an event of the whole ward, and until the hub has filled it in
 */
public record Event(
    String id,
    Instant timestamp,
    String bed,
    @Nullable String stayId,
    Mode mode,
    News news,
    Actor actor) {
  /** An event that no person caused. */
  public Event(String id, Instant timestamp, String bed, Mode mode, News news) {
    this(id, timestamp, bed, null, mode, news, Actor.NOBODY);
  }

  /** An event of a stay, which need not be its bed's present one. */
  public static Event of(Admission stay, Instant at, Actor actor, News news) {
    return new Event(newId(), at, stay.bed(), stay.stayId(), stay.mode(), news, actor);
  }

  public Event by(Actor who) {
    return new Event(id, timestamp, bed, stayId, mode, news, who);
  }

  public Event inStay(@Nullable String stay) {
    return new Event(id, timestamp, bed, stay, mode, news, actor);
  }

  /** An id for an event or an alarm. */
  public static String newId() {
    return UUID.randomUUID().toString();
  }

  public EventType type() {
    return EventType.of(news);
  }

  /** The alarm that it is about; empty if there is none. */
  public String alarmId() {
    return news instanceof News.OfAlarm about ? about.alarmId() : "";
  }

  /** Whether it belongs in the audit trail. */
  public boolean isByPerson() {
    return actor.by() != null
        || type().isByPerson()
        || (news instanceof News.StateChanged changed && changed.state() == BedState.STANDBY);
  }

  /** The one shape that the console, webhooks and the page share. */
  public ObjectNode shape() {
    ObjectNode shape =
        Json.MAPPER
            .createObjectNode()
            .put("type", type().id())
            .put("timestamp", timestamp.toString());

    shape
        .putObject("data")
        .put("bed", bed)
        .put("stay_id", stayId)
        .put("mode", mode.id())
        .setAll(fields());
    return shape;
  }

  /** The news, with who caused it. */
  ObjectNode fields() {
    ObjectNode fields = Json.MAPPER.valueToTree(news);
    if (actor.by() != null || type().isByPerson()) {
      fields.put("by", actor.by());
    }
    if (actor.note() != null) {
      fields.put("note", actor.note());
    }
    return fields;
  }
}
