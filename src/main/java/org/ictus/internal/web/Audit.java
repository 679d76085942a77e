package org.ictus.internal.web;

import io.javalin.http.Context;
import java.util.Objects;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.News;

/** Journals what a person does that has no other event to carry their name. */
interface Audit {
  /** The bed is {@link Announcer#WARD} for what concerns none. */
  void add(String bed, Actor actor, News news);

  /** In the name of whoever made a request. */
  static void add(Context request, String bed, News news) {
    Audit audit = Objects.requireNonNull(request.attribute(Audit.class.getName()));
    audit.add(bed, Requests.actor(request), news);
  }

  default void attachTo(Context request) {
    request.attribute(Audit.class.getName(), this);
  }
}
