package org.ictus.internal.train;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Montage;
import org.jspecify.annotations.Nullable;

/** How strongly each recorded channel picks up a synthetic source: about 1 at the most. */
final class Fields {
  private final List<ChannelLabel> labels;
  private final List<Derivation> pairs;
  private final Random random;
  private final @Nullable Electrode centre;

  Fields(StreamLayout layout, Random random) {
    this.random = random;
    labels = ChannelLabel.parseAll(layout.labels());
    pairs = Montage.BIPOLAR.derive(layout);
    centre = labels.get(pairs.get(random.nextInt(pairs.size())).plus()).electrode();
  }

  double[] eyes() {
    return of(electrode -> 1.4 * Math.exp(0.55 * (electrode.y() - 4)));
  }

  double[] back() {
    return of(electrode -> 2 * Math.exp(-0.3 * (electrode.y() + 4)));
  }

  /** Not a difference between a pair's ends, since muscle fibres are not shared. */
  double[] jaw() {
    return labels.stream()
        .map(ChannelLabel::electrode)
        .mapToDouble(
            e ->
                e == null
                    ? 0.5
                    : 0.1 + Math.exp(-0.4 * Math.hypot(Math.abs(e.x()) - 4, e.y() - 0.5)))
        .toArray();
  }

  /**
   * As from the chest: it rises evenly from one side to the other, by about 1 between neighbours.
   */
  double[] acrossTheHead() {
    double angle = random.nextDouble(2 * Math.PI);
    return of(electrode -> (Math.cos(angle) * electrode.x() + Math.sin(angle) * electrode.y()) / 3);
  }

  double[] everywhere() {
    return random
        .doubles(labels.size(), 0.4, 1)
        .map(gain -> random.nextBoolean() ? gain : -gain)
        .toArray();
  }

  double[] oneElectrode() {
    return of(electrode -> electrode.equals(centre) ? 1 : 0);
  }

  /** Around one electrode, over one side, frontal or all over. The strongest pair gets 1. */
  double[] anywhere() {
    int kind = random.nextInt(10);
    double fall = random.nextDouble(0.15, 0.7);
    Electrode at = centre;
    double[] gains;
    if (at == null || kind < 2) {
      gains = everywhere();
    } else if (kind < 3) {
      gains = of(electrode -> Math.exp(-0.2 * Math.hypot(electrode.x() / 2, electrode.y() - 2)));
    } else if (kind < 5) {
      gains =
          of(electrode -> random.nextDouble(-1, 1) * (electrode.x() * at.x() > 0 ? 1 : fall / 3));
    } else {
      double reach = random.nextBoolean() ? random.nextDouble(2.9, 5) : Double.POSITIVE_INFINITY;
      gains =
          of(
              electrode ->
                  electrode.distanceTo(at) > reach
                      ? 0
                      : Math.exp(-fall * electrode.distanceTo(at)));
    }
    double strongest =
        pairs.stream()
            .mapToDouble(
                pair ->
                    Math.abs(
                        gains[pair.plus()]
                            - (pair.minus() == Derivation.NONE ? 0 : gains[pair.minus()])))
            .max()
            .orElseThrow();
    return Arrays.stream(gains).map(gain -> gain / Math.max(0.01, strongest)).toArray();
  }

  /** A channel of unknown place hears a random part. */
  private double[] of(ToDoubleFunction<Electrode> field) {
    double[] gains = new double[labels.size()];
    for (int channel = 0; channel < gains.length; channel++) {
      Electrode plus = labels.get(channel).electrode();
      Electrode minus = labels.get(channel).scalpReference();
      double pickup =
          plus == null
              ? random.nextDouble()
              : field.applyAsDouble(plus) - (minus == null ? 0 : field.applyAsDouble(minus));
      gains[channel] = pickup * random.nextDouble(0.85, 1.15);
    }
    return gains;
  }
}
