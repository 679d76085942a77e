package org.ictus.internal.web;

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
      body = Json.MAPPER.readValue(request.bodyAsBytes(), type);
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

  /** Who asks. */
  static Actor actor(Context request) {
    return new Actor(request.attribute("user"), null);
  }
}
