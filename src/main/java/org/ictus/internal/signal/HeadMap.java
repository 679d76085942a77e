package org.ictus.internal.signal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;

/** Where a stream's analysed channels lie on the head, as far as their labels say. */
public final class HeadMap {
  public static final int NO_TWIN = -1;

  /** The sign of an electrode's x on each side. */
  public static final int LEFT = -1;

  public static final int RIGHT = 1;

  /** In steps of the head's map; C3 to Cz is 2. */
  private static final double TWIN_TOLERANCE = 1.5;

  private final List<List<Electrode>> ends;

  public HeadMap(List<ChannelLabel> channels) {
    ends =
        channels.stream()
            .map(
                label ->
                    Stream.of(label.electrode(), label.scalpReference())
                        .filter(Objects::nonNull)
                        .toList())
            .toList();
  }

  /** Reads the labels together, so that contact C3 of a numbered grid has no place on the scalp. */
  public static HeadMap of(List<Derivation> channels) {
    return new HeadMap(ChannelLabel.parseAll(channels.stream().map(Derivation::label).toList()));
  }

  public int channels() {
    return ends.size();
  }

  /** A channel's two electrodes, or fewer if it has no known place or its reference has none. */
  public List<Electrode> ends(int channel) {
    return ends.get(channel);
  }

  /**
   * Whether a channel reaches {@link #LEFT} or {@link #RIGHT} of the midline, and not across it.
   */
  public boolean liesOn(int side, int channel) {
    return ends(channel).stream().anyMatch(end -> end.x() * side > 0)
        && ends(channel).stream().noneMatch(end -> end.x() * side < 0);
  }

  /** Each channel's middle along an axis; 0 if its label does not say. */
  public double[] places(ToDoubleFunction<Electrode> axis) {
    return ends.stream()
        .mapToDouble(own -> own.stream().mapToDouble(axis).average().orElse(0))
        .toArray();
  }

  /** For each channel, the one nearest its mirror image on the other side, or {@link #NO_TWIN}. */
  public int[] twins() {
    double[] x = places(Electrode::x);
    double[] y = places(Electrode::y);
    int[] twins = new int[x.length];
    for (int channel = 0; channel < x.length; channel++) {
      twins[channel] = NO_TWIN;
      double nearest = TWIN_TOLERANCE;
      for (int other = 0; other < x.length; other++) {
        double distance = Math.hypot(x[channel] + x[other], y[channel] - y[other]);
        if (x[channel] * x[other] < 0 && distance < nearest) {
          nearest = distance;
          twins[channel] = other;
        }
      }
    }
    return twins;
  }

  /** For each channel, the others that share an electrode with it, in rising order. */
  public int[][] neighbours() {
    int[][] neighbours = new int[ends.size()][];
    Arrays.setAll(
        neighbours,
        channel ->
            IntStream.range(0, ends.size())
                .filter(
                    other -> other != channel && !Collections.disjoint(ends(channel), ends(other)))
                .toArray());
    return neighbours;
  }
}
