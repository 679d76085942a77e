package org.ictus.internal.reading.view;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;
import org.jspecify.annotations.Nullable;

/**
 * Which electrodes the recorded channels join. Each channel is an electrode minus its reference, so
 * the difference of any two electrodes is the sum along a path of channels between them. That
 * serves referential and bipolar recordings alike.
 */
final class Wiring {
  /** With fewer electrodes their mean is too much like each of them. */
  private static final int LEAST_FOR_AVERAGE = 4;

  private record Route(List<Integer> plus, List<Integer> minus) {}

  private final List<ChannelLabel> labels;

  Wiring(List<ChannelLabel> labels) {
    this.labels = labels;
  }

  Optional<Montage.Trace> between(String first, String second, int chain) {
    return route(first, second)
        .map(
            route ->
                new Montage.Trace(
                    first + "-" + second,
                    chain,
                    side(Electrode.named(first), Electrode.named(second)),
                    route.plus(),
                    route.minus(),
                    List.of()));
  }

  /** Against the mean of the scalp electrodes that share its reference. */
  Optional<Montage.Trace> againstAverage(String name, int chain) {
    for (int i = 0; i < labels.size(); i++) {
      String reference = labels.get(i).reference();
      List<Integer> all =
          IntStream.range(0, labels.size())
              .filter(c -> labels.get(c).onScalp() && labels.get(c).reference().equals(reference))
              .boxed()
              .toList();
      if (name.equals(active(i)) && all.size() >= LEAST_FOR_AVERAGE) {
        String side = side(labels.get(i).electrode(), null);
        return Optional.of(
            new Montage.Trace(name + "-Avg", chain, side, List.of(i), List.of(), all));
      }
    }
    return Optional.empty();
  }

  String side(int channel) {
    return side(labels.get(channel).electrode(), labels.get(channel).scalpReference());
  }

  private static String side(@Nullable Electrode first, @Nullable Electrode second) {
    if (first == null) {
      return "other";
    }
    double x =
        second != null && first.acrossMidlineFrom(second)
            ? 0
            : first.x() + (second == null ? 0 : second.x());
    return x == 0 ? "midline" : x < 0 ? "left" : "right";
  }

  private @Nullable String active(int channel) {
    Electrode electrode = labels.get(channel).electrode();
    return electrode == null ? null : electrode.name();
  }

  /** The shortest path, since every channel on it adds its noise. */
  private Optional<Route> route(String from, String to) {
    var routes = new HashMap<>(Map.of(from, new Route(List.of(), List.of())));
    var open = new ArrayDeque<>(List.of(from));
    for (String at = open.poll(); at != null; at = open.poll()) {
      Route here = Objects.requireNonNull(routes.get(at));
      if (at.equals(to)) {
        return Optional.of(here);
      }
      for (int i = 0; i < labels.size(); i++) {
        String active = active(i);
        String reference = labels.get(i).reference();
        if (at.equals(active) && !routes.containsKey(reference)) {
          routes.put(reference, new Route(with(here.plus(), i), here.minus()));
          open.add(reference);
        } else if (active != null && at.equals(reference) && !routes.containsKey(active)) {
          routes.put(active, new Route(here.plus(), with(here.minus(), i)));
          open.add(active);
        }
      }
    }
    return Optional.empty();
  }

  private static List<Integer> with(List<Integer> channels, int more) {
    return Stream.concat(channels.stream(), Stream.of(more)).toList();
  }
}
