package org.ictus.internal.alarm;

import java.util.Locale;

/** The kinds of event, by their names in JSON. */
public enum EventType {
  MONITOR_STARTED,
  MONITOR_HEARTBEAT,
  MONITOR_STOPPED,
  STATE_CHANGED,
  SEIZURE_STARTED,
  SEIZURE_PROLONGED,
  SEIZURE_ENDED,
  TECHNICAL_STARTED,
  TECHNICAL_ENDED,
  ALARM_UNACKNOWLEDGED,
  ALARM_ACKNOWLEDGED,
  ALARM_REVIEWED,
  CONTROLS_CHANGED,
  MODEL_CHANGED,
  PATIENT_CHANGED,
  STREAM_STARTED,
  LABEL_CAUGHT,
  LABEL_MISSED,
  SUMMARY;

  /** Such as {@code seizure.started}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '.');
  }
}
