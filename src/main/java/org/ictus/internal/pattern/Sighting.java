package org.ictus.internal.pattern;

/** What the last few seconds showed of one kind of pattern. It is reused. */
final class Sighting {
  /** How much it looks like a pattern. */
  enum Strength {
    NONE,
    /** Enough to keep a pattern going, or to begin one if it lasts. */
    FAINT,
    CLEAR
  }

  final boolean periodic;
  Strength strength = Strength.NONE;
  double hz;
  double leftMicrovolts;
  double rightMicrovolts;

  /** How long before the newest sample it began and ended. */
  double fromAgeSeconds;

  double toAgeSeconds;

  Sighting(boolean periodic) {
    this.periodic = periodic;
  }
}
