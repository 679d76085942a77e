package org.ictus.internal.trend;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.trend.TrendEpoch.Side;

/** Which channels speak for each side of the head, and which are each other's mirror images. */
final class Sides {
  /** The left temporal and parasagittal pairs. The right ones are their mirror images. */
  private static final List<Set<Place>> STANDARD =
      Stream.of("Fp1-F7", "F7-T7", "T7-P7", "P7-O1", "Fp1-F3", "F3-C3", "C3-P3", "P3-O1")
          .map(label -> mirrorImages(electrodes(ChannelLabel.parse(label))))
          .toList();

  /** Two channels, by their places in the list of labels. */
  record Mirrored(int left, int right) {}

  /** The same for an electrode and its twin on the other side. */
  private record Place(double fromMidline, double forward) {}

  private final List<List<Electrode>> channels;

  Sides(List<String> labels) {
    channels = ChannelLabel.parseAll(labels).stream().map(Sides::electrodes).toList();
  }

  /**
   * A side's standard pairs or, if it has fewer than half of those, every channel that lies on it.
   */
  List<Integer> of(Side side) {
    List<Integer> all =
        IntStream.range(0, channels.size()).filter(c -> liesOn(side, c)).boxed().toList();
    List<Integer> standard = all.stream().filter(c -> STANDARD.contains(places(c))).toList();
    return 2 * standard.size() >= STANDARD.size() ? standard : all;
  }

  List<Mirrored> mirrored() {
    List<Integer> rights = of(Side.RIGHT);
    return of(Side.LEFT).stream()
        .flatMap(left -> rights.stream().map(right -> new Mirrored(left, right)))
        .filter(pair -> places(pair.left).equals(places(pair.right)))
        .toList();
  }

  private boolean liesOn(Side side, int channel) {
    int outwards = side == Side.LEFT ? -1 : 1;
    List<Electrode> ends = channels.get(channel);
    return ends.stream().anyMatch(end -> end.x() * outwards > 0)
        && ends.stream().noneMatch(end -> end.x() * outwards < 0);
  }

  private Set<Place> places(int channel) {
    return mirrorImages(channels.get(channel));
  }

  private static Set<Place> mirrorImages(List<Electrode> ends) {
    return Set.copyOf(ends.stream().map(end -> new Place(Math.abs(end.x()), end.y())).toList());
  }

  private static List<Electrode> electrodes(ChannelLabel label) {
    return Stream.concat(
            Stream.ofNullable(label.electrode()), Stream.ofNullable(label.scalpReference()))
        .toList();
  }
}
