package org.ictus.internal.detect;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.ictus.internal.common.Period;
import org.jspecify.annotations.Nullable;

/**
 * The one maker of episodes: it turns decisions into possible seizures and alarms, for a bed, a
 * file and a trial alike. Time that was not watched is neither seizure nor its end. For one thread.
 */
public final class Episodes {
  /**
   * Blind for longer than this, a seizure is given up. If it is there afterwards, it rings anew.
   */
  public static final double LOST_SECONDS = 60;

  /** An onset this soon after watching began may be no onset at all. */
  private static final double UNDER_WAY_SECONDS = 10;

  /** What has happened to an episode. */
  public enum Step {
    SUSPECTED,
    /** It rings. It is the same episode as the one that was suspected, if that is not over. */
    RAISED,
    /** More is known of it. */
    REVISED,
    ENDED
  }

  private final BiConsumer<Step, Episode> listener;
  private double sightSinceSeconds;
  private double seenUntilSeconds = Double.NEGATIVE_INFINITY;
  private double resumedSeconds = Double.NEGATIVE_INFINITY;
  private double hopSeconds;
  private double lastEndSeconds;

  /** What is left of a possible seizure after its alarm is no second one. */
  private boolean possibleHasRung;

  private @Nullable Open open;

  private static final class Open {
    final Watched watched = new Watched();
    double onsetSeconds;
    double suspectedSeconds;
    double raisedSeconds = Double.NaN;
    double seenFromSeconds;
    boolean underWay;
    double score = Double.NEGATIVE_INFINITY;
    List<String> channels = List.of();
    Focus focus = Focus.UNCLEAR;
  }

  public Episodes(BiConsumer<Step, Episode> listener) {
    this.listener = listener;
  }

  /** Adds each episode to a list as it ends. */
  public static Episodes into(List<Episode> ended) {
    return new Episodes(
        (step, episode) -> {
          if (step == Step.ENDED) {
            ended.add(episode);
          }
        });
  }

  public void follow(Ruling ruling) {
    follow(ruling, 0, ruling.score());
  }

  /**
   * Comparing states, not following changes, keeps an episode whole across a change of detector.
   *
   * @param originSeconds the signal time of the detector's first sample
   * @param score the ruling's, or NaN where that is known to mean nothing
   */
  public void follow(Ruling ruling, double originSeconds, double score) {
    double now = originSeconds + ruling.endSeconds();
    boolean lost = isLost(now);
    if (lost) {
      interrupt(now);
    }
    if (lost || (Double.isNaN(score) && open == null && ruling.inPossibleSeizure())) {
      ruling.forgetSeizure();
    }
    if (open != null) {
      open.watched.accept(now, score, ruling.windowSeconds());
    }
    if (Double.isNaN(score)) {
      return;
    }
    boolean revised = saw(now, ruling.windowSeconds(), score);
    revised |= refocus(ruling);
    if (isRinging() && !ruling.inSeizure()) {
      end(offset(ruling.change(), originSeconds + ruling.offsetSeconds(), now), now);
    }
    if (!ruling.inPossibleSeizure()) {
      possibleHasRung = false;
      end(
          offset(ruling.possibleChange(), originSeconds + ruling.possibleOffsetSeconds(), now),
          now);
    } else if (open == null && !possibleHasRung) {
      begin(Step.SUSPECTED, originSeconds + ruling.possibleOnsetSeconds(), now, ruling);
    }
    if (ruling.inSeizure() && !isRinging()) {
      possibleHasRung = true;
      begin(Step.RAISED, originSeconds + ruling.onsetSeconds(), now, ruling);
    } else if (revised) {
      current().ifPresent(episode -> listener.accept(Step.REVISED, episode));
    }
  }

  /** Watching stops at this time, so the end of what is going on will not be seen. */
  public void interrupt(double nowSeconds) {
    possibleHasRung = false;
    if (open != null) {
      // A remainder of less than a hop is only the grid of windows.
      boolean seen = nowSeconds - seenUntilSeconds <= hopSeconds;
      close(open, seen ? nowSeconds : seenUntilSeconds, nowSeconds, /* interrupted= */ true);
    }
    seenUntilSeconds = Double.NEGATIVE_INFINITY;
  }

  public boolean isOpen() {
    return open != null;
  }

  public boolean isRinging() {
    return open != null && !Double.isNaN(open.raisedSeconds);
  }

  public boolean isLost(double nowSeconds) {
    return open != null && nowSeconds - seenUntilSeconds > LOST_SECONDS;
  }

  /** What is going on, if anything is. */
  public Optional<Episode> current() {
    return Optional.ofNullable(open)
        .map(going -> snapshot(going, seenUntilSeconds, Double.NaN, /* interrupted= */ false));
  }

  /** Returns whether sight has just come back. */
  private boolean saw(double now, double windowSeconds, double score) {
    boolean resumed = now - windowSeconds > seenUntilSeconds;
    if (resumed) {
      sightSinceSeconds = now - windowSeconds;
      resumedSeconds = now;
    } else {
      hopSeconds = now - seenUntilSeconds;
    }
    seenUntilSeconds = now;
    if (open != null) {
      open.score = Math.max(open.score, score);
    }
    return resumed;
  }

  /** Returns whether the side or the region is now judged otherwise. */
  private boolean refocus(Ruling ruling) {
    if (open == null || !(isRinging() ? ruling.inSeizure() : ruling.inPossibleSeizure())) {
      return false;
    }
    Focus before = open.focus;
    open.focus = ruling.focus();
    return open.focus.side() != before.side() || open.focus.region() != before.region();
  }

  private static double offset(SeizureTracker.Change change, double estimated, double now) {
    return change == SeizureTracker.Change.ENDED ? estimated : now;
  }

  private void begin(Step step, double estimatedOnset, double now, Ruling ruling) {
    Open going = open;
    if (going == null) {
      going = new Open();
      going.suspectedSeconds = now;
      going.seenFromSeconds = now;
      going.score = ruling.score();
      going.watched.accept(now, ruling.score(), ruling.windowSeconds());
      open = going;
    }
    going.onsetSeconds =
        Math.max(lastEndSeconds, Double.isNaN(estimatedOnset) ? now : estimatedOnset);
    going.raisedSeconds = step == Step.RAISED ? now : Double.NaN;
    going.underWay = going.onsetSeconds - sightSinceSeconds <= UNDER_WAY_SECONDS;
    going.channels = ruling.drivingChannels();
    going.focus = ruling.focus();
    listener.accept(step, current().orElseThrow());
  }

  private void end(double offsetSeconds, double now) {
    Open going = open;
    if (going == null) {
      return;
    }
    if (offsetSeconds > resumedSeconds || resumedSeconds <= going.seenFromSeconds) {
      close(going, offsetSeconds, now, /* interrupted= */ false);
    } else {
      // It was over when sight came back.
      List<Period> blind = blind(going, now);
      double lastSeen = blind.isEmpty() ? offsetSeconds : blind.get(blind.size() - 1).from();
      close(going, lastSeen, now, /* interrupted= */ true);
    }
  }

  private void close(Open going, double endSeconds, double now, boolean interrupted) {
    lastEndSeconds = Math.max(going.onsetSeconds, endSeconds);
    open = null;
    listener.accept(Step.ENDED, snapshot(going, lastEndSeconds, now, interrupted));
  }

  private List<Period> blind(Open going, double endSeconds) {
    double from = Math.max(going.onsetSeconds, going.seenFromSeconds);
    return going.watched.lapsesIn(new Period(from, Math.min(endSeconds, seenUntilSeconds)));
  }

  private Episode snapshot(Open going, double end, double cleared, boolean interrupted) {
    return new Episode(
        going.onsetSeconds,
        going.suspectedSeconds,
        going.raisedSeconds,
        end,
        cleared,
        blind(going, end),
        going.underWay,
        interrupted,
        going.score,
        going.channels,
        going.focus);
  }
}
