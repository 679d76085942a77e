package org.ictus.internal.delivery;

import java.util.Optional;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.TechnicalAlarm;

/** The {@code delivery} alarm of one receiver. For the thread of the hub's rounds. */
final class DeliveryAlarm {
  private final Addressee addressee;
  private final String name;
  private final AlarmHub hub;

  private final TechnicalAlarm alarm;
  private long lateAlarms;

  /** The name says which outlet it is, without giving its URL away. */
  DeliveryAlarm(Addressee addressee, String name, AlarmHub hub, Announcer scope) {
    this.addressee = addressee;
    this.name = name;
    this.hub = hub;

    alarm = new TechnicalAlarm(scope, Cause.DELIVERY, addressee.receiver().webhook().label());
  }

  void update() {
    Optional<Receiver.Trouble> trouble = addressee.trouble();
    if (trouble.isPresent()) {
      raise(trouble.get());
    } else if (!addressee.receiver().owesAlarms()) {
      // Not sooner, or a slow outlet's alarm would start and end with each one that it takes.
      alarm.clear();
    }
  }

  private void raise(Receiver.Trouble trouble) {
    // Acknowledging that one alarm went untold does not cover the next.
    if (trouble.lateAlarms() != lateAlarms && alarm.isOn() && !rings()) {
      alarm.clear();
    }
    lateAlarms = trouble.lateAlarms();
    alarm.raise(
        "Alarms are not reaching %s: %s. Ictus keeps trying.".formatted(name, trouble.detail()));
  }

  private boolean rings() {
    return alarm.alarmId().flatMap(hub::alarm).filter(Alarm::ringing).isPresent();
  }
}
