package org.ictus.internal.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;

/** Works out {@link Montage#BIPOLAR} for one set of labels. */
final class BipolarMontage {
  private static final List<List<String>> CHAINS =
      List.of(
          List.of("Fp1", "F7", "T7", "P7", "O1"),
          List.of("Fp1", "F3", "C3", "P3", "O1"),
          List.of("Fp2", "F4", "C4", "P4", "O2"),
          List.of("Fp2", "F8", "T8", "P8", "O2"),
          List.of("Fz", "Cz", "Pz"));
  private static final List<String> TEN_TWENTY =
      CHAINS.stream().flatMap(List::stream).distinct().toList();

  /** With this many of the 18 pairs the head is covered, and a dense cap's extras add only cost. */
  private static final int PAIRS_THAT_COVER_THE_HEAD = 14;

  /** A scalp electrode shared by this many channels is their common reference, not half a pair. */
  static final int CHANNELS_ON_A_COMMON_REFERENCE = 4;

  private record Input(int index, Electrode electrode, ChannelLabel label) {
    String reference() {
      return label.reference();
    }

    boolean isAt(String name) {
      return electrode.name().equals(name);
    }
  }

  private final List<Input> inputs = new ArrayList<>();
  private final List<Derivation> derived = new ArrayList<>();
  private final Set<Input> used = new HashSet<>();

  BipolarMontage(List<ChannelLabel> labels) {
    for (int i = 0; i < labels.size(); i++) {
      ChannelLabel label = labels.get(i);
      Electrode electrode = label.electrode();
      if (electrode != null
          && (electrode.onScalp() || label.scalpReference() != null)
          && inputs.stream().noneMatch(earlier -> earlier.label.repeats(label))) {
        inputs.add(new Input(i, electrode, label));
      }
    }
  }

  static List<String> missingElectrodes(List<ChannelLabel> labels) {
    var missing = new ArrayList<>(TEN_TWENTY);
    for (ChannelLabel label : labels) {
      Electrode electrode = label.electrode();
      if (electrode != null) {
        missing.removeAll(List.of(electrode.name(), label.reference()));
      }
    }
    return missing;
  }

  /** Empty if no label names a scalp electrode. Call it once. */
  List<Derivation> derive() {
    for (List<String> chain : CHAINS) {
      for (int i = 1; i < chain.size(); i++) {
        addPair(chain.get(i - 1), chain.get(i));
      }
    }
    boolean sparse = derived.size() < PAIRS_THAT_COVER_THE_HEAD;
    for (Input input : inputs) {
      if (used.contains(input)) {
        continue;
      }
      if (isBipolar(input)) {
        addAsRecorded(input);
      } else if (sparse || TEN_TWENTY.contains(input.electrode.name())) {
        nearestNeighbour(input)
            .ifPresentOrElse(other -> addDifference(input, other), () -> addAsRecorded(input));
      }
    }
    return List.copyOf(derived);
  }

  private void addPair(String front, String back) {
    for (Input input : inputs) {
      if ((input.isAt(front) && input.reference().equals(back))
          || (input.isAt(back) && input.reference().equals(front))) {
        addAsRecorded(input);
        return;
      }
    }
    for (Input plus : inputs) {
      for (Input minus : inputs) {
        if (plus.isAt(front) && minus.isAt(back) && plus.reference().equals(minus.reference())) {
          addDifference(plus, minus);
          return;
        }
      }
    }
  }

  private boolean isBipolar(Input input) {
    return input.label.scalpReference() != null
        && onSameReference(input).count() < CHANNELS_ON_A_COMMON_REFERENCE;
  }

  /** Never across the midline: that would cancel a discharge that is the same on both sides. */
  private Optional<Input> nearestNeighbour(Input input) {
    return onSameReference(input)
        .filter(
            other -> !other.equals(input) && !other.electrode.acrossMidlineFrom(input.electrode))
        .min(Comparator.comparingDouble(other -> other.electrode.distanceTo(input.electrode)));
  }

  private Stream<Input> onSameReference(Input input) {
    return inputs.stream().filter(other -> other.reference().equals(input.reference()));
  }

  private void addAsRecorded(Input input) {
    derived.add(new Derivation(input.label.name(), input.index, Derivation.NONE));
    used.add(input);
  }

  private void addDifference(Input plus, Input minus) {
    derived.add(
        new Derivation(
            plus.electrode.name() + "-" + minus.electrode.name(), plus.index, minus.index));
    used.add(plus);
    used.add(minus);
  }
}
