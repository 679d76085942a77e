package org.ictus.internal.stay;

import java.time.Duration;
import java.time.Instant;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Sensitivity;
import org.jspecify.annotations.Nullable;

/**
 * What people have chosen for one patient. A model is named by its file, from the state folder, or
 * by {@link #BASE}.
 *
 * @param startedSensitivity what the monitor was started with; if that changes, it wins
 * @param startedModel likewise, by name
 * @param learned a model that awaits its switch
 * @param standby the last pause of detection that was asked for
 */
public record Settings(
    Sensitivity startedSensitivity,
    Controls controls,
    String startedModel,
    String model,
    @Nullable String previousModel,
    @Nullable Learned learned,
    @Nullable Period standby) {
  public static final String BASE = "base";

  /** A learned model, and what a person is told of it. */
  public record Learned(String model, String basis, @Nullable Comparison comparison) {}

  /**
   * The model in use and a learned one, on EEG that neither trained on. Also its shape in the API.
   */
  public record Comparison(
      int seizures, double backgroundHours, Result before, Result after, boolean worse) {}

  /** One model's counts. */
  public record Result(int caught, int falseStarts, double medianDelayS) {}

  /** Nothing has been chosen yet. */
  public static Settings of(Patient started) {
    return new Settings(
        started.controls().sensitivity(),
        started.controls(),
        started.model().name(),
        BASE,
        null,
        null,
        null);
  }

  /** What still holds for a monitor that was started so. */
  public Settings under(Patient started) {
    Sensitivity given = started.controls().sensitivity();
    var kept =
        new Controls(
            startedSensitivity == given ? controls.sensitivity() : given,
            controls.excludedChannels());
    return startedModel.equals(started.model().name())
        ? new Settings(given, controls, startedModel, model, previousModel, learned, standby)
            .with(kept)
        : of(started).with(kept).withStandby(standby);
  }

  /** A comparison holds for one alarm level only. */
  public Settings with(Controls changed) {
    return new Settings(
        startedSensitivity,
        changed,
        startedModel,
        model,
        previousModel,
        changed.sensitivity() == controls.sensitivity() ? learned : uncompared(),
        standby);
  }

  /** The model in use becomes the one to switch back to. */
  public Settings using(String next) {
    return new Settings(
        startedSensitivity,
        controls,
        startedModel,
        next,
        next.equals(model) ? previousModel : model,
        learned != null && learned.model.equals(next) ? null : uncompared(),
        standby);
  }

  public Settings withLearned(@Nullable Learned ready) {
    return new Settings(
        startedSensitivity, controls, startedModel, model, previousModel, ready, standby);
  }

  public Settings withStandby(@Nullable Period pause) {
    return new Settings(
        startedSensitivity, controls, startedModel, model, previousModel, learned, pause);
  }

  /** Nothing, if the clock has been set back to before the pause: the bed is then watched. */
  public Duration standbyLeft(Instant now) {
    double time = Period.seconds(now);
    return standby == null || time < standby.from() || time >= standby.to()
        ? Duration.ZERO
        : Duration.between(now, standby.toAt());
  }

  private @Nullable Learned uncompared() {
    return learned == null ? null : new Learned(learned.model, learned.basis, null);
  }
}
