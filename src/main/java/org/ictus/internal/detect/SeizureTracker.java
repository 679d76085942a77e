package org.ictus.internal.detect;

/** Persistence and hysteresis, so that one seizure is one alarm. For one thread. */
public final class SeizureTracker {
  /** What a window did to the alarm. */
  public enum Change {
    NONE,
    STARTED,
    ENDED
  }

  private final AlarmRule rule;
  private final double windowSeconds;
  private boolean inSeizure;
  private int run;
  private double runStartSeconds;
  private double onsetSeconds = Double.NaN;
  private double offsetSeconds = Double.NaN;

  public SeizureTracker(AlarmRule rule, double windowSeconds) {
    this.rule = rule;
    this.windowSeconds = windowSeconds;
  }

  /** Takes the next window. A NaN score is blindness, which neither starts nor ends an alarm. */
  public Change accept(double endSeconds, double score, double threshold) {
    boolean contrary = inSeizure ? score < threshold - rule.releaseMargin() : score > threshold;
    if (!contrary) {
      run = 0;
      return Change.NONE;
    }
    if (run++ == 0) {
      runStartSeconds = endSeconds - windowSeconds / 2;
    }
    if (run < (inSeizure ? rule.endWindows() : rule.startWindows())) {
      return Change.NONE;
    }
    run = 0;
    inSeizure = !inSeizure;
    if (inSeizure) {
      onsetSeconds = runStartSeconds;
      return Change.STARTED;
    }
    offsetSeconds = runStartSeconds;
    return Change.ENDED;
  }

  /** Breaks the run of windows, at a long gap. */
  public void interrupt() {
    run = 0;
  }

  /** Overrides whether an alarm is on. */
  public void assume(boolean seizure) {
    inSeizure = seizure;
    run = 0;
  }

  public boolean inSeizure() {
    return inSeizure;
  }

  /** The estimated start of the latest seizure: the middle of its first window. */
  public double onsetSeconds() {
    return onsetSeconds;
  }

  /** The estimated end of the latest seizure that has ended. */
  public double offsetSeconds() {
    return offsetSeconds;
  }
}
