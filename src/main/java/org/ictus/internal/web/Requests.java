package org.ictus.internal.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.jspecify.annotations.Nullable;

/** JSON in and out of a request. */
final class Requests {
  private static final String NOTE = "note";
  private static final int LONGEST_NOTE = 2_000;

  private Requests() {}

  static void answer(Context request, Object value) {
    request
        .contentType("application/json")
        .result((Json.line(value) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** The body, whatever its content type, since {@code curl -d} names the wrong one. */
  static <T> T body(Context request, Class<T> type, String example) {
    T body = null;
    try {
      if (Json.MAPPER.readTree(request.bodyAsBytes()) instanceof ObjectNode fields) {
        fields.remove(NOTE); // Any command may carry one, which is its actor's.
        body = Json.MAPPER.treeToValue(fields, type);
      }
    } catch (IOException e) {
      if (e.getCause() instanceof BadInputException cause) {
        throw cause;
      }
    }
    if (body == null) {
      throw new BadInputException("The body must be JSON such as " + example + ".");
    }
    return body;
  }

  static double number(Context request, String name, double absent) {
    String text = request.queryParam(name);
    if (text == null) {
      return absent;
    }
    if (!text.matches("-?\\d{1,12}(\\.\\d+)?([eE]-\\d+)?")) {
      throw new BadInputException(name + " must be a number of seconds.");
    }
    return Double.parseDouble(text);
  }

  /** The constant that has this name in JSON. */
  static <E extends Enum<E>> E choice(Class<E> type, String field, @Nullable String name) {
    List<String> names =
        Arrays.stream(type.getEnumConstants()).map(e -> e.name().toLowerCase(Locale.ROOT)).toList();
    if (name == null || !names.contains(name)) {
      throw new BadInputException(field + " must be one of: " + String.join(", ", names) + ".");
    }
    return type.getEnumConstants()[names.indexOf(name)];
  }

  /** Who asks, with the {@code note} in their request's body. */
  static Actor actor(Context request) {
    JsonNode note;
    try {
      note = Json.MAPPER.readTree(request.bodyAsBytes()).path(NOTE);
    } catch (IOException notJson) {
      // An acknowledgement needs no body, so a bad one must not leave its alarm ringing.
      return new Actor(Access.user(request), null);
    }
    String text = note.asText("").strip();
    if (note.isContainerNode() || text.length() > LONGEST_NOTE) {
      throw new BadInputException("note must be text of up to " + LONGEST_NOTE + " characters.");
    }
    return new Actor(Access.user(request), text.isEmpty() ? null : text);
  }
}
