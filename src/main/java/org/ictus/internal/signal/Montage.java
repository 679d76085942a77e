package org.ictus.internal.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.StreamLayout;

/** How a stream's channels become the channels that a model analyses. */
public enum Montage {
  /** Each channel as it comes. */
  AS_RECORDED;

  /** The analysed channels of a stream; never empty. */
  public List<Derivation> derive(StreamLayout layout) {
    return IntStream.range(0, layout.channelCount())
        .mapToObj(i -> new Derivation(layout.channels().get(i).label(), i, Derivation.NONE))
        .toList();
  }
}
