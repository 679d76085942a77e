package org.ictus.internal.detect;

import org.ictus.internal.pattern.DischargeCounter;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.HeadMap;

/**
 * Judges the {@link Focus} again and again as a seizure goes on. It allocates only then. For one
 * thread.
 */
final class FocusTracker {
  private static final double LOOK_EVERY_SECONDS = 2;

  /** An older seizure is looked at this many times less often. */
  private static final int YOUNG_LOOKS = 30;

  private static final int SLOWER = 5;

  /** A look counts in full this far above a possible seizure's threshold. */
  private static final double SURE_EXCESS = 0.8;

  private static final double LEAST_WEIGHT = 0.15;

  /** A look spans as much signal as several that overlap. */
  private static final double LONE_LOOK_WEIGHT = 3;

  final Glimpses glimpses;

  private final HeadMap head;
  private Localiser localiser;
  private Focus judged = Focus.UNCLEAR;
  private int looks;
  private double nextLookSeconds;
  private boolean rang;

  FocusTracker(Conditioner conditioner, Conditioning shape, DischargeCounter counter) {
    glimpses = new Glimpses(conditioner, shape, counter);
    head = HeadMap.of(conditioner.derivations());
    localiser = new Localiser(head);
  }

  /** Call it for each window. */
  void follow(Decision decision) {
    boolean starts = decision.change() == SeizureTracker.Change.STARTED;
    // What only led up to an alarm is kept, unless it was an earlier seizure or went on for long.
    if (decision.possibleChange() == SeizureTracker.Change.STARTED
        || (starts && (rang || looks >= YOUNG_LOOKS))) {
      forget();
    }
    rang |= decision.inSeizure();
    double excess = decision.score() - decision.possibleThreshold();
    if (decision.inPossibleSeizure()
        && excess > 0
        && (starts || decision.endSeconds() >= nextLookSeconds)) {
      int slower = ++looks < YOUNG_LOOKS ? 1 : SLOWER;
      nextLookSeconds = decision.endSeconds() + slower * LOOK_EVERY_SECONDS;
      localiser.add(
          glimpses.look(),
          decision::channelScore,
          slower * Math.max(LEAST_WEIGHT, Math.min(1, excess / SURE_EXCESS)));
      judged = localiser.focus();
    }
  }

  /** Of the seizure that is on or has just ended, and otherwise of the last seconds. */
  Focus focus(Decision decision) {
    if (looks > 0
        && (decision.inPossibleSeizure()
            || decision.possibleChange() == SeizureTracker.Change.ENDED)) {
      return judged;
    }
    var once = new Localiser(head);
    once.add(glimpses.look(), decision::channelScore, LONE_LOOK_WEIGHT);
    return once.focus();
  }

  private void forget() {
    localiser = new Localiser(head);
    looks = 0;
    nextLookSeconds = 0;
    rang = false;
  }
}
