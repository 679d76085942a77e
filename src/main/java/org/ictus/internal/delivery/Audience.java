package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.EventText;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/** Whether anybody would hear of a live bed's alarms, from an outlet or a screen. Any thread. */
final class Audience {
  /** A screen that can sound says so about once a second. */
  private static final long LAPSE_NANOS = Duration.ofSeconds(5).toNanos();

  /** Time to open the page, or to load it again. */
  private static final long GRACE_NANOS = Duration.ofSeconds(10).toNanos();

  private final AlarmHub hub;
  private final Patients patients;
  private final Predicate<String> hasOutlet;
  private final Collection<Addressee> addressees;
  private volatile long soundsUntilNanos;
  private long attendedNanos;
  private @Nullable TechnicalAlarm alarm;

  /** The predicate says whether an outlet hears of seizures at a bed. */
  Audience(
      AlarmHub hub,
      Patients patients,
      Predicate<String> hasOutlet,
      Collection<Addressee> addressees) {
    this.hub = hub;
    this.patients = patients;
    this.hasOutlet = hasOutlet;
    this.addressees = addressees;
    soundsUntilNanos = hub.clock().nanos();
    attendedNanos = soundsUntilNanos;
  }

  void screenCanSound() {
    soundsUntilNanos = hub.clock().nanos() + LAPSE_NANOS;
  }

  private boolean hasScreen() {
    return soundsUntilNanos - hub.clock().nanos() > 0;
  }

  /** For the thread of the hub's rounds. */
  void update() {
    List<String> alone = hasScreen() ? List.of() : patients.beds(hasOutlet.negate());
    if (alone.isEmpty()) {
      attendedNanos = hub.clock().nanos();
      Optional.ofNullable(alarm).ifPresent(TechnicalAlarm::clear);
      alarm = null;
    } else if (alarm == null && hub.clock().nanos() - attendedNanos >= GRACE_NANOS) {
      alarm = Announcer.shared(alone.stream().map(hub::announcer).toList()).alarm(Cause.UNATTENDED);
      alarm.raise(
          "NOBODY WOULD BE TOLD of a seizure at "
              + EventText.beds(alone)
              + ": there is no outlet for it, and no open page can sound. Open the page and turn its sound on, or add an outlet.");
    }
  }

  /** The live alarms that ring, and that no screen sounds and no working outlet takes at once. */
  List<Alarm> unheard() {
    if (hasScreen()) {
      return List.of();
    }
    List<Addressee> working =
        addressees.stream().filter(to -> to.receiver().trouble().isEmpty()).toList();
    return hub.alarms().stream()
        .filter(each -> each.mode() == Mode.LIVE && each.ringing())
        .filter(
            each ->
                working.stream()
                    .noneMatch(
                        to -> to.hearsAtOnce(Topic.of(each), Receivers.scope(each.bed(), hub))))
        .toList();
  }
}
