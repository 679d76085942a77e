package org.ictus.internal.study.evaluate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.scoring.trial.Run;

/** Thresholds that are worth trying for scores of any scale. */
final class Ladder {
  private static final int LEAST_DIGITS = 3;
  private static final int MOST_DIGITS = 17;

  private Ladder() {}

  /**
   * From one that no background window passes, downwards. Each lets in one window more, or so many
   * times as many.
   */
  static double[] of(List<Run> runs, double growth) {
    double[] all = runs.stream().flatMapToDouble(Run::scores).sorted().toArray();
    double[] background = runs.stream().flatMapToDouble(Run::backgroundScores).sorted().toArray();
    double[] rungs = background.length > 0 ? background : all;
    return IntStream.iterate(
            0, above -> above < rungs.length, above -> Math.max(above + 1, (int) (above * growth)))
        .mapToDouble(above -> shortest(rungs[rungs.length - 1 - above], all))
        .distinct()
        .toArray();
  }

  /** The number with the fewest digits that the same scores pass. */
  private static double shortest(double score, double[] sorted) {
    int found = Arrays.binarySearch(sorted, Math.nextUp(score));
    int next = found < 0 ? -found - 1 : found;
    return IntStream.rangeClosed(LEAST_DIGITS, MOST_DIGITS)
        .mapToDouble(
            digits ->
                BigDecimal.valueOf(score)
                    .round(new MathContext(digits, RoundingMode.CEILING))
                    .doubleValue())
        .filter(rounded -> next == sorted.length || rounded < sorted[next])
        .findFirst()
        .orElse(score);
  }
}
