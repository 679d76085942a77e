package org.ictus.internal.delivery;

import org.ictus.internal.alarm.Event;

/** An event on its way to one receiver, which locks it. */
final class Parcel {
  Notice notice;
  final Event event;
  final Urgency urgency;
  final long number;
  final long queuedNanos;

  /**
   * Shared by the events whose order decides what the receiver believes: those of one alarm, those
   * of one bed's blindness, or else the routine events of one bed.
   */
  final String lane;

  int attempts;
  int rejections;
  String lastFailure = "";
  Runnable whenTaken = () -> {};
  boolean inFlight;
  long sentNanos;

  /** Its failures may be its own fault, so it holds up no other, and waits until it is due. */
  boolean setAside;

  long dueNanos;

  /** Another got through after it had failed, so its failures say nothing of the receiver. */
  boolean overtaken;

  /** It is an alarm that has not been, or cannot be, taken in time. */
  boolean late;

  /** It is the start of a fault that ended before the receiver had heard of it. */
  boolean past;

  Parcel(Notice notice, long number, long queuedNanos) {
    this.notice = notice;
    this.event = notice.event();
    this.urgency = Urgency.of(event);
    this.number = number;
    this.queuedNanos = queuedNanos;
    lane = (Topic.of(notice) == Topic.BLIND ? "blind" : event.alarmId()) + "/" + event.bed();
  }

  boolean isAlarm() {
    return urgency.isAlarm();
  }

  /** Whether it is an alarm that still calls for a person. */
  boolean calls() {
    return isAlarm() && !past;
  }

  boolean isDue(long nowNanos) {
    return nowNanos - dueNanos >= 0;
  }
}
