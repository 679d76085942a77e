package org.ictus.internal.study.scan;

import java.util.List;

/**
 * One seizure that the detector found. Times are seconds from the recording's start.
 *
 * @param raisedSeconds when a monitor would have raised the alarm
 * @param channels those that drove the alarm, strongest first
 */
public record Detection(
    double onsetSeconds,
    double raisedSeconds,
    double endSeconds,
    double peakScore,
    List<String> channels) {
  public double durationSeconds() {
    return endSeconds - onsetSeconds;
  }
}
