package org.ictus.internal.signal;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;

/** Counts faults, to name the one that a person should hear of. For one thread. */
public final class FaultTally {
  private final Map<Fault, long[]> counts = new EnumMap<>(Fault.class);

  /** Counts a fault; {@link Fault#NONE} is not one. */
  public void add(Fault fault) {
    if (fault != Fault.NONE) {
      counts.computeIfAbsent(fault, first -> new long[1])[0]++;
    }
  }

  public long total() {
    return counts.values().stream().mapToLong(count -> count[0]).sum();
  }

  /** {@link Fault#NONE} if there was none. */
  public Fault commonest() {
    return counts.isEmpty()
        ? Fault.NONE
        : Collections.max(counts.entrySet(), Comparator.comparingLong(entry -> entry.getValue()[0]))
            .getKey();
  }
}
