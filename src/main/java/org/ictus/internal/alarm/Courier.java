package org.ictus.internal.alarm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the hub's events to those outside the process. Each method must return at once. */
public interface Courier {
  /** Takes up what an earlier run left undelivered. The journal is null if it cannot be opened. */
  void start(AlarmHub hub, @Nullable Journal stored);

  /** The keys of the outlets that are to get an event. */
  List<String> recipients(Event event);

  /** Sends an event, once it is in the journal, to the outlets that were chosen for it. */
  void send(Event event, List<String> recipients);

  /** Applies the rules that depend on time. */
  void tick();

  /** Delivers what it can, and then stops. This alone may wait, within a bound. */
  void finish() throws InterruptedException;
}
