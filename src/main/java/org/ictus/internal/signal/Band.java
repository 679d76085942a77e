package org.ictus.internal.signal;

import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;

/**
 * A Butterworth band-pass.
 *
 * @param order of the low-pass prototype, as SciPy counts: 4 gives four biquads
 */
public record Band(double lowHz, double highHz, int order) {
  private static final int MAX_ORDER = 8;

  public Band {
    if (!(lowHz > 0 && highHz > lowHz) || order < 1 || order > MAX_ORDER) {
      throw new BadInputException(
          "A band-pass of %s to %s Hz and order %s is unusable."
              .formatted(Numbers.plain(lowHz), Numbers.plain(highHz), order));
    }
  }
}
