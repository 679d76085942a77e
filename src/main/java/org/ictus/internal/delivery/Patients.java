package org.ictus.internal.delivery;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Predicate;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.eeg.Mode;

/** The live beds that have someone in them, as their events say. Any thread. */
final class Patients {
  private final Set<String> beds = new ConcurrentSkipListSet<>();

  void observe(Event event) {
    News news = event.news();
    BedState state =
        news instanceof News.MonitorStarted started
            ? started.state()
            : news instanceof News.StateChanged changed ? changed.state() : null;
    if (state == BedState.EMPTY) {
      beds.remove(event.bed());
    } else if (state != null && event.mode() == Mode.LIVE) {
      beds.add(event.bed());
    }
  }

  List<String> beds(Predicate<String> which) {
    return beds.stream().filter(which).toList();
  }
}
