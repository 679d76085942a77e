package org.ictus.internal.web;

import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.BedState;

/** Why a bed needs a person, worst first. */
enum Concern {
  /** A seizure alarm that nobody has acknowledged, whether or not it has ended. */
  SEIZURE,
  SEIZURE_ACKNOWLEDGED,
  BLIND,
  TECHNICAL,
  STANDBY,
  DEGRADED,
  STARTING,
  NONE;

  static Concern of(BedState state, List<Alarm> alarms) {
    Concern worst =
        switch (state) {
          case BLIND -> BLIND;
          case STANDBY -> STANDBY;
          case DEGRADED -> DEGRADED;
          case STARTING -> STARTING;
          case MONITORING, EMPTY -> NONE;
        };
    for (Alarm alarm : alarms) {
      Concern concern = ofAlarm(alarm);
      worst = concern.compareTo(worst) < 0 ? concern : worst;
    }
    return worst;
  }

  static Concern ofAlarm(Alarm alarm) {
    if (alarm.kind().equals(Alarm.SEIZURE) && alarm.ringing()) {
      return SEIZURE;
    }
    if (!alarm.active()) {
      return NONE;
    }
    return alarm.kind().equals(Alarm.SEIZURE) ? SEIZURE_ACKNOWLEDGED : TECHNICAL;
  }
}
