package org.ictus.internal.cli;

import java.util.List;
import java.util.Optional;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.monitor.Bed;

/** Shows a run's events on standard output. */
interface Console extends EventSink {
  /** The run is about to start, with its page at this address. */
  void opened(Optional<String> address);

  /** Called a few times a second, for what changes without an event. */
  default void refresh(List<Bed> beds) {}
}
