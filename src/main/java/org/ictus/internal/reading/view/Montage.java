package org.ictus.internal.reading.view;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ictus.internal.eeg.ChannelLabel;

/** The ways in which a reader may have the channels combined. A trace is input 1 minus input 2. */
public enum Montage {
  DOUBLE_BANANA(
      "Fp1 F7 T7 P7 O1", "Fp2 F8 T8 P8 O2", "Fp1 F3 C3 P3 O1", "Fp2 F4 C4 P4 O2", "Fz Cz Pz"),
  TRANSVERSE("F7 Fp1 Fp2 F8", "F7 F3 Fz F4 F8", "T7 C3 Cz C4 T8", "P7 P3 Pz P4 P8", "P7 O1 O2 P8"),
  AVERAGE("Fp1 F7 T7 P7 O1", "Fp2 F8 T8 P8 O2", "F3 C3 P3", "F4 C4 P4", "Fz Cz Pz"),
  RECORDED;

  private static final int LEAST_TRACES = 2;

  /**
   * One trace.
   *
   * @param side {@code left}, {@code right}, {@code midline} or {@code other}
   * @param plus the recorded channels that are added
   * @param minus the recorded channels that are subtracted
   * @param reference the recorded channels whose mean is subtracted too
   */
  record Trace(
      String label,
      int chain,
      String side,
      List<Integer> plus,
      List<Integer> minus,
      List<Integer> reference) {}

  /** Separated by spaces within a chain, and by commas between them. */
  private final String chains;

  Montage(String... chains) {
    this.chains = String.join(",", chains);
  }

  /** The name in JSON. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The montages that these channels allow. */
  static List<Montage> allowedBy(List<String> labels) {
    return Arrays.stream(values())
        .filter(montage -> montage == RECORDED || montage.traces(labels).size() >= LEAST_TRACES)
        .toList();
  }

  /** Those of its traces that can be made from these channels. */
  List<Trace> traces(List<String> labels) {
    var wiring = new Wiring(ChannelLabel.parseAll(labels));
    var traces = new ArrayList<Trace>();
    if (this == RECORDED) {
      for (int i = 0; i < labels.size(); i++) {
        traces.add(new Trace(labels.get(i), 0, wiring.side(i), List.of(i), List.of(), List.of()));
      }
      return traces;
    }
    String[] rows = chains.split(",", -1);
    for (int chain = 0; chain < rows.length; chain++) {
      String[] names = rows[chain].split(" ", -1);
      for (int i = 0; i < names.length; i++) {
        if (this == AVERAGE) {
          wiring.againstAverage(names[i], chain).ifPresent(traces::add);
        } else if (i > 0) {
          wiring.between(names[i - 1], names[i], chain).ifPresent(traces::add);
        }
      }
    }
    return traces;
  }
}
