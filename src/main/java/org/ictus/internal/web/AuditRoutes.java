package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.alarm.AuditTrail;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventText;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** Who did what, from a state folder's journal. */
final class AuditRoutes {
  private static final int DEFAULT_EVENTS = 200;
  private static final int MOST_EVENTS = 1_000;

  private final @Nullable Path stateFolder;

  /** Null where there is no journal, and so nothing to list. */
  AuditRoutes(@Nullable Path stateFolder) {
    this.stateFolder = stateFolder;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/audit", this::list, Rule.VIEWER);
  }

  private void list(Context request) {
    String limit = Objects.requireNonNullElse(request.queryParam("limit"), "" + DEFAULT_EVENTS);
    if (!limit.matches("[1-9]\\d{0,3}") || Integer.parseInt(limit) > MOST_EVENTS) {
      throw new BadInputException(
          "limit must be from 1 to " + MOST_EVENTS + ". 'ictus alarms --audit' lists them all.");
    }
    List<Event> events =
        stateFolder == null
            ? List.of()
            : AuditTrail.latest(
                stateFolder,
                request.queryParam("bed"),
                request.queryParam("stay"),
                Integer.parseInt(limit));
    Requests.answer(
        request,
        events.stream()
            .map(event -> event.shape().put("id", event.id()).put("text", EventText.of(event)))
            .toList());
  }
}
