package org.ictus.internal.recording.contents;

import java.util.List;

/**
 * Where a recording is not continuous.
 *
 * @param gaps the times with no samples
 * @param pauses those of the gaps that other programs close up, as they count only stored samples
 * @param splices the times at which two stretches were joined, in seconds
 */
public record Breaks(List<Gap> gaps, List<Gap> pauses, List<Double> splices) {
  public Breaks {
    gaps = Gap.merged(gaps);
    pauses = List.copyOf(pauses);
    splices = List.copyOf(splices);
  }

  public static Breaks of(List<Gap> gaps, List<Double> splices) {
    return new Breaks(gaps, List.of(), splices);
  }

  Breaks spedUp(double factor) {
    return new Breaks(
        spedUp(gaps, factor),
        spedUp(pauses, factor),
        splices.stream().map(seconds -> seconds / factor).toList());
  }

  private static List<Gap> spedUp(List<Gap> gaps, double factor) {
    return gaps.stream()
        .map(gap -> new Gap(gap.onsetSeconds() / factor, gap.durationSeconds() / factor))
        .toList();
  }
}
