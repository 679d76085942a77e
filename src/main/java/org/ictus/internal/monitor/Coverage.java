package org.ictus.internal.monitor;

import java.util.Arrays;

/** How much of the last minute was scored, on any steady clock of seconds. Not thread-safe. */
public final class Coverage {
  /** A bed that scores a smaller share of its time than this is not watched. */
  public static final double LOW = 0.5;

  private static final int MINUTE = 60;

  /** Senders deliver in bursts, so decisions come late by this much with nothing lost. */
  private static final double BURST_SECONDS = 1.5;

  /** This long without a break shows that a fault is mended, whatever came before it. */
  private static final double PROOF_SECONDS = 20;

  private final double[] scoredBySecond = new double[MINUTE];
  private double nowSeconds;
  private double lastScoredSeconds;
  private double runStartSeconds;
  private double earlierRunStartSeconds;
  private int runs;

  /** Forgets the past. The minute before counts as scored, since no bed can answer for it. */
  void restart(double seconds) {
    Arrays.fill(scoredBySecond, 1);
    nowSeconds = seconds;
    lastScoredSeconds = seconds;
    runStartSeconds = seconds;
    earlierRunStartSeconds = Double.NEGATIVE_INFINITY;
    runs = 0;
  }

  void advance(double seconds) {
    long last = (long) Math.floor(seconds);
    for (long second = Math.max((long) Math.floor(nowSeconds), last - MINUTE) + 1;
        second <= last;
        second++) {
      scoredBySecond[Math.floorMod(second, MINUTE)] = 0;
    }
    nowSeconds = Math.max(nowSeconds, seconds);
  }

  /** A window was scored just now, which adds one hop. */
  void scored(double hopSeconds) {
    if (runs == 0 || unscoredSeconds() > hopSeconds + BURST_SECONDS) {
      earlierRunStartSeconds = runs++ < 2 ? Double.NEGATIVE_INFINITY : runStartSeconds;
      runStartSeconds = nowSeconds;
    }
    lastScoredSeconds = nowSeconds;
    scoredBySecond[Math.floorMod((long) Math.floor(nowSeconds), MINUTE)] += hopSeconds;
  }

  double unscoredSeconds() {
    return nowSeconds - lastScoredSeconds;
  }

  double share() {
    double scored = 0;
    for (double part : scoredBySecond) {
      scored += part;
    }
    return Math.min(1, scored / MINUTE);
  }

  boolean isLow() {
    return share() < LOW;
  }

  /** Low through several breaks, and not through one loss, which had an alarm of its own. */
  boolean isPatchy() {
    return !isProven() && earlierRunStartSeconds > nowSeconds - MINUTE && isLow();
  }

  boolean isProven() {
    return lastScoredSeconds - runStartSeconds >= PROOF_SECONDS;
  }
}
