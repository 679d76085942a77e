package org.ictus.internal.alarm;

import java.util.Arrays;
import java.util.Locale;

/** The kinds of event, by their names in JSON. */
public enum EventType {
  MONITOR_STARTED(News.MonitorStarted.class),
  MONITOR_HEARTBEAT(News.Heartbeat.class),
  MONITOR_STOPPED(News.MonitorStopped.class),
  WARD_STATUS(News.WardStatus.class),
  STATE_CHANGED(News.StateChanged.class),
  SEIZURE_POSSIBLE(News.SeizurePossible.class),
  POSSIBLE_ENDED(News.PossibleEnded.class),
  SEIZURE_STARTED(News.SeizureStarted.class),
  SEIZURE_PROLONGED(News.SeizureProlonged.class),
  SEIZURE_ENDED(News.SeizureEnded.class),
  PATTERN_STARTED(News.PatternStarted.class),
  PATTERN_ENDED(News.PatternEnded.class),
  TECHNICAL_STARTED(News.TechnicalStarted.class),
  TECHNICAL_ENDED(News.TechnicalEnded.class),
  ALARM_UNACKNOWLEDGED(News.Unacknowledged.class),
  ALARM_ACKNOWLEDGED(News.Acknowledged.class),
  ALARM_REVIEWED(News.Reviewed.class),
  ALARM_REMOVED(News.Removed.class),
  CONTROLS_CHANGED(News.ControlsChanged.class),
  MODEL_CHANGED(News.ModelChanged.class),
  PATIENT_CHANGED(News.PatientChanged.class),
  SENDER_ACCEPTED(News.SenderAccepted.class),
  CLOCK_STEPPED(News.ClockStepped.class),
  SESSION_STARTED(News.SessionStarted.class),
  SESSION_ENDED(News.SessionEnded.class),
  SESSION_REFUSED(News.SessionRefused.class),
  DATA_EXPORTED(News.Exported.class),
  DATA_DELETED(News.Deleted.class),
  ACTION_TAKEN(News.Action.class),
  STREAM_STARTED(News.StreamStarted.class),
  LABEL_CAUGHT(News.LabelCaught.class),
  LABEL_MISSED(News.LabelMissed.class),
  SUMMARY(News.Summary.class);

  private final Class<? extends News> shape;

  EventType(Class<? extends News> shape) {
    this.shape = shape;
  }

  static EventType of(News news) {
    return Arrays.stream(values())
        .filter(type -> type.shape.isInstance(news))
        .findAny()
        .orElseThrow();
  }

  /** Heartbeats, reminders and a status are tried once, since a fresher one follows anyway. */
  public boolean isDurable() {
    return this != MONITOR_HEARTBEAT && this != WARD_STATUS && this != ALARM_UNACKNOWLEDGED;
  }

  /** Whether it is a person's doing, even where nobody signs in and so no name is known. */
  public boolean isByPerson() {
    return switch (this) {
      case ALARM_ACKNOWLEDGED,
          ALARM_REVIEWED,
          ALARM_REMOVED,
          CONTROLS_CHANGED,
          MODEL_CHANGED,
          PATIENT_CHANGED,
          SENDER_ACCEPTED,
          SESSION_REFUSED,
          DATA_EXPORTED,
          DATA_DELETED,
          ACTION_TAKEN ->
          true;
      default -> false;
    };
  }

  Class<? extends News> shape() {
    return shape;
  }

  /** Such as {@code seizure.started}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '.');
  }
}
