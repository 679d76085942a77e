package org.ictus.internal.bedside;

import java.util.Optional;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Stay;

/**
 * Notes who sends a stay's signal. After a restart that signal may be another patient's, and it is
 * then kept apart, in a stay of its own, until a person says whose it is.
 */
final class IdentityCheck {
  /** After a longer break, the bed may well have been given to someone else. */
  private static final double LONGEST_BREAK_SECONDS = 2 * 3600;

  private final Stays stays;
  private final Announcer events;
  private final TechnicalAlarm alarm;
  private final boolean worthAnAlarm;

  /** Until the first samples have shown who is sending. */
  private volatile boolean unchecked = true;

  /** It rings only if more than EEG could pass to the wrong patient. */
  IdentityCheck(Stays stays, Announcer events, boolean worthAnAlarm) {
    this.stays = stays;
    this.events = events;
    this.worthAnAlarm = worthAnAlarm;
    alarm = events.alarm(Cause.IDENTITY);
  }

  /** A stream's first samples have come. For the bed's worker. */
  void heard(String sender) {
    boolean live = events.mode() == Mode.LIVE;
    boolean first = unchecked;
    unchecked = false;
    synchronized (stays) {
      Stay stay = stays.stay();
      Admission was = stay.admission();
      Optional<String> doubt = first ? doubt(stay, sender, live) : Optional.empty();
      // Files that are replayed one run after another are meant to follow each other.
      if ((live || was.live()) && doubt.isPresent()) {
        stays.begin(
            was.next(/* nobody= */ false)
                .from(new Admission.Origin(sender, live, doubt.get(), was.stayId())),
            stay.settings(),
            0,
            () -> {});
      } else {
        stays.amend(
            who ->
                who.from(
                    new Admission.Origin(
                        sender, live, doubt.orElse(who.origin().doubt()), who.origin().before())),
            () -> {});
      }
    }
    if (first) {
      ask();
    }
  }

  private Optional<String> doubt(Stay stay, String sender, boolean live) {
    String last = stay.admission().origin().sender();
    if (last != null && !last.equals(sender)) {
      return Optional.of(
          "The signal now comes from %s, but this stay's came from %s.".formatted(sender, last));
    }
    return live && Period.seconds(events.clock().now()) - stay.now() >= LONGEST_BREAK_SECONDS
        ? Optional.of(
            "This stay has had no signal since "
                + LocalTimes.inFull(Period.instant(stay.now()))
                + ".")
        : Optional.empty();
  }

  /** Rings if a question stands, which may be one that nobody answered before the last restart. */
  void ask() {
    String doubt = stays.stay().admission().origin().doubt();
    if (doubt != null && events.mode() == Mode.LIVE && worthAnAlarm) {
      alarm.raise(
          "Is this the same patient? "
              + doubt
              + " Their EEG is kept apart until you confirm that it is, or admit a new patient.");
    }
  }

  /** A person has answered. */
  void answered() {
    alarm.clear();
  }

  /** The stay that was taken up has ended. */
  void forget() {
    unchecked = false;
    alarm.clear();
  }
}
