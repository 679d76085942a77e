package org.ictus.internal.signal;

import java.util.Arrays;

/**
 * Finds channels whose values are sound but are not EEG. Examining every channel at every hop would
 * cost more than detection does, so the channels take turns, one a hop. A channel in doubt is
 * examined at every hop, and a sudden finding has them all examined. For one thread.
 */
final class Plausibility {
  /** One turn in so many looks for long periods too. */
  private static final int TURNS_PER_THOROUGH = 5;

  /** A generator's wave shows by its steady extremes within this many hops of their settling. */
  private static final int STEADY_HOPS_EXAMINED = 3;

  /** A stream that has shown no EEG on any channel by now is owed no patience. */
  private static final int OPENING_SECONDS = 4;

  private final Lookback lookback;
  private final Examiner examiner;
  private final Doubt[] doubts;
  private final boolean[] copies;
  private int turn;
  private int turnsSinceThorough;
  private boolean copying;
  private boolean proven;

  Plausibility(Hop raw, double rateHz, double hopSeconds) {
    lookback = new Lookback(raw, rateHz);
    examiner = new Examiner(lookback);
    doubts = new Doubt[raw.channels()];
    Arrays.setAll(doubts, channel -> new Doubt(hopSeconds));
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
    int first = copying && sound[turn] ? turn : nextAfter(turn, sound);
    if (!examiner.isReady() || !sound[first]) {
      return;
    }
    turn = first;
    turnsSinceThorough = (turnsSinceThorough + 1) % TURNS_PER_THOROUGH;
    boolean wasSettled = doubts[turn].isSettled();
    Finding ofTurn = examiner.examine(turn, !wasSettled || turnsSinceThorough == 0);
    boolean sudden = wasSettled && ofTurn.fault != Fault.NONE;
    copying = findCopies(sound);
    boolean patient = proven || lookback.size() < OPENING_SECONDS * lookback.secondSamples();
    for (int channel = 0; channel < doubts.length; channel++) {
      Doubt doubt = doubts[channel];
      boolean steady = steadyHops[channel] > 0 && steadyHops[channel] <= STEADY_HOPS_EXAMINED;
      if (sound[channel]
          && (channel == turn || copying || sudden || steady || !doubt.isSettled())) {
        Finding finding =
            channel == turn ? ofTurn : examiner.examine(channel, sudden || !doubt.isSettled());
        doubt.weigh(
            copying && copies[channel] && finding.fault == Fault.NONE ? Finding.COPY : finding,
            patient);
        proven |= doubt.isProven();
      }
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
