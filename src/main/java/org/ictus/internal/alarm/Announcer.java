package org.ictus.internal.alarm;

import java.util.Collections;
import java.util.List;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;

/** Publishes the events of one scope: a bed, or the whole ward. Any thread. */
public record Announcer(String bed, Mode mode, WallClock clock, EventSink sink) {
  /** Stands for the bed in an event that concerns several. */
  public static final String WARD = "ward";

  /** The scope of what these beds share: the bed itself if there is only one, or else the ward. */
  public static Announcer shared(List<Announcer> beds) {
    Announcer first = beds.get(0);
    Mode mode = Collections.min(beds.stream().map(Announcer::mode).toList());
    return beds.size() == 1 ? first : new Announcer(WARD, mode, first.clock, first.sink);
  }

  /** An event of this moment, which is not published. */
  public Event event(News news) {
    return new Event(Event.newId(), clock.now(), bed, mode, news);
  }

  /** The same scope, for what a person does. */
  public Announcer by(Actor actor) {
    return new Announcer(bed, mode, clock, event -> sink.publish(event.by(actor)));
  }

  public void publish(News news) {
    sink.publish(event(news));
  }

  /** A technical alarm of this scope, not raised yet. */
  public TechnicalAlarm alarm(Cause cause) {
    return new TechnicalAlarm(this, cause, null);
  }

  /** As {@link #alarm}, for a fault during which a seizure would go unseen. */
  public TechnicalAlarm blindness(Cause cause) {
    return new TechnicalAlarm(this, cause, null, /* blind= */ true);
  }
}
