package org.ictus.internal.signal;

import java.util.Arrays;

/**
 * Finds channels whose values are sound but are not EEG. For one thread.
 *
 * <p>Examining every channel at every hop would cost more than detection does. So each round, a few
 * seconds apart, examines one channel in turn and those in doubt. A generator's wave could pass for
 * a seizure before the next round, but gives itself away by its steady extremes. Whatever is found
 * on one channel is then looked for on all.
 */
final class Plausibility {
  static final double ROUND_SECONDS = 2;

  /** A stream that has shown no EEG on any channel by now is owed no patience. */
  private static final int OPENING_SECONDS = 4;

  /** Steadiness that lasts longer than this has been examined, and is hum on top of EEG. */
  private static final int STEADY_HOPS_EXAMINED = 4;

  private final Lookback lookback;
  private final Examiner examiner;
  private final Doubt[] doubts;
  private final boolean[] copies;
  private final int roundHops;
  private int hopsSinceRound;
  private int turn;
  private boolean copying;
  private boolean proven;

  Plausibility(Hop raw, double rateHz, double hopSeconds) {
    lookback = new Lookback(raw, rateHz);
    examiner = new Examiner(lookback);
    roundHops = (int) Math.max(1, Math.round(ROUND_SECONDS / hopSeconds));
    doubts = new Doubt[raw.channels()];
    Arrays.setAll(doubts, channel -> new Doubt(roundHops * hopSeconds));
    copies = new boolean[raw.channels()];
  }

  /**
   * Judges the samples now in the raw hop.
   *
   * @param sound by channel, whether the hop has no other fault; the rest are not examined
   * @param steadyHops by channel, for how many hops in a row its extremes have stayed the same
   */
  void judge(int samples, boolean[] sound, int[] steadyHops) {
    lookback.append(samples);
    hopsSinceRound++;
    if (!examiner.isReady()) {
      return;
    }
    if (hasNewWave(sound, steadyHops)) {
      for (int channel = 0; channel < doubts.length; channel++) {
        if (sound[channel] && examiner.isWave(channel)) {
          doubts[channel].weigh(Finding.PERIODIC, /* patient= */ false);
        }
      }
    }
    if (hopsSinceRound >= roundHops) {
      hopsSinceRound = 0;
      round(sound);
    }
  }

  /**
   * A channel is about to be used again, so many seconds after a fault. Loud noise begins with what
   * looks like a pop, and must not be watched for a moment between the two faults.
   */
  void release(int channel, double cleanSeconds) {
    if (examiner.isLoudNoise(channel, cleanSeconds)) {
      doubts[channel].weigh(Finding.LOUD_NOISE, /* patient= */ false);
    }
  }

  Fault fault(int channel) {
    return doubts[channel].fault();
  }

  Fault suspicion(int channel) {
    return doubts[channel].suspicion();
  }

  /** A long gap. Doubts stay: it is the same amplifier. */
  void interrupt() {
    lookback.clear();
    hopsSinceRound = 0;
  }

  /**
   * One steady hop on one channel is mostly chance; two, or one on half the channels, seldom is.
   */
  private boolean hasNewWave(boolean[] sound, int[] steadyHops) {
    int steadiest = -1;
    int steady = 0;
    for (int channel = 0; channel < doubts.length; channel++) {
      int hops = steadyHops[channel];
      if (hops > 0
          && hops <= STEADY_HOPS_EXAMINED
          && sound[channel]
          && fault(channel) == Fault.NONE) {
        steady++;
        steadiest = steadiest < 0 || hops > steadyHops[steadiest] ? channel : steadiest;
      }
    }
    return steady > 0
        && (steadyHops[steadiest] > 1 || 2 * steady >= doubts.length)
        && examiner.isWave(steadiest);
  }

  private void round(boolean[] sound) {
    turn = copying && sound[turn] ? turn : nextAfter(turn, sound);
    if (!sound[turn]) {
      return;
    }
    Finding ofTurn = examiner.examine(turn);
    copying = findCopies(sound);
    boolean all =
        copying || areMostInDoubt() || (ofTurn.fault != Fault.NONE && doubts[turn].isSettled());
    boolean patient = proven || lookback.size() < OPENING_SECONDS * lookback.secondSamples();
    for (int channel = 0; channel < doubts.length; channel++) {
      Doubt doubt = doubts[channel];
      if (sound[channel] && (all || channel == turn || !doubt.isSettled())) {
        Finding finding = channel == turn ? ofTurn : examiner.examine(channel);
        boolean copy = copying && copies[channel] && finding.fault == Fault.NONE;
        doubt.weigh(copy ? Finding.COPY : finding, patient);
        proven |= doubt.isProven();
      }
    }
  }

  private boolean areMostInDoubt() {
    int lead = 0;
    for (Doubt doubt : doubts) {
      lead += doubt.hasEvidence() ? 1 : -1;
    }
    return lead > 0;
  }

  /** Whether most channels are copies of the one whose turn it is. Two alike are only a bridge. */
  private boolean findCopies(boolean[] sound) {
    int neighbour = nextAfter(turn, sound);
    if (neighbour == turn || !examiner.isCopy(neighbour, turn)) {
      return false;
    }
    int lead = 0;
    for (int channel = 0; channel < copies.length; channel++) {
      copies[channel] = sound[channel] && (channel == turn || examiner.isCopy(channel, turn));
      lead += copies[channel] ? 1 : sound[channel] ? -1 : 0;
    }
    return lead > 0;
  }

  private static int nextAfter(int channel, boolean[] sound) {
    for (int step = 1; step < sound.length; step++) {
      if (sound[(channel + step) % sound.length]) {
        return (channel + step) % sound.length;
      }
    }
    return channel;
  }
}
