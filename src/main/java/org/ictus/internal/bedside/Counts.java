package org.ictus.internal.bedside;

import org.ictus.internal.monitor.BedStatus;

/** What a bed has counted. The bed counts from the monitor's start, and a stay from its own. */
public record Counts(long samples, long samplesLost, long windows, long seizures) {
  static Counts of(BedStatus status) {
    return new Counts(status.samples(), status.samplesLost(), status.windows(), status.seizures());
  }

  Counts since(Counts start) {
    return new Counts(
        samples - start.samples,
        samplesLost - start.samplesLost,
        windows - start.windows,
        seizures - start.seizures);
  }
}
