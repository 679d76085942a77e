package org.ictus.internal.signal;

/**
 * What one second of one channel looks like. The more often real EEG looks so by chance, the longer
 * a finding must last before it is a fault.
 */
enum Finding {
  EEG(Fault.NONE, 0),

  /** Too close to a limit to count either way, or too short to judge. */
  UNSURE(Fault.NONE, 0),

  /** A suppressed brain is this quiet between its bursts. */
  FAINT(Fault.FAINT, 30),

  HUM(Fault.HUM, 20),
  LOUD_NOISE(Fault.NOISE, 4),

  /** Steady muscle can bury a channel's EEG like this for a while. */
  NOISE(Fault.NOISE, 30),

  PERIODIC(Fault.PERIODIC, 0),

  /** A long period. A stretch that a recording holds twice, but no more, is no fault. */
  LOOP(Fault.PERIODIC, 8),

  COPY(Fault.COPY, 4);

  final Fault fault;
  final double patienceSeconds;

  Finding(Fault fault, double patienceSeconds) {
    this.fault = fault;
    this.patienceSeconds = patienceSeconds;
  }
}
