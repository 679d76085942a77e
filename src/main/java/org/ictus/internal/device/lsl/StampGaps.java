package org.ictus.internal.device.lsl;

import java.util.Arrays;

/**
 * Finds lost samples from LSL time stamps, which is all that LSL offers.
 *
 * <p>Some senders stamp by their sample clock. There, a step of a whole number of periods is a
 * loss. Others stamp when they push, so their stamps jitter, clump and step back. There, a sample's
 * <i>lag</i> is how far its stamp is behind its count, and only lag that is never caught up is a
 * loss: it shows as a rise in the least lag of each second. Lag that grows with no break in the
 * stamps is a sender that is slower than it says, and no loss.
 */
final class StampGaps {
  private static final double EXACT_TOLERANCE_PERIODS = 0.01;
  private static final double LASTING_LAG_SECONDS = 0.1;
  private static final double SUDDEN_LAG_SECONDS = 1.5;

  /** A leap this much longer than the wait for it is the sender's clock being set. */
  private static final double CLOCK_LEAP_SECONDS = 30;

  private static final double CLOCK_STEP_SECONDS = 0.25;
  private static final int REMEMBERED_SECONDS = 10;

  /** So many long steps in a row are a slower rate, though each is a whole number of periods. */
  private static final int LONG_STEPS_OF_A_RATE = 8;

  private final double rateHz;
  private final double[] leastLags = new double[REMEMBERED_SECONDS];
  private double usualLag;
  private double leastLag;
  private double lastStamp = Double.NaN;
  private long position;
  private long exactFromPosition;
  private int samplesThisSecond;
  private int oldest;
  private boolean jumped;
  private int longStepsInARow;
  private int secondsSinceBreak = REMEMBERED_SECONDS;
  private double backStep;
  private double lagBeforeBackStep;
  private int secondsSinceBackStep;
  private double clockStep;

  StampGaps(double rateHz) {
    this.rateHz = rateHz;
  }

  /** The samples lost before this one, which arrived after a pause of this length. */
  long before(double stamp, double pauseSeconds) {
    if (!Double.isFinite(stamp)) {
      position++;
      lastStamp += 1 / rateHz;
      return 0;
    }
    if (Double.isNaN(lastStamp)) {
      restartAt(stamp);
      return 0;
    }
    boolean whole = isWholeStep(stamp);
    double step = stamp - lastStamp;
    if (step < -LASTING_LAG_SECONDS) {
      steppedBack(step);
    }
    lastStamp = stamp;
    position++;
    secondsSinceBreak = step > LASTING_LAG_SECONDS ? 0 : secondsSinceBreak;
    longStepsInARow = step * rateHz > 1.5 ? longStepsInARow + 1 : 0;
    double excess = lag() - usualLag;
    if (Math.min(step, excess) > pauseSeconds + CLOCK_LEAP_SECONDS) {
      clockStep = step - pauseSeconds;
      restartAt(stamp);
      return pauseSeconds > SUDDEN_LAG_SECONDS ? Math.round(pauseSeconds * rateHz) : 0;
    }
    if (!whole || longStepsInARow >= LONG_STEPS_OF_A_RATE) {
      exactFromPosition = position + Math.round(REMEMBERED_SECONDS * rateHz);
    }
    long gap = 0;
    if (position >= exactFromPosition) {
      gap = Math.round(step * rateHz) - 1;
    } else if (excess > SUDDEN_LAG_SECONDS && isAfterBreak()) {
      gap = Math.round(excess * rateHz);
    }
    position += gap;
    return gap + lastingLoss();
  }

  /** Whether a sample with this stamp would break a rhythm that has been exact. */
  boolean breaksRhythm(double stamp) {
    return position >= exactFromPosition
        && Math.abs((stamp - lastStamp) * rateHz - 1) > EXACT_TOLERANCE_PERIODS;
  }

  /** Whether the sender's clock has jumped since this was last asked. */
  boolean takeJump() {
    boolean result = jumped;
    jumped = false;
    return result;
  }

  /** How far the sender's clock was set since this was last asked; 0 if it was not. */
  double takeClockStep() {
    double result = clockStep;
    clockStep = 0;
    return result;
  }

  private void steppedBack(double step) {
    jumped = true;
    if (backStep == 0) {
      backStep = step - 1 / rateHz;
      lagBeforeBackStep = Math.min(usualLag, leastLag);
      secondsSinceBackStep = 0;
    }
  }

  /** Stamps taken on sending step back all the time; only a clock that was set stays behind. */
  private void judgeBackStep() {
    if (backStep != 0 && ++secondsSinceBackStep == 2) {
      double lasting = leastLag - lagBeforeBackStep;
      clockStep = lasting < Math.min(-CLOCK_STEP_SECONDS, backStep / 2) ? lasting : clockStep;
      backStep = 0;
    }
  }

  private boolean isWholeStep(double stamp) {
    double periods = (stamp - lastStamp) * rateHz;
    return periods > 0.5 && Math.abs(periods - Math.rint(periods)) <= EXACT_TOLERANCE_PERIODS;
  }

  private long lastingLoss() {
    leastLag = Math.min(leastLag, lag());
    if (++samplesThisSecond < rateHz) {
      return 0;
    }
    double excess = leastLag - usualLag;
    judgeBackStep();
    long gap = isAfterBreak() && excess > LASTING_LAG_SECONDS ? Math.round(excess * rateHz) : 0;
    position += gap;
    leastLags[oldest] = leastLag - gap / rateHz;
    oldest = (oldest + 1) % leastLags.length;
    // The highest, so that stamps which step back and then forward again lose nothing.
    usualLag = Double.NEGATIVE_INFINITY;
    for (double lag : leastLags) {
      usualLag = Math.max(usualLag, lag);
    }
    leastLag = Double.POSITIVE_INFINITY;
    samplesThisSecond = 0;
    secondsSinceBreak++;
    return gap;
  }

  /** A loss shows in the least lag of its own second, or else of the next. */
  private boolean isAfterBreak() {
    return secondsSinceBreak < 2;
  }

  private double lag() {
    return lastStamp - position / rateHz;
  }

  private void restartAt(double stamp) {
    lastStamp = stamp;
    usualLag = lag();
    leastLag = usualLag;
    Arrays.fill(leastLags, Double.NEGATIVE_INFINITY);
    samplesThisSecond = 0;
    // Within a chunk every sender's stamps are exact; wait to see the joins.
    exactFromPosition = position + Math.round(rateHz) + 1;
    jumped = true;
  }
}
