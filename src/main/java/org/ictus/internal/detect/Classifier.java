package org.ictus.internal.detect;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one channel's row becomes a decision, above zero for a seizure.
 *
 * @param general judges the window alone, so it works from a stream's first seconds
 * @param change also sees how the window differs from the baseline, and gains weight as that grows
 * @param personal a correction for one patient, added to the others. It fades to nothing far from
 *     the EEG it learned from, so a kind of seizure that is new to the patient still gets the
 *     others' decision
 * @param definition null before format 3
 * @param fallback null unless the model is personal, and before format 3
 */
public record Classifier(
    Machine general,
    @Nullable Change change,
    @Nullable Machine personal,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Definition definition,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Fallback fallback) {
  public Classifier(Machine general, @Nullable Change change, @Nullable Machine personal) {
    this(general, change, personal, null, null);
  }

  /**
   * Discharges faster than 2.5 a second for 10 s are a seizure, however steady and whatever the
   * baseline. Slower ones that keep their pace are none. Their channels' decisions are moved
   * accordingly, before a personal correction is added.
   *
   * @param lift added to the decision, times {@link ContextFeature#DEFINED_SEIZURE}
   * @param ceiling no decision is lifted beyond this
   * @param drop taken off the decision, as far as {@link ContextFeature#SLOW_DISCHARGES} are clear
   */
  public record Definition(double lift, double ceiling, double drop) {
    /** The slow discharges of real seizures are seldom clearer than the first. */
    private static final double DOUBTFUL_CLARITY = 0.2;

    private static final double FULL_CLARITY = 0.6;

    public Definition {
      Require.that(
          lift >= 0 && drop >= 0 && Double.isFinite(lift + ceiling + drop),
          "the definition is out of range");
    }

    double applied(double decision, double certainty, double slowClarity) {
      double dropped =
          decision - drop * DischargeColumns.ramp(slowClarity, DOUBTFUL_CLARITY, FULL_CLARITY);
      return Math.max(dropped, Math.min(ceiling, dropped + lift * certainty));
    }
  }

  /**
   * Keeps a personal model from hiding what its base would call a possible seizure. The score is
   * never less than the base's own, moved and capped.
   *
   * @param pooling the base's
   * @param shift from the base's threshold for a possible seizure to this model's
   * @param cap between this model's thresholds for a possible seizure and for an alarm
   */
  public record Fallback(Pooling pooling, double shift, double cap) {
    public Fallback {
      Require.that(pooling != null && Double.isFinite(shift + cap), "the fallback is out of range");
    }

    double of(double baseScore) {
      return Math.min(cap, baseScore + shift);
    }
  }

  /**
   * Its weight rises from 0 to {@code weight} as the baseline's age goes between the two times.
   *
   * @param veto the most that it may fall short of the general machine: a stream that begins in a
   *     seizure learns the seizure as its baseline
   * @param caution taken off the decision while there is no baseline, and less as one grows: some
   *     people's ordinary EEG looks like other people's seizures
   * @param heldFromSeconds an alarm freezes only a baseline this old, or someone's ordinary EEG
   *     could ring from a stream's start and never be learned. Null before format 3, which is 0
   */
  public record Change(
      Machine machine,
      double weight,
      double veto,
      double caution,
      double fromSeconds,
      double fullSeconds,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double heldFromSeconds) {
    public Change {
      Require.that(
          weight >= 0
              && weight <= 1
              && veto >= 0
              && Double.isFinite(caution)
              && fromSeconds < fullSeconds,
          "the baseline's weight is out of range");
    }

    double blend(double generalDecision, double changeDecision, double historySeconds) {
      double grown =
          Math.max(0, Math.min(1, (historySeconds - fromSeconds) / (fullSeconds - fromSeconds)));
      return generalDecision
          + grown * weight * Math.max(-veto, changeDecision - generalDecision)
          - (1 - grown) * caution;
    }
  }

  public Classifier withPersonal(Machine correction, @Nullable Fallback toBase) {
    return new Classifier(general, change, correction, definition, toBase);
  }

  public Classifier withoutPersonal() {
    return new Classifier(general, change, null, definition, null);
  }

  double heldFromSeconds() {
    return change == null || change.heldFromSeconds == null ? 0 : change.heldFromSeconds;
  }

  public List<Machine> machines() {
    return Stream.of(general, change == null ? null : change.machine(), personal)
        .filter(Objects::nonNull)
        .toList();
  }
}
