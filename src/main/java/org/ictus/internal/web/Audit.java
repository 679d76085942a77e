package org.ictus.internal.web;

import io.javalin.http.Context;
import java.util.Objects;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.reading.Reading;

/** Journals what a person does that has no other event to carry their name. */
interface Audit {
  void add(Event event);

  /** For what concerns no stay. The bed is {@link Announcer#WARD}. */
  default void add(String bed, Actor actor, News news) {
    add(new Event(Event.newId(), WallClock.SYSTEM.now(), bed, Mode.LIVE, news).by(actor));
  }

  /** In the name of whoever made a request. */
  static void add(Context request, Reading reading, News news) {
    Audit audit = Objects.requireNonNull(request.attribute(Audit.class.getName()));
    audit.add(Event.of(reading.admission(), WallClock.SYSTEM.now(), Requests.actor(request), news));
  }

  default void attachTo(Context request) {
    request.attribute(Audit.class.getName(), this);
  }
}
