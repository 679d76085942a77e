package org.ictus.internal.trend;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.BandPass;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.trend.TrendEpoch.Side;

/**
 * Raw samples in, epochs of trends out. Each second it measures a 2 s window of every usable
 * channel. It shares nothing with the model, so a change of model never shows in the trends. For
 * one thread.
 */
public final class TrendStream {
  public static final double EPOCH_SECONDS = 5;

  /** From a window's middle to its end, with the resampler's delay. */
  private static final double WINDOW_LAG_SECONDS = 1.2;

  private static final Band AEEG_BAND = new Band(2, 15, 4);

  private final StreamLayout layout;
  private final Consumer<TrendEpoch> listener;
  private final Conditioner conditioner;
  private final Conditioner.Listener hops = new Hops();
  private final BandPass aeegFilter;
  private final Hop aeegBand;
  private final Spectrum spectrum = new Spectrum();
  private final List<ChannelTrend> channels;
  private final Map<Side, List<Integer>> sides = new EnumMap<>(Side.class);
  private final List<Sides.Mirrored> mirrored;

  /** The channels of both sides or, if none has a side, all channels. */
  private final List<Integer> measured;

  private double originSeconds = Double.NaN;
  private long epoch;

  /** The listener hears nothing of an epoch in which no channel was usable. */
  public TrendStream(StreamLayout layout, Consumer<TrendEpoch> listener) {
    this.layout = layout;
    this.listener = listener;
    Simd simd = Simd.preferred();
    var band = new Band(0.3, Math.min(26, layout.rateHz() / 2), 2);
    conditioner =
        Conditioner.ofAnySignal(
            layout,
            new Conditioning(
                ChannelTrend.RATE_HZ,
                Montage.BIPOLAR,
                band,
                ChannelTrend.WINDOW_SAMPLES,
                ChannelTrend.HOP_SAMPLES),
            simd);
    List<String> labels = conditioner.derivations().stream().map(Derivation::label).toList();
    aeegFilter = new BandPass(AEEG_BAND, ChannelTrend.RATE_HZ, labels.size(), simd);
    aeegBand = new Hop(labels.size(), ChannelTrend.HOP_SAMPLES, simd);
    channels = Stream.generate(ChannelTrend::new).limit(labels.size()).toList();
    var head = new Sides(labels);
    for (Side side : Side.values()) {
      sides.put(side, head.of(side));
    }
    mirrored = head.mirrored();
    List<Integer> sided = sides.values().stream().flatMap(List::stream).toList();
    measured = sided.isEmpty() ? IntStream.range(0, labels.size()).boxed().toList() : sided;
  }

  /** Takes in a block and the gap before it. Epochs lie on the blocks' own axis of time. */
  public void accept(SampleBlock block) {
    if (Double.isNaN(originSeconds)) {
      originSeconds = (block.firstSample() - block.gapSamples()) / layout.rateHz();
    }
    conditioner.accept(block, hops);
  }

  /** Leaves out the recorded channels with these labels, and no others. */
  public void exclude(Collection<String> labels) {
    conditioner.exclude(labels);
  }

  /** Hands over the epoch that has begun. */
  public void finish() {
    if (channels.stream().anyMatch(ChannelTrend::hasWindows)) {
      listener.accept(TrendEpoch.of(epoch * EPOCH_SECONDS, EPOCH_SECONDS, summarise()));
      channels.forEach(ChannelTrend::clear);
    }
  }

  private float[] summarise() {
    var values = new float[TrendEpoch.VALUES];
    var density = new double[TrendEpoch.BINS];
    sides.forEach(
        (side, members) -> {
          Arrays.setAll(density, bin -> mean(members, channel -> channel.density(bin)));
          for (int bin = 0; bin < density.length; bin++) {
            values[side.firstBin() + bin] = (float) density[bin];
          }
          values[side.aeegLow.index()] = mean(members, ChannelTrend::aeegLowMicrovolts);
          values[side.aeegHigh.index()] = mean(members, ChannelTrend::aeegHighMicrovolts);
          values[side.alphaDelta.index()] =
              (float) (Spectrum.between(density, 8, 13) / Spectrum.between(density, 1, 4));
        });
    values[Measure.SUPPRESSION_PERCENT.index()] = mean(measured, ChannelTrend::suppressedPercent);
    values[Measure.ASYMMETRY_PERCENT.index()] =
        (float)
            mirrored.stream()
                .mapToDouble(this::asymmetryPercent)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    return values;
  }

  /** NaN if either channel was unusable, so that a lost electrode does not pass for asymmetry. */
  private double asymmetryPercent(Sides.Mirrored pair) {
    double left = channels.get(pair.left()).amplitudeMicrovolts();
    double right = channels.get(pair.right()).amplitudeMicrovolts();
    return 100 * (right - left) / (right + left);
  }

  /** Over those of the channels that were usable; NaN if none was. */
  private float mean(List<Integer> members, ToDoubleFunction<ChannelTrend> measure) {
    double sum = 0;
    int count = 0;
    for (int member : members) {
      if (channels.get(member).hasWindows()) {
        sum += measure.applyAsDouble(channels.get(member));
        count++;
      }
    }
    return (float) (sum / count);
  }

  private final class Hops implements Conditioner.Listener {
    @Override
    public void hop() {
      double middle = originSeconds + conditioner.seconds() - WINDOW_LAG_SECONDS;
      long now = (long) Math.floor(middle / EPOCH_SECONDS);
      if (now != epoch) {
        finish();
        epoch = now;
      }
      aeegFilter.filter(conditioner.hop(), aeegBand);
      for (int c : measured) {
        channels.get(c).advance(conditioner.hop(), aeegBand, c);
        if (conditioner.windowFull() && conditioner.usable(c)) {
          channels.get(c).measure(spectrum);
        }
      }
    }

    @Override
    public void interrupted() {
      for (int c : measured) {
        aeegFilter.settle(c, 0);
      }
    }
  }
}
