package org.ictus.internal.detect;

import org.ictus.internal.signal.Conditioning;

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

  private final LookBack lookBack;

  private boolean inSeizure;
  private int run;
  private long windowsRung;
  private double runStartSeconds;

  private double onsetSeconds = Double.NaN;
  private double offsetSeconds = Double.NaN;

  public SeizureTracker(Model model) {
    this(
        model.alarm(),
        model.conditioning(),
        new LookBack(
            model.conditioning(),
            model.pooling(),
            model.network() == null ? LookBack.SVM_MARGIN : 0));
  }

  SeizureTracker(AlarmRule rule, Conditioning shape, Pooling pooling) {
    this(rule, shape, new LookBack(shape, pooling, LookBack.SVM_MARGIN));
  }

  private SeizureTracker(AlarmRule rule, Conditioning shape, LookBack lookBack) {
    this.rule = rule;
    windowSeconds = shape.windowSeconds();
    this.lookBack = lookBack;
  }

  /** Takes the next window. A NaN score is blindness, which neither starts nor ends an alarm. */
  public Change accept(double endSeconds, double score, double threshold) {
    lookBack.add(score);
    boolean contrary = inSeizure ? score < threshold - rule.releaseMargin() : score > threshold;
    if (!contrary) {
      windowsRung += inSeizure ? run + 1 : 0;
      run = 0;
      return Change.NONE;
    }
    if (run++ == 0) {
      runStartSeconds = endSeconds - windowSeconds / 2;
    }
    if (run < (inSeizure ? quietWindowsToEnd() : rule.startWindows())) {
      return Change.NONE;
    }
    int quietWindows = run;
    run = 0;
    windowsRung = 0;
    inSeizure = !inSeizure;
    if (inSeizure) {
      onsetSeconds = lookedBack(endSeconds, threshold);
      return Change.STARTED;
    }
    offsetSeconds = runStartSeconds;
    lookBack.keepNewest(quietWindows);
    return Change.ENDED;
  }

  /** Breaks the run of windows, at a long gap. */
  public void interrupt() {
    lookBack.clear();
    run = 0;
  }

  /** Overrides whether an alarm is on. */
  public void assume(boolean seizure) {
    windowsRung = seizure ? 2L * rule.maxEndWindows() : 0;
    inSeizure = seizure;
    run = 0;
  }

  public boolean inSeizure() {
    return inSeizure;
  }

  /** The estimated start of the latest seizure. */
  public double onsetSeconds() {
    return onsetSeconds;
  }

  /** The estimated end of the latest seizure that has ended. */
  public double offsetSeconds() {
    return offsetSeconds;
  }

  /** Never into the seizure before. */
  private double lookedBack(double endSeconds, double threshold) {
    return Math.max(
        Double.isNaN(offsetSeconds) ? 0 : offsetSeconds,
        endSeconds - lookBack.secondsSinceChange(threshold));
  }

  private long quietWindowsToEnd() {
    return Math.max(rule.endWindows(), Math.min(rule.maxEndWindows(), windowsRung / 2));
  }
}
