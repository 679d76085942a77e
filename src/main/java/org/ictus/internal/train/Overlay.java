package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/**
 * Something synthetic to add to real background in training, where the public excerpts have gaps.
 *
 * <p>A model that has not met a run of blinks takes it for rhythmic frontal delta. And a Gaussian
 * kernel does not extrapolate: without examples, it scores a discharge that is larger and more
 * regular than any it has seen as background.
 */
final class Overlay {
  /** The EEG before this is left clean, to be the baseline. */
  static final double ONSET_SECONDS = 12;

  static final double TOTAL_SECONDS = 28;

  enum Kind {
    BLINKS,
    CHEWING,
    MUSCLE,
    POPS,
    SWAY,
    ALPHA,
    FOCAL_DISCHARGE,
    GENERAL_DISCHARGE;

    boolean isSeizure() {
      return this == FOCAL_DISCHARGE || this == GENERAL_DISCHARGE;
    }
  }

  /** A waveform, and how strongly each recorded channel picks it up. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Source(double[] wave, double[] microvolts) {}

  final Kind kind;
  private final Random random;
  private final Waveforms waves;
  private final List<ChannelLabel> labels;
  private final List<Source> sources = new ArrayList<>();

  Overlay(Kind kind, StreamLayout layout, long seed) {
    this.kind = kind;
    random = new Random(seed);
    waves = new Waveforms(layout.rateHz(), random);
    labels = ChannelLabel.parseAll(layout.labels());
    Electrode somewhere = labels.get(random.nextInt(labels.size())).electrode();
    ToDoubleFunction<Electrode> loose = electrode -> electrode.equals(somewhere) ? 1 : 0;
    switch (kind) {
      case BLINKS ->
          add(
              waves.bumps(waves.between(0.5, 2.5), 0.25, waves.between(0.2, 0.4)),
              80,
              300,
              Overlay::nearEyes);
      case CHEWING -> {
        double[] bites = waves.bumps(waves.between(1, 2), waves.between(0, 0.15), 0.35);
        addMuscle(bites, waves.between(50, 250));
        add(bites, 0, 80, Overlay::nearJaw);
      }
      case MUSCLE -> addMuscle(waves.shaped(i -> 1), waves.between(30, 150));
      case POPS ->
          add(waves.pops(waves.between(0.3, 3), waves.between(0.04, 0.3)), 100, 600, loose);
      case SWAY -> add(waves.resonance(waves.between(0.3, 2), waves.between(1, 3)), 50, 300, loose);
      case ALPHA ->
          add(
              waves.resonance(waves.between(8.5, 12), 0.7),
              15,
              40,
              e -> Math.exp(-0.4 * (e.y() + 4)));
      case FOCAL_DISCHARGE ->
          add(
              waves.discharge(),
              100,
              600,
              e -> somewhere == null ? 1 : Math.exp(-0.3 * e.distanceTo(somewhere)));
      case GENERAL_DISCHARGE ->
          add(waves.discharge(), 150, 1200, e -> Math.exp(-0.2 * Math.hypot(e.x() / 2, e.y() - 2)));
    }
  }

  /** Points the block at a copy with the overlay added; the block begins so many samples in. */
  void addTo(SampleBlock block, long firstSample) {
    int channels = block.channels();
    double[] values =
        Arrays.copyOfRange(
            block.microvolts(), block.offset(), block.offset() + block.count() * channels);
    for (Source source : sources) {
      for (int i = 0; i < block.count() && firstSample + i < source.wave.length; i++) {
        for (int channel = 0; channel < channels; channel++) {
          values[i * channels + channel] +=
              source.microvolts[channel] * source.wave[(int) firstSample + i];
        }
      }
    }
    block.wrap(values, 0, channels, block.count());
  }

  private static double nearEyes(Electrode electrode) {
    return Math.exp(0.55 * (electrode.y() - 4));
  }

  private static double nearJaw(Electrode electrode) {
    return 0.1 + Math.exp(-0.4 * Math.hypot(Math.abs(electrode.x()) - 4, electrode.y() - 0.5));
  }

  /** Each channel hears its own muscle fibres. */
  private void addMuscle(double[] effort, double microvolts) {
    for (int channel = 0; channel < labels.size(); channel++) {
      Electrode electrode = labels.get(channel).electrode();
      double[] noise = waves.resonance(waves.between(30, 45), 25);
      double[] gains = new double[labels.size()];
      gains[channel] =
          microvolts * waves.between(0.7, 1.3) * (electrode == null ? 0.5 : nearJaw(electrode));
      sources.add(new Source(waves.shaped(i -> effort[i] * noise[i]), gains));
    }
  }

  /**
   * The field is 1 where the source is strongest. A channel of unknown place hears a random part.
   */
  private void add(
      double[] wave,
      double leastMicrovolts,
      double mostMicrovolts,
      ToDoubleFunction<Electrode> field) {
    double microvolts = waves.between(leastMicrovolts, mostMicrovolts);
    double[] gains = new double[labels.size()];
    for (int channel = 0; channel < gains.length; channel++) {
      Electrode plus = labels.get(channel).electrode();
      Electrode minus = labels.get(channel).scalpReference();
      double pickup =
          plus == null
              ? random.nextDouble()
              : field.applyAsDouble(plus) - (minus == null ? 0 : field.applyAsDouble(minus));
      gains[channel] = microvolts * pickup * waves.between(0.85, 1.15);
    }
    sources.add(new Source(wave, gains));
  }
}
