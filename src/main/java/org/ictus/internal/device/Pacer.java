package org.ictus.internal.device;

import java.util.concurrent.locks.LockSupport;

/** Releases samples at their true rate. Each is timed from the start, so nothing drifts. */
public final class Pacer {
  private static final double STEP_SECONDS = 0.02;

  private final double samplesPerSecond;
  private final long startNanos = System.nanoTime();

  /** An infinite speed never waits. */
  public Pacer(double rateHz, double speed) {
    samplesPerSecond = rateHz * speed;
  }

  /** How many samples to release at a time, so that they flow as an amplifier's do. */
  public int stepSamples() {
    return samplesIn(STEP_SECONDS);
  }

  /** How many samples fall due in this much time; at least one. */
  public int samplesIn(double seconds) {
    return Math.max(1, (int) (samplesPerSecond * seconds));
  }

  /** Returns once this many samples are due. */
  public void awaitSamples(long samples) throws InterruptedException {
    double dueNanos = samples / samplesPerSecond * 1e9;
    while (!Thread.interrupted()) {
      long waitNanos = (long) (dueNanos - (double) (System.nanoTime() - startNanos));
      if (waitNanos <= 0) {
        return;
      }
      LockSupport.parkNanos(waitNanos);
    }
    throw new InterruptedException();
  }
}
