package org.ictus.internal.bedside;

import org.ictus.internal.monitor.BedStatus;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Stay;

/** What a bed has counted. The bed counts from the monitor's start, and a stay from its own. */
public record Counts(long samples, long samplesLost, long windows, long seizures) {
  static final Counts NONE = new Counts(0, 0, 0, 0);

  /** Only a stay's seizure alarms are counted across a restart. */
  static Counts of(BedStatus status, Counts start, Stay stay) {
    return new Counts(
        status.samples() - start.samples,
        status.samplesLost() - start.samplesLost,
        status.windows() - start.windows,
        stay.marks().stream().filter(mark -> mark.kind() == Mark.Kind.SEIZURE).count());
  }
}
