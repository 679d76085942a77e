package org.ictus.internal.study.train;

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
 * A synthetic artefact, to add to real background in training. The public excerpts hold too few
 * real ones, and a model that has not met a run of blinks takes it for rhythmic frontal delta.
 */
final class Artefact {
  /** The EEG before this is left clean, to be the baseline. */
  static final double ONSET_SECONDS = 12;

  static final double TOTAL_SECONDS = 28;

  enum Kind {
    BLINKS,
    CHEWING,
    MUSCLE,
    POPS,
    SWAY,
    ALPHA
  }

  private final StreamLayout layout;
  private final Random random;
  private final int samples;
  private final int onset;
  private final List<ChannelLabel> labels;
  private final List<Source> sources = new ArrayList<>();

  /** A waveform, and how strongly each recorded channel picks it up. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Source(double[] microvolts, double[] gains) {}

  Artefact(Kind kind, StreamLayout layout, long seed) {
    this.layout = layout;
    random = new Random(seed);
    samples = samples(TOTAL_SECONDS);
    onset = samples(ONSET_SECONDS);
    labels = ChannelLabel.parseAll(layout.labels());
    switch (kind) {
      case BLINKS ->
          add(
              bumps(between(0.5, 3), 0.25, between(0.2, 0.4)),
              between(80, 300),
              e -> Math.exp(0.55 * (e.y() - 4)));
      case CHEWING -> {
        double[] bites = bumps(between(1, 2), 0.1, 0.35);
        addMuscle(bites, between(50, 250));
        add(bites, between(0, 80), Artefact::nearJaw);
      }
      case MUSCLE -> addMuscle(shaped(i -> 1), between(30, 150));
      case POPS -> addAtOneElectrode(pops(between(0.3, 3), between(0.04, 0.3)), between(100, 600));
      case SWAY -> addAtOneElectrode(resonance(between(0.3, 2), between(1, 3)), between(50, 300));
      case ALPHA ->
          add(resonance(between(8.5, 12), 0.7), between(15, 40), e -> Math.exp(-0.4 * (e.y() + 4)));
    }
  }

  /** Points the block at a copy with the artefact added; it begins so many samples in. */
  void addTo(SampleBlock block, long firstSample) {
    int channels = block.channels();
    double[] values =
        Arrays.copyOfRange(
            block.microvolts(), block.offset(), block.offset() + block.count() * channels);
    for (Source source : sources) {
      for (int i = 0; i < block.count() && firstSample + i < samples; i++) {
        for (int channel = 0; channel < channels; channel++) {
          values[i * channels + channel] +=
              source.gains[channel] * source.microvolts[(int) firstSample + i];
        }
      }
    }
    block.wrap(values, 0, channels, block.count());
  }

  /** Frees the waveforms, once they have been added. */
  void release() {
    sources.clear();
  }

  private static double nearJaw(Electrode electrode) {
    return 0.1 + Math.exp(-0.4 * Math.hypot(Math.abs(electrode.x()) - 4, electrode.y() - 0.5));
  }

  /** Each channel hears its own muscle fibres. */
  private void addMuscle(double[] effort, double microvolts) {
    for (int channel = 0; channel < labels.size(); channel++) {
      Electrode electrode = labels.get(channel).electrode();
      double[] noise = resonance(Math.min(between(30, 45), 0.4 * layout.rateHz()), 25);
      double[] gains = new double[labels.size()];
      gains[channel] =
          microvolts * between(0.7, 1.3) * (electrode == null ? 0.5 : nearJaw(electrode));
      sources.add(new Source(shaped(i -> effort[i] * noise[i]), gains));
    }
  }

  private void addAtOneElectrode(double[] wave, double microvolts) {
    Electrode loose = labels.get(random.nextInt(labels.size())).electrode();
    add(wave, microvolts, electrode -> electrode.equals(loose) ? 1 : 0);
  }

  private void add(double[] wave, double microvolts, ToDoubleFunction<Electrode> field) {
    double[] gains = new double[labels.size()];
    for (int channel = 0; channel < gains.length; channel++) {
      Electrode plus = labels.get(channel).electrode();
      Electrode minus = labels.get(channel).scalpReference();
      double pickup =
          (plus == null ? 0 : field.applyAsDouble(plus))
              - (minus == null ? 0 : field.applyAsDouble(minus));
      gains[channel] = microvolts * pickup * between(0.85, 1.15);
    }
    sources.add(new Source(wave, gains));
  }

  private double[] bumps(double perSecond, double irregularity, double widthSeconds) {
    double[] wave = new double[samples];
    int width = samples(widthSeconds);
    for (int at = onset;
        at < samples;
        at += samples(between(1 - irregularity, 1 + irregularity) / perSecond)) {
      double height = between(0.7, 1.3);
      for (int i = 0; i < width && at + i < samples; i++) {
        wave[at + i] += height * (0.5 - 0.5 * Math.cos(2 * Math.PI * i / width));
      }
    }
    return wave;
  }

  private double[] pops(double perSecond, double decaySeconds) {
    double[] wave = new double[samples];
    double kept = Math.exp(-1 / (decaySeconds * layout.rateHz()));
    for (int i = onset, next = onset; i < samples; i++) {
      wave[i] = kept * wave[i - 1];
      if (i == next) {
        wave[i] += between(0.7, 1.3) * (random.nextBoolean() ? 1 : -1);
        next += samples(between(0.3, 1.7) / perSecond);
      }
    }
    return wave;
  }

  /** Noise in a band, with a root mean square of 1. */
  private double[] resonance(double centreHz, double widthHz) {
    double radius = Math.exp(-Math.PI * widthHz / layout.rateHz());
    double feedback = 2 * radius * Math.cos(2 * Math.PI * centreHz / layout.rateHz());
    double[] wave = new double[samples];
    double squares = 0;
    for (int i = onset; i < samples; i++) {
      wave[i] = feedback * wave[i - 1] - radius * radius * wave[i - 2] + random.nextGaussian();
      squares += wave[i] * wave[i];
    }
    double rms = Math.sqrt(squares / (samples - onset));
    return shaped(i -> wave[i] / rms);
  }

  private double[] shaped(java.util.function.IntToDoubleFunction valueAt) {
    double[] wave = new double[samples];
    Arrays.setAll(wave, i -> i < onset ? 0 : valueAt.applyAsDouble(i));
    return wave;
  }

  private int samples(double seconds) {
    return (int) Math.ceil(seconds * layout.rateHz());
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
