package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.common.WallClock;

/**
 * Keeps a messaging service's allowance for what matters most. Any thread; it calls nothing that
 * locks.
 */
final class Ration {
  /** With the refill, at most 60 reminders a day, however many alarms are ignored. */
  private static final double MOST_SAVED_REMINDERS = 12;

  private static final double NANOS_PER_REMINDER = Duration.ofMinutes(30).toNanos();

  /** Old alarms leave half of the reminders that are saved up to an alarm's first two. */
  private static final int FIRST_REMINDERS = 2;

  private static final int WIDEST_SPACING = 64;
  private static final long DAY_NANOS = Duration.ofDays(1).toNanos();

  private final boolean thinsReminders;
  private final int dailyLimit;
  private final WallClock clock;
  private final Map<String, Integer> remindersByAlarmId = new HashMap<>();
  private final Deque<Long> sentNanos = new ArrayDeque<>();
  private double savedReminders = MOST_SAVED_REMINDERS;
  private long savedAtNanos;

  Ration(Outlet outlet, WallClock clock) {
    thinsReminders = outlet.format() instanceof Template || outlet.dailyLimit() != Outlet.UNLIMITED;
    dailyLimit = outlet.dailyLimit();
    this.clock = clock;
    savedAtNanos = clock.nanos();
  }

  /** Whether the event may be sent. If so, it is counted. */
  synchronized boolean admits(Event event) {
    Urgency urgency = Urgency.of(event);
    if (urgency.isAlarm() || event.type() == EventType.ALARM_ACKNOWLEDGED) {
      remindersByAlarmId.remove(event.alarmId());
    }
    double share = usedShare();
    boolean admitted =
        switch (urgency) {
          case SEIZURE -> true;
          case BLINDNESS -> share < 0.8;
          case REMINDER -> share < 0.5 && (!thinsReminders || admitsReminder(event.alarmId()));
          default -> share < 0.5;
        };
    if (admitted && dailyLimit != Outlet.UNLIMITED) {
      sentNanos.add(clock.nanos());
    }
    return admitted;
  }

  /** An alarm's 1st, 2nd, 4th, 8th and so on, as long as some are saved up. */
  private boolean admitsReminder(String alarmId) {
    long now = clock.nanos();
    savedReminders =
        Math.min(MOST_SAVED_REMINDERS, savedReminders + (now - savedAtNanos) / NANOS_PER_REMINDER);
    savedAtNanos = now;
    int number = remindersByAlarmId.merge(alarmId, 1, Integer::sum);
    boolean itsTurn = Integer.bitCount(number) == 1 || number % WIDEST_SPACING == 0;
    if (!itsTurn
        || savedReminders < 1 + (number <= FIRST_REMINDERS ? 0 : MOST_SAVED_REMINDERS / 2)) {
      return false;
    }
    savedReminders--;
    return true;
  }

  /** What people must know while some alarms are being held back. */
  synchronized Optional<String> shortage() {
    double share = usedShare();
    return share < 0.5
        ? Optional.empty()
        : Optional.of(
            "it has had %s of its %s messages a day, so it gets only %s"
                .formatted(
                    sentNanos.size(),
                    dailyLimit,
                    share < 0.8 ? "seizures and blindness" : "seizures"));
  }

  synchronized void forget(Set<String> alarmIds) {
    remindersByAlarmId.keySet().removeAll(alarmIds);
  }

  private double usedShare() {
    while (!sentNanos.isEmpty() && clock.nanos() - sentNanos.getFirst() >= DAY_NANOS) {
      sentNanos.removeFirst();
    }
    return (double) sentNanos.size() / dailyLimit;
  }
}
