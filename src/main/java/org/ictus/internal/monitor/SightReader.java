package org.ictus.internal.monitor;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Fault;
import org.ictus.internal.signal.FaultTally;

/** Reads each decision's {@link Sight}, allocating only when it differs from the last. */
final class SightReader {
  private static final int NAMED_CHANNELS = 8;
  private static final int NAMED_ONE_BY_ONE = 4;

  private final List<String> labels;
  private final List<Derivation> derivations;
  private final Fault[] faults;
  private final boolean[] undefined;
  private Sight sight = Sight.CLEAR;
  private int faultyChannels;
  private String whyBlind = "";

  SightReader(StreamLayout layout, List<Derivation> derivations) {
    this.labels = layout.labels();
    this.derivations = derivations;
    faults = new Fault[labels.size()];
    Arrays.fill(faults, Fault.NONE);
    undefined = new boolean[derivations.size()];
  }

  Sight read(Decision decision) {
    boolean changed = false;
    for (int channel = 0; channel < faults.length; channel++) {
      Fault fault = decision.fault(channel);
      if (fault != faults[channel]) {
        faults[channel] = fault;
        changed = true;
      }
    }
    boolean whole = true;
    for (int channel = 0; channel < undefined.length; channel++) {
      whole &= decision.usable(channel);
      // Two bridged electrodes are each sound, yet their difference is a flat line.
      boolean now = !decision.usable(channel) && isSound(derivations.get(channel));
      changed |= now != undefined[channel];
      undefined[channel] = now;
    }
    boolean blind = Double.isNaN(decision.score());
    if (changed
        || blind != (sight.state() == BedState.BLIND)
        || !whyBlind.equals(decision.whyBlind())) {
      whyBlind = decision.whyBlind();
      describe(blind);
      if (whole && !whyBlind.isEmpty()) {
        sight = new Sight(BedState.BLIND, sight.unusable(), whyBlind, whyBlind, Cause.INTERNAL);
      }
    }
    return sight;
  }

  /** How many are unusable, besides those that a person left out and needs no alarm about. */
  int faultyChannels() {
    return faultyChannels;
  }

  private boolean isSound(Derivation from) {
    return faults[from.plus()] == Fault.NONE
        && (from.minus() == Derivation.NONE || faults[from.minus()] == Fault.NONE);
  }

  private void describe(boolean blind) {
    var unusable = new LinkedHashMap<String, Fault>();
    for (int channel = 0; channel < faults.length; channel++) {
      if (faults[channel] != Fault.NONE) {
        unusable.put(labels.get(channel), faults[channel]);
      }
    }
    for (int channel = 0; channel < undefined.length; channel++) {
      if (undefined[channel]) {
        unusable.put(derivations.get(channel).label(), Fault.FLAT);
      }
    }
    faultyChannels = unusable.size() - Collections.frequency(unusable.values(), Fault.EXCLUDED);
    boolean alike = unusable.size() > NAMED_ONE_BY_ONE && Set.copyOf(unusable.values()).size() == 1;
    String detail =
        unusable.entrySet().stream()
            .limit(NAMED_CHANNELS)
            .map(
                entry ->
                    entry.getKey() + (alike ? "" : " (" + entry.getValue().description() + ")"))
            .collect(Collectors.joining(", "));
    var tally = new FaultTally();
    unusable.values().forEach(tally::add);
    int more = unusable.size() - NAMED_CHANNELS;
    BedState seeing = unusable.isEmpty() ? BedState.MONITORING : BedState.DEGRADED;
    detail +=
        (more > 0 ? " and " + more + " more" : "")
            + (alike ? " (" + tally.commonest().description() + ")" : "");
    String complaint =
        (whyBlind.isEmpty() ? "No channel is usable: " : whyBlind + " Unusable: ")
            + detail
            + ". "
            + tally.commonest().remedy();
    sight =
        new Sight(
            blind ? BedState.BLIND : seeing,
            List.copyOf(unusable.keySet()),
            detail,
            complaint,
            Cause.BAD_SIGNAL);
  }
}
