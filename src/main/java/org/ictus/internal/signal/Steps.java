package org.ictus.internal.signal;

/** Takes out the lone steps of a slow square wave, a counter or a stuck converter. */
final class Steps {
  private static final double LEAST_MICROVOLTS = 10;

  /** A step is this many times the movement just before and after it, which no spike is. */
  private static final double OVER_SURROUNDINGS = 6;

  private Steps() {}

  /** Levels the steps among the first so many values, and returns whether there were any. */
  static boolean level(double[] values, int count) {
    boolean found = false;
    for (int i = 3; i + 2 < count; i++) {
      // An amplifier's filter spreads a step over three samples.
      double step = values[i + 1] - values[i - 2];
      if (Math.abs(values[i] - values[i - 1]) > LEAST_MICROVOLTS
          && Math.abs(step)
              > OVER_SURROUNDINGS
                  * (Math.abs(values[i - 2] - values[i - 3])
                      + Math.abs(values[i + 2] - values[i + 1]))) {
        values[i - 1] = values[i - 2];
        values[i] = values[i - 2];
        for (int later = i + 1; later < count; later++) {
          values[later] -= step;
        }
        found = true;
      }
    }
    return found;
  }
}
