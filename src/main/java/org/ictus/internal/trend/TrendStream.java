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
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.pattern.PatternStream;
import org.ictus.internal.pattern.Suppression;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.BandPass;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Hop;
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

  private final PatternStream patterns;
  private final Consumer<TrendEpoch> listener;
  private final Conditioner conditioner;
  private final Suppression suppression;
  private final BandPass aeegFilter;
  private final Hop aeegBand;
  private final Spectrum spectrum = new Spectrum();
  private final List<ChannelTrend> channels;
  private final Map<Side, List<Integer>> sides = new EnumMap<>(Side.class);
  private final List<Sides.Mirrored> mirrored;

  /** The channels of both sides or, if none has a side, all channels. */
  private final List<Integer> measured;

  private final List<Integer> back;
  private final List<Integer> front;
  private long epoch;
  private int hops;
  private long soughtBeforeSeconds;

  /**
   * Measures the signal that a search for patterns is given. The listener hears nothing of an epoch
   * in which no channel was usable.
   */
  public TrendStream(PatternStream patterns, Consumer<TrendEpoch> listener) {
    this.patterns = patterns;
    this.listener = listener;
    conditioner = patterns.conditioner();
    Simd simd = conditioner.hop().simd();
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
    back = head.between(Double.NEGATIVE_INFINITY, -2, sided);
    front = head.between(0.5, Double.POSITIVE_INFINITY, sided);
    suppression = new Suppression(measured.stream().mapToInt(Integer::intValue).toArray());
    patterns.share(new Hops());
  }

  /** Tells of the patterns too. */
  public TrendStream(
      StreamLayout layout, Consumer<TrendEpoch> epochs, PatternSpan.Listener patterns) {
    this(new PatternStream(layout, patterns), epochs);
  }

  public TrendStream(StreamLayout layout, Consumer<TrendEpoch> epochs) {
    this(layout, epochs, span -> {});
  }

  /** Takes in a block and the gap before it. Epochs lie on the blocks' own axis of time. */
  public void accept(SampleBlock block) {
    patterns.accept(block);
  }

  /** Leaves out the recorded channels with these labels, and no others. */
  public void exclude(Collection<String> labels) {
    conditioner.exclude(labels);
  }

  /** Hands over the epoch that has begun, and ends the pattern that goes on. */
  public void finish() {
    patterns.finish();
    finishEpoch(patterns.soughtSeconds());
  }

  private void finishEpoch(long soughtSeconds) {
    if (channels.stream().anyMatch(ChannelTrend::hasWindows)) {
      float[] values = summarise();
      values[Measure.PATTERNS_SOUGHT.index()] =
          (float) (soughtSeconds - soughtBeforeSeconds) / hops;
      listener.accept(TrendEpoch.of(epoch * EPOCH_SECONDS, EPOCH_SECONDS, values));
      channels.forEach(ChannelTrend::clear);
    }
    suppression.clear();
    soughtBeforeSeconds = soughtSeconds;
    hops = 0;
  }

  private double[] density(List<Integer> members) {
    var density = new double[TrendEpoch.BINS];
    Arrays.setAll(density, bin -> mean(members, channel -> channel.density(bin)));
    return density;
  }

  private float[] summarise() {
    var values = new float[TrendEpoch.VALUES];
    sides.forEach(
        (side, members) -> {
          double[] density = density(members);
          for (int bin = 0; bin < density.length; bin++) {
            values[side.firstBin() + bin] = (float) density[bin];
          }
          values[side.aeegLow.index()] = mean(members, ChannelTrend::aeegLowMicrovolts);
          values[side.aeegHigh.index()] = mean(members, ChannelTrend::aeegHighMicrovolts);
          values[side.alphaDelta.index()] =
              (float) (Spectrum.between(density, 8, 13) / Spectrum.between(density, 1, 4));
        });
    values[Measure.SUPPRESSION_PERCENT.index()] = (float) suppression.percent();
    values[Measure.BURSTS_PER_MINUTE.index()] = (float) suppression.burstsPerMinute();
    values[Measure.VOLTAGE_UV.index()] = (float) voltageMicrovolts();
    values[Measure.POSTERIOR_RHYTHM_HZ.index()] =
        (float) PosteriorRhythm.hz(density(back), density(front));
    values[Measure.ASYMMETRY_PERCENT.index()] =
        (float)
            mirrored.stream()
                .mapToDouble(this::asymmetryPercent)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    return values;
  }

  /**
   * The size that the middle channel reaches, so that neither a bad electrode nor a quiet one
   * decides.
   */
  private double voltageMicrovolts() {
    double[] sizes =
        measured.stream()
            .map(channels::get)
            .filter(ChannelTrend::hasWindows)
            .mapToDouble(ChannelTrend::voltageMicrovolts)
            .sorted()
            .toArray();
    return sizes[sizes.length / 2];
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
    private long soughtSeconds;

    @Override
    public void hop() {
      long now = (long) Math.floor((patterns.seconds() - WINDOW_LAG_SECONDS) / EPOCH_SECONDS);
      if (now != epoch) {
        finishEpoch(soughtSeconds);
        epoch = now;
      }
      hops++;
      soughtSeconds = patterns.soughtSeconds();
      suppression.advance(conditioner);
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
      suppression.interrupt();
      for (int c : measured) {
        aeegFilter.settle(c, 0);
      }
    }
  }
}
