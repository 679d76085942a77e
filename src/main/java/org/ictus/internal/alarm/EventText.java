package org.ictus.internal.alarm;

import java.util.List;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.eeg.Mode;

/** An event in one line for a person. */
public final class EventText {
  private EventText() {}

  /** Such as {@code [REPLAY] bed-1: SEIZURE alarm on C3-P3, C4-P4}. */
  public static String of(Event event) {
    String mark = event.mode() == Mode.LIVE ? "" : "[" + event.mode().name() + "] ";
    return SafeText.terminal(mark + event.bed() + ": " + what(event));
  }

  private static String what(Event event) {
    return switch (event.type()) {
      case MONITOR_STARTED -> "monitoring has started";
      case MONITOR_HEARTBEAT ->
          event.mode() == Mode.TEST
              ? "this is a test of the webhook"
              : "the monitor is running; state: " + event.text("state");
      case MONITOR_STOPPED -> "monitoring has STOPPED";
      case STATE_CHANGED -> state(event);
      case SEIZURE_STARTED -> "SEIZURE alarm" + listed(" on ", event.texts("channels"));
      case SEIZURE_PROLONGED -> "PROLONGED SEIZURE or high seizure burden" + lasting(event);
      case SEIZURE_ENDED -> "the seizure alarm has ended" + lasting(event);
      case TECHNICAL_STARTED -> "technical alarm: " + event.text("message");
      case TECHNICAL_ENDED -> "the technical alarm (" + event.text("cause") + ") has ended";
      case ALARM_UNACKNOWLEDGED -> "a SEIZURE alarm has still not been acknowledged";
      case ALARM_ACKNOWLEDGED -> "an alarm was acknowledged";
      case ALARM_REVIEWED -> "reviewed as " + event.text("verdict");
      case CONTROLS_CHANGED ->
          "sensitivity is "
              + event.text("sensitivity")
              + listed("; left out: ", event.texts("excluded_channels"));
      case MODEL_CHANGED -> "the model was changed";
      case PATIENT_CHANGED -> "new patient";
      default -> event.type().id();
    };
  }

  private static String state(Event event) {
    return switch (event.text("state")) {
      case "blind" -> "BLIND: seizures are not being detected";
      case "standby" -> "on STANDBY: seizures are not being detected";
      default -> event.text("state") + listed("; unusable: ", event.texts("unusable_channels"));
    };
  }

  private static String lasting(Event event) {
    Double seconds = event.number("duration_s");
    return seconds == null ? "" : " (" + Numbers.fixed(seconds, 0) + " s)";
  }

  private static String listed(String lead, List<String> items) {
    return items.isEmpty() ? "" : lead + String.join(", ", items);
  }
}
