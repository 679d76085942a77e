package org.ictus.internal.bedside;

import java.util.List;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.store.Housekeeping;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.Retention;

/** What the housekeeping of a state folder needs of the beds that run on it. */
public record WardKeeper(List<Stays> beds, AlarmHub hub) implements Housekeeping.Keeper {
  @Override
  public List<KeptStay> open() {
    return beds.stream().flatMap(bed -> bed.open().stream()).toList();
  }

  @Override
  public double bytesPerSecond() {
    return beds.stream().mapToDouble(Stays::bytesPerSecond).sum();
  }

  @Override
  public void store(Retention retention) {
    hub.store(retention);
  }

  @Override
  public void deleted(Admission stay, String what) {
    hub.publish(Event.of(stay, hub.clock().now(), Actor.NOBODY, new News.Deleted(what)));
  }
}
