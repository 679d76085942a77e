package org.ictus.internal.detect;

import java.util.List;

/**
 * An alarm or a possible seizure in a recording. Times are seconds from the recording's start.
 *
 * @param raisedSeconds when a monitor would have raised it
 * @param blindSeconds how much of the time between its edges could not be scored
 * @param interrupted whether its end went unseen, so that it ends where it was last seen
 * @param channels those that drove it, strongest first
 */
public record Detection(
    double onsetSeconds,
    double raisedSeconds,
    double endSeconds,
    double blindSeconds,
    boolean interrupted,
    double peakScore,
    List<String> channels,
    Focus focus) {
  public double durationSeconds() {
    return endSeconds - onsetSeconds;
  }

  /** Whether this possible seizure grew into one of the alarms. */
  public boolean grewInto(List<Detection> alarms) {
    return alarms.stream()
        .anyMatch(alarm -> alarm.raisedSeconds >= raisedSeconds && alarm.onsetSeconds < endSeconds);
  }
}
