package org.ictus.internal.device.simulate;

import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;

/** Recordings joined into one stream of the same channels at one rate. */
final class Playlist {
  private record Item(Recording recording, List<Integer> channels) {}

  private final List<Item> items;
  private final StreamLayout layout;

  /** Every recording must hold all the labels. */
  Playlist(List<Recording> recordings, List<String> labels, double rateHz) {
    items = recordings.stream().map(r -> new Item(r, indices(r, labels))).toList();
    Item first = items.get(0);
    layout =
        StreamLayout.of(
            rateHz,
            first.channels().stream().map(first.recording().layout().labels()::get).toList());
  }

  private static List<Integer> indices(Recording recording, List<String> labels) {
    List<String> held = recording.layout().labels();
    if (held.size() >= labels.size() && held.subList(0, labels.size()).equals(labels)) {
      return IntStream.range(0, labels.size()).boxed().toList(); // Labels may repeat.
    }
    return labels.stream().map(label -> require(held, label, recording.path().toString())).toList();
  }

  /** Where a label is, in any dialect; -1 if nowhere. */
  static int find(List<String> labels, String wanted) {
    String name = ChannelLabel.parse(wanted).name();
    return IntStream.range(0, labels.size())
        .filter(i -> ChannelLabel.parse(labels.get(i)).name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  static int require(List<String> labels, String wanted, String where) {
    int index = find(labels, wanted);
    if (index < 0) {
      throw new BadInputException(
          "There is no channel %s in %s, which has: %s."
              .formatted(wanted, where, String.join(", ", labels)));
    }
    return index;
  }

  StreamLayout layout() {
    return layout;
  }

  /** Plays every recording once, numbering from {@code first}, and returns the next number. */
  long play(long first, SampleStream out) throws InterruptedException, Outage {
    long next = first;
    for (Item item : items) {
      next = play(item, next, out);
    }
    return next;
  }

  private long play(Item item, long first, SampleStream out) throws InterruptedException, Outage {
    var converter =
        new RateConverter(
            item.recording().layout().rateHz() / layout.rateHz(),
            layout.channelCount(),
            (number, values) -> out.accept(first + number, values));
    var block = new SampleBlock();
    double[] values = new double[layout.channelCount()];
    try (SignalReader reader = item.recording().read()) {
      while (reader.read(block)) {
        for (int sample = 0; sample < block.count(); sample++) {
          for (int i = 0; i < values.length; i++) {
            values[i] = block.value(sample, item.channels().get(i));
          }
          converter.accept(block.firstSample() + sample, values);
        }
      }
    }
    return first + converter.finish();
  }
}
