package org.ictus.internal.bedside;

import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/** Notes who sends a stay's signal, and asks after a restart if the patient may be another. */
final class IdentityCheck {
  private final Announcer events;
  private final TechnicalAlarm alarm;

  /** Until the first samples have shown who is sending. For the bed's worker. */
  private @Nullable Resumption unchecked;

  IdentityCheck(Resumption resumption, Announcer events) {
    this.events = events;
    alarm = events.alarm(Cause.IDENTITY);
    unchecked = resumption;
  }

  /** A stream's first samples have come. */
  void heard(Stay stay, String sender) {
    boolean live = events.mode() == Mode.LIVE;
    Resumption resumption = unchecked;
    unchecked = null;
    stay.change(admission -> admission.from(sender, live));
    if (resumption == null) {
      return;
    }
    // A question that nobody answered before the last restart still stands.
    String doubt = resumption.doubt(sender, events.clock().now()).orElse(stay.admission().doubt());
    if (doubt != null) {
      stay.change(admission -> admission.doubted(doubt));
      if (live && resumption.isPersonal()) {
        alarm.raise(
            "Is this the same patient? " + doubt + " Confirm that it is, or admit a new patient.");
      }
    }
  }

  /** Any thread. */
  void confirm(Stay stay) {
    stay.change(admission -> admission.doubted(null));
    alarm.clear();
  }

  void patientChanged() {
    unchecked = null;
    alarm.clear();
  }
}
