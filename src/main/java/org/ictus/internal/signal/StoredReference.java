package org.ictus.internal.signal;

import java.util.List;
import java.util.Set;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.eeg.StreamLayout;

/**
 * Some systems store the reference electrode as a channel of zeros. That is its true value, and the
 * pairs made with it are sound. For one thread.
 */
final class StoredReference {
  private static final Set<String> USUAL_SITES =
      Set.of("Cz", "FCz", "CPz", "Fz", "Pz", "AFz", "Fpz", "Oz", "A1", "A2", "M1", "M2");

  /** A file's scaling seldom gives exactly zero. */
  private static final double ZERO_MICROVOLTS = 0.1;

  private final boolean[] possible;
  private final boolean[] moved;
  private int unmoved;

  StoredReference(StreamLayout layout) {
    List<ChannelLabel> labels = ChannelLabel.parseAll(layout.labels());
    possible = new boolean[labels.size()];
    moved = new boolean[labels.size()];
    unmoved = labels.size();
    for (int channel = 0; channel < possible.length; channel++) {
      Electrode site = labels.get(channel).electrode();
      Electrode against = labels.get(channel).scalpReference();
      possible[channel] =
          labels.size() > 1
              && site != null
              && USUAL_SITES.contains(site.name())
              && (against == null || against.equals(site));
    }
  }

  /** Takes a channel's extremes in a hop. */
  void saw(int channel, double lowest, double highest) {
    if (!moved[channel] && !(lowest == highest && Math.abs(lowest) < ZERO_MICROVOLTS)) {
      moved[channel] = true;
      unmoved--;
    }
  }

  /** Whether this channel alone has been zero since the stream began, at a usual site. */
  boolean is(int channel) {
    return possible[channel] && !moved[channel] && unmoved == 1;
  }
}
