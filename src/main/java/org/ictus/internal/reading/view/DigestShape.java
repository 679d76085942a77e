package org.ictus.internal.reading.view;

import java.util.List;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.trend.Background;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Digest}, as the API and {@code report --json} give it. What cannot be told is null.
 *
 * @param burden {@link Digest#seizureShare}, under the name that scripts know
 */
public record DigestShape(
    @Nullable String fromAt,
    @Nullable String toAt,
    double durationS,
    double watchedS,
    int seizures,
    double seizureS,
    double burden,
    OfBackground background,
    double patternsSoughtS,
    List<OfPattern> prevalence,
    double outdatedS) {
  /**
   * The posterior rhythm is null both where there is none and where the channels could show none.
   */
  public record OfBackground(
      Background.@Nullable Continuity continuity,
      double suppressionPercent,
      double interburstS,
      Background.@Nullable Voltage voltage,
      double voltageUv,
      Background.@Nullable Symmetry symmetry,
      @Nullable String largerSide,
      double posteriorRhythmHz,
      boolean posteriorRhythmSought) {
    static OfBackground of(Background found) {
      double hz = found.posteriorRhythmHz();
      return new OfBackground(
          found.continuity(),
          Numbers.rounded(found.suppressionPercent(), 1),
          Numbers.rounded(found.interburstSeconds(), 1),
          found.voltage(),
          Numbers.rounded(found.voltageMicrovolts(), 0),
          found.symmetry(),
          found.largerSide(),
          hz > 0 ? Numbers.rounded(hz, 1) : Double.NaN,
          !Double.isNaN(hz));
    }
  }

  /** How much there was of one pattern. */
  public record OfPattern(
      PatternKind pattern,
      String side,
      String prevalence,
      double share,
      double durationS,
      double confirmedS,
      double frequencyHz) {
    static OfPattern of(Digest.Prevalence found) {
      return new OfPattern(
          found.kind(),
          found.side(),
          found.word(),
          Numbers.rounded(found.share(), 4),
          Numbers.millis(found.seconds()),
          Numbers.millis(found.confirmedSeconds()),
          found.usualHz());
    }
  }

  /** A {@link Comparison}. Its length is that of each side. */
  public record Pair(
      @Nullable String at, double atS, double durationS, DigestShape before, DigestShape after) {
    public static Pair of(Comparison both, Reading reading) {
      boolean known = reading.clockKnown();
      return new Pair(
          DigestShape.at(both.at(), known),
          Numbers.millis(both.at() - reading.zeroAt(both.at())),
          Numbers.millis(both.seconds()),
          DigestShape.of(both.before(), known),
          DigestShape.of(both.after(), known));
    }
  }

  public static DigestShape of(Digest digest, boolean clockKnown) {
    return new DigestShape(
        at(digest.period().from(), clockKnown),
        at(digest.period().to(), clockKnown),
        Numbers.millis(digest.period().seconds()),
        Numbers.millis(digest.watchedSeconds()),
        digest.seizures(),
        Numbers.millis(digest.seizureSeconds()),
        Numbers.rounded(digest.seizureShare(), 6),
        OfBackground.of(digest.background()),
        Numbers.millis(digest.soughtSeconds()),
        digest.patterns().stream().map(OfPattern::of).toList(),
        digest.outdatedSeconds());
  }

  private static @Nullable String at(double time, boolean clockKnown) {
    return clockKnown ? Period.instant(time).toString() : null;
  }
}
