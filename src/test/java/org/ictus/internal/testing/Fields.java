package org.ictus.internal.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.Json;

/** An event's fields by their names in JSON, as its receivers see them. */
public final class Fields {
  private Fields() {}

  public static String text(Event event, String name) {
    return field(event, name).asText("");
  }

  public static double number(Event event, String name) {
    return field(event, name).asDouble(Double.NaN);
  }

  public static List<String> texts(Event event, String name) {
    return field(event, name).valueStream().map(JsonNode::asText).toList();
  }

  private static JsonNode field(Event event, String name) {
    return Json.tree(Json.line(event.shape())).path("data").path(name);
  }
}
