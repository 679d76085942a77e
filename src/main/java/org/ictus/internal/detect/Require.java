package org.ictus.internal.detect;

import java.util.Arrays;
import org.ictus.internal.common.BadInputException;

/** Checks on a model's parts, so that a bad file is refused when read and not while monitoring. */
final class Require {
  private Require() {}

  static void that(boolean holds, String fault) {
    if (!holds) {
      throw new BadInputException(fault);
    }
  }

  static void finite(double[] values, int length, String what) {
    that(
        values.length == length && Arrays.stream(values).allMatch(Double::isFinite),
        what + " should be " + length + " finite numbers");
  }
}
