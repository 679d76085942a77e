package org.ictus.internal.detect;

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
 */
public record Classifier(Machine general, @Nullable Change change, @Nullable Machine personal) {
  /**
   * Its weight rises from 0 to {@code weight} as the baseline's age goes between the two times.
   *
   * @param veto the most that it may fall short of the general machine: a stream that begins in a
   *     seizure learns the seizure as its baseline
   * @param caution taken off the decision while there is no baseline, and less as one grows: some
   *     people's ordinary EEG looks like other people's seizures
   */
  public record Change(
      Machine machine,
      double weight,
      double veto,
      double caution,
      double fromSeconds,
      double fullSeconds) {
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

  public Classifier withPersonal(@Nullable Machine correction) {
    return new Classifier(general, change, correction);
  }

  public List<Machine> machines() {
    return Stream.of(general, change == null ? null : change.machine(), personal)
        .filter(Objects::nonNull)
        .toList();
  }
}
