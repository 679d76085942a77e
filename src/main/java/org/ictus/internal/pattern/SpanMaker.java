package org.ictus.internal.pattern;

import org.jspecify.annotations.Nullable;

/**
 * Joins each second's sighting into spans. A span outlasts a short lull or a moment of doubt, and
 * gives way to another when the name, the side or the frequency has changed and stays so.
 */
final class SpanMaker {
  /** A span ends after this long without a sighting. */
  private static final double LULL_SECONDS = 10;

  /** What is not yet a pattern is forgotten sooner. */
  private static final double FORGOTTEN_SECONDS = 3;

  /** A rival takes over with this much {@link Tally#weight}, or with more than the span has. */
  private static final int TAKES_OVER_WITH = 24;

  /**
   * A span is told of once it has gone unrivalled after so long, since its first seconds often look
   * like another pattern.
   */
  private static final double SETTLED_SECONDS = 6;

  private final PatternSpan.Listener listener;
  private double begunSeconds;
  private boolean told;
  private @Nullable Tally present;
  private @Nullable Tally rival;

  /** No span may begin before this. */
  private double freeFromSeconds = Double.NEGATIVE_INFINITY;

  SpanMaker(PatternSpan.Listener listener) {
    this.listener = listener;
  }

  /** Whether a sighting would go on with the present span. */
  boolean goesOnWith(Sighting sighting) {
    return present != null
        && sighting.strength != Sighting.Strength.NONE
        && present.agreesWith(sighting);
  }

  void accept(Sighting sighting, double seconds) {
    if (rival != null
        && seconds - rival.lastSeconds() > (rival.isPattern() ? LULL_SECONDS : FORGOTTEN_SECONDS)) {
      rival = null;
    }
    if (present != null && goesOnWith(sighting)) {
      present.add(sighting, seconds);
      rival = null;
    } else if (sighting.strength != Sighting.Strength.NONE) {
      if (rival != null && rival.agreesWith(sighting)) {
        rival.add(sighting, seconds);
      } else if (rival == null
          || !rival.isPattern()
          || sighting.strength == Sighting.Strength.CLEAR) {
        rival = new Tally(sighting, seconds);
      }
    }
    if (present != null && rival != null && !told && isOutweighed(present)) {
      rival.reachBackTo(present.fromSeconds());
      present = null;
    } else if (present != null
        && (seconds - present.lastSeconds() > LULL_SECONDS || isOutweighed(present))) {
      end(present);
    }
    if (present == null && rival != null && rival.isPattern()) {
      present = rival;
      rival = null;
      present.notBefore(freeFromSeconds);
      begunSeconds = seconds;
      told = false;
    }
    if (present != null
        && seconds - begunSeconds >= (rival == null ? SETTLED_SECONDS : 2 * SETTLED_SECONDS)) {
      tell(present);
    }
  }

  private boolean isOutweighed(Tally span) {
    return rival != null
        && rival.isPattern()
        && rival.weight() > Math.min(TAKES_OVER_WITH, span.weight());
  }

  /** Both saw the seconds in which one gave way to the other, so they share them. */
  private void end(Tally span) {
    tell(span);
    double end = span.toSeconds();
    if (rival != null && rival.isPattern() && rival.fromSeconds() < end) {
      end = (Math.max(span.fromSeconds(), rival.fromSeconds()) + end) / 2;
    }
    present = null;
    freeFromSeconds = end;
    listener.ended(span.span(end));
  }

  private void tell(Tally span) {
    if (!told) {
      told = true;
      listener.started(span.span(span.toSeconds()));
    }
  }

  /** The signal breaks off. */
  void breakOff() {
    rival = null;
    if (present != null) {
      end(present);
    }
  }

  /** The signal begins, or begins again. */
  void beginAt(double seconds) {
    freeFromSeconds = Math.max(freeFromSeconds, seconds);
  }
}
