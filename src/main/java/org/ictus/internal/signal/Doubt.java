package org.ictus.internal.signal;

/**
 * The evidence that one channel is not EEG, from 0 to 1. The channel is faulty from when it reaches
 * 1 until it is back at 0, so a chance finding neither starts nor ends a fault.
 */
final class Doubt {
  /** This much EEG clears any doubt. */
  private static final double CLEARING_SECONDS = 4;

  private final double roundSeconds;
  private double evidence;
  private boolean proven;
  private Fault suspicion = Fault.NONE;
  private Fault fault = Fault.NONE;

  Doubt(double roundSeconds) {
    this.roundSeconds = roundSeconds;
  }

  /**
   * Weighs one round's finding.
   *
   * @param patient false to take the finding at its word, unless it could be muscle
   */
  void weigh(Finding finding, boolean patient) {
    if (finding.fault == Fault.NONE) {
      proven |= finding == Finding.EEG;
      double seconds = finding == Finding.EEG ? CLEARING_SECONDS : Finding.FAINT.patienceSeconds;
      boolean burst = finding == Finding.EEG && suspicion == Fault.FAINT;
      evidence = burst ? 0 : Math.max(0, evidence - roundSeconds / seconds);
      fault = evidence == 0 ? Fault.NONE : fault;
      return;
    }
    double patience = patient || finding == Finding.NOISE ? finding.patienceSeconds : 0;
    suspicion = finding.fault;
    evidence = Math.min(1, evidence + roundSeconds / Math.max(roundSeconds, patience));
    if (evidence > 1 - 1e-9 && fault == Fault.NONE) {
      fault = finding.fault;
    }
  }

  /** Whether the channel has shown EEG, and nothing now speaks against it. */
  boolean isSettled() {
    return proven && evidence == 0;
  }

  boolean hasEvidence() {
    return evidence > 0;
  }

  boolean isProven() {
    return proven;
  }

  /** The fault that patience alone holds back, on a channel that has shown nothing else. */
  Fault suspicion() {
    return proven ? Fault.NONE : suspicion;
  }

  Fault fault() {
    return fault;
  }
}
