package org.ictus.internal.bedside.learn;

import org.ictus.internal.alarm.Actor;
import org.jspecify.annotations.Nullable;

/** Learns a bed's personal model and switches between models. Any thread. */
public interface ModelDesk {
  /**
   * The models of one bed, as the page shows them.
   *
   * @param inUse {@code base} or {@code personal}
   * @param learning {@code idle}, {@code running}, {@code ready} or {@code failed}
   * @param message what was learned from, or why it failed
   * @param comparison of the model in use with the new one, at the bed's alarm level; null if there
   *     is too little to tell
   */
  record Status(
      String inUse,
      String name,
      boolean canSwitchBack,
      String learning,
      String message,
      @Nullable Comparison comparison) {}

  /** Two models on EEG that neither trained on. */
  record Comparison(
      int seizures, double backgroundHours, Result before, Result after, boolean worse) {}

  /** One model's counts. */
  record Result(int caught, int falseStarts, double medianDelayS) {}

  /** Which model a person asks for. */
  enum Choice {
    /** The one just learned. */
    LEARNED,
    /** The one in use before the last switch. */
    PREVIOUS,
    /** The one the monitor was started with. */
    BASE
  }

  Status status();

  /** Starts training in the background, unless it is under way. */
  void learn();

  /** Throws {@link BadInputException} if there is no such model, or the bed cannot use it. */
  void switchTo(Choice choice, Actor actor);
}
