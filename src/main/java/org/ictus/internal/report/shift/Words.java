package org.ictus.internal.report.shift;

import java.util.Locale;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.reading.view.Digest;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.trend.Background;
import org.jspecify.annotations.Nullable;

/** Findings, as a report words them. */
final class Words {
  static final String CANNOT_TELL = "cannot tell";

  private Words() {}

  /** Such as "burst suppression (72% suppressed, 8 s between bursts)". */
  static String continuity(Background background) {
    Background.Continuity continuity = background.continuity();
    if (continuity == null) {
      return CANNOT_TELL;
    }
    if (continuity == Background.Continuity.CONTINUOUS
        || continuity == Background.Continuity.SUPPRESSED) {
      return continuity.words();
    }
    double interval = background.interburstSeconds();
    return "%s (%s%% suppressed%s)"
        .formatted(
            continuity.words(),
            Numbers.fixed(background.suppressionPercent(), 0),
            Double.isNaN(interval) ? "" : ", " + ShiftClock.length(interval) + " between bursts");
  }

  /** All that is said of a background. */
  static String background(Background background) {
    Background.Voltage voltage = background.voltage();
    Background.Symmetry symmetry = background.symmetry();
    if (voltage == null) {
      return CANNOT_TELL;
    }
    double hz = background.posteriorRhythmHz();
    String side = background.largerSide();
    String rhythm =
        hz > 0
            ? "posterior rhythm " + Numbers.plain(Math.round(2 * hz) / 2.0) + " Hz"
            : "no posterior rhythm seen";
    return String.join(
        "; ",
        continuity(background),
        voltage.words() + " voltage",
        symmetry == null
            ? "cannot tell symmetry"
            : symmetry.words() + (side == null ? "" : ", larger on the " + side),
        Double.isNaN(hz) ? "cannot tell posterior rhythm" : rhythm);
  }

  /** Such as "LPD left 1.5 Hz, 41%". */
  static String patterns(Digest digest) {
    if (digest.patterns().isEmpty()) {
      return digest.soughtSeconds() > 0 ? "none found" : CANNOT_TELL;
    }
    return digest.patterns().stream()
        .map(
            found ->
                "%s %s, %s"
                    .formatted(
                        name(found.kind(), found.side()),
                        hertz(found.usualHz(), found.usualHz()),
                        share(found.share())))
        .collect(Collectors.joining("; "));
  }

  static String name(PatternKind kind, @Nullable String side) {
    return kind.name() + (kind.lateralised() ? " " + side : "");
  }

  /**
   * Such as "3 seizures, 12% of the watched time". Time that was not watched cannot pass for time
   * without one.
   */
  static String seizures(Digest digest) {
    if (digest.watchedSeconds() == 0 && digest.seizures() == 0) {
      return "not watched";
    }
    double unwatched = digest.period().seconds() - digest.watchedSeconds();
    return (digest.seizures() == 0
            ? "no seizure"
            : count(digest.seizures(), "seizure")
                + (digest.watchedSeconds() > 0
                    ? ", " + share(digest.seizureShare()) + " of the watched time"
                    : ""))
        + (unwatched > Math.max(30, 0.02 * digest.period().seconds())
            ? " (" + ShiftClock.length(unwatched) + " not watched)"
            : "");
  }

  static String hertz(double lowest, double highest) {
    String low = Numbers.fixed(lowest, 1);
    String high = Numbers.fixed(highest, 1);
    return (low.equals(high) ? low : low + "-" + high) + " Hz";
  }

  /** In whole per cent, of which only nothing is 0. */
  static String share(double share) {
    if (Double.isNaN(share)) {
      return "-";
    }
    return share > 0 && share < 0.01 ? "under 1%" : Numbers.fixed(100 * share, 0) + "%";
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Where and how fast, such as "left temporal, 4.5 Hz". */
  static String place(Mark.Detail found) {
    String region =
        found.region() == null || found.region().equals("unclear") ? "" : " " + found.region();
    if (found.side() == null) {
      return "-";
    }
    return found.side().equals("unclear")
        ? (region.isEmpty() ? "" : region.strip() + ", ") + "side unclear"
        : found.side() + region;
  }

  static String sentence(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) + ".";
  }
}
