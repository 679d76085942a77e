package org.ictus.internal.trend;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.signal.HeadMap;
import org.ictus.internal.trend.TrendEpoch.Side;

/** Which channels speak for each side of the head, and which are each other's mirror images. */
final class Sides {
  /** The temporal and parasagittal pairs. */
  private static final List<Set<Electrode>> STANDARD =
      Stream.of(
              "Fp1-F7 F7-T7 T7-P7 P7-O1 Fp1-F3 F3-C3 C3-P3 P3-O1",
              "Fp2-F8 F8-T8 T8-P8 P8-O2 Fp2-F4 F4-C4 C4-P4 P4-O2")
          .flatMap(pairs -> Stream.of(pairs.split(" ", -1)))
          .map(pair -> Set.copyOf(new HeadMap(List.of(ChannelLabel.parse(pair))).ends(0)))
          .toList();

  /** Two channels, by their places in the list of labels. */
  record Mirrored(int left, int right) {}

  private final HeadMap head;

  Sides(List<String> labels) {
    head = new HeadMap(ChannelLabel.parseAll(labels));
  }

  /**
   * A side's standard pairs or, if it has fewer than half of those, every channel that lies on it.
   */
  List<Integer> of(Side side) {
    int outwards = side == Side.LEFT ? HeadMap.LEFT : HeadMap.RIGHT;
    List<Integer> all =
        IntStream.range(0, head.channels()).filter(c -> head.liesOn(outwards, c)).boxed().toList();
    List<Integer> standard =
        all.stream().filter(c -> STANDARD.contains(Set.copyOf(head.ends(c)))).toList();
    return 4 * standard.size() >= STANDARD.size() ? standard : all;
  }

  /** Those of the channels whose middle lies so far forward, in steps of the head's map. */
  List<Integer> between(double backmost, double foremost, List<Integer> channels) {
    double[] forward = head.places(Electrode::y);
    return channels.stream().filter(c -> forward[c] >= backmost && forward[c] <= foremost).toList();
  }

  /** A twin stands in for a mirror image only if it is exactly that. */
  List<Mirrored> mirrored() {
    int[] twins = head.twins();
    List<Integer> rights = of(Side.RIGHT);
    return of(Side.LEFT).stream()
        .map(left -> new Mirrored(left, twins[left]))
        .filter(pair -> rights.contains(pair.right) && places(pair.left).equals(places(pair.right)))
        .toList();
  }

  private Set<List<Double>> places(int channel) {
    return Set.copyOf(
        head.ends(channel).stream().map(end -> List.of(Math.abs(end.x()), end.y())).toList());
  }
}
