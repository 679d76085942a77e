package org.ictus.internal.signal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.StreamLayout;

/** How a stream's channels become the channels that a model analyses. */
public enum Montage {
  /** Each channel as it comes; a repeated pair, in either order, once. */
  AS_RECORDED,

  /**
   * The longitudinal bipolar montage ("double banana"), as far as the electrodes allow. Channels
   * that are bipolar already stay as they are. An electrode that is left over is paired with its
   * nearest neighbour on the same side, or taken as recorded if it has none.
   */
  BIPOLAR;

  /** The analysed channels of a stream; never empty. */
  public List<Derivation> derive(StreamLayout layout) {
    List<ChannelLabel> labels = ChannelLabel.parseAll(layout.labels());
    List<Derivation> bipolar = this == BIPOLAR ? new BipolarMontage(labels).derive() : List.of();
    if (!bipolar.isEmpty()) {
      return bipolar;
    }
    return IntStream.range(0, labels.size())
        .filter(i -> labels.subList(0, i).stream().noneMatch(labels.get(i)::repeats))
        .mapToObj(i -> new Derivation(labels.get(i).text(), i, Derivation.NONE))
        .toList();
  }

  /** What a user should know about how this montage fits a stream; empty if it fits whole. */
  public Optional<String> shortfall(StreamLayout layout) {
    if (this == AS_RECORDED) {
      return Optional.empty();
    }
    List<ChannelLabel> labels = ChannelLabel.parseAll(layout.labels());
    if (labels.stream().noneMatch(ChannelLabel::onScalp)) {
      return Optional.of(
          "No channel is named after a scalp electrode, so each is analysed as recorded."
              + " Name them with --electrodes for the bipolar montage.");
    }
    List<String> missing = BipolarMontage.missingElectrodes(labels);
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Running on %d channel(s), without %s."
                .formatted(derive(layout).size(), String.join(", ", missing)));
  }
}
