package org.ictus.internal.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.detect.Episodes;
import org.ictus.internal.detect.Model;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;

/** Synthetic EEG: noise that falls with frequency, with discharges or artefacts added to it. */
public final class Patient {
  private final double rateHz;
  private final int seconds;
  private final List<String> labels;
  private final double[] microvolts;
  private final List<LabelledEvent> seizures = new ArrayList<>();

  public Patient(long seed, double rateHz, int seconds, List<String> labels) {
    this.rateHz = rateHz;
    this.seconds = seconds;
    this.labels = labels;
    var random = new Random(seed);
    double kept = Math.exp(-2 * Math.PI * 2 / rateHz);
    int channels = labels.size();
    microvolts = new double[channels * (int) (seconds * rateHz)];
    for (int i = 0; i < microvolts.length; i++) {
      double last = i < channels ? 0 : microvolts[i - channels];
      microvolts[i] = kept * last + 15 * Math.sqrt(1 - kept * kept) * random.nextGaussian();
    }
  }

  /** A patient with these interleaved samples, which are taken over. */
  Patient(double rateHz, List<String> labels, double[] microvolts) {
    this.rateHz = rateHz;
    this.labels = labels;
    this.microvolts = microvolts;
    seconds = (int) (microvolts.length / rateHz / labels.size());
  }

  /** A spike and a slow wave in each cycle. */
  public static DoubleUnaryOperator spikeAndWave(double hz, double sizeMicrovolts) {
    return t ->
        sizeMicrovolts
            * (0.5 * Math.sin(2 * Math.PI * hz * t)
                + Math.exp(-Math.pow(Math.IEEEremainder(hz * t - 0.8, 1) / hz / 0.02, 2)));
  }

  /** Adds a labelled seizure, which differs in size from channel to channel. */
  public Patient seizure(double from, double to, DoubleUnaryOperator wave) {
    seizures.add(LabelledEvent.seizure(from, to - from));
    return add(from, to, wave, label -> Math.cos(2.0 * labels.indexOf(label)));
  }

  /** Adds a wave to each channel, times its gain. */
  public Patient add(
      double from, double to, DoubleUnaryOperator wave, ToDoubleFunction<String> gainOf) {
    double[] gains = labels.stream().mapToDouble(gainOf).toArray();
    for (int i = (int) (from * rateHz); i < (int) (to * rateHz); i++) {
      double value = wave.applyAsDouble(i / rateHz - from);
      for (int channel = 0; channel < gains.length; channel++) {
        microvolts[i * gains.length + channel] += gains[channel] == 0 ? 0 : gains[channel] * value;
      }
    }
    return this;
  }

  /** Multiplies every channel by a gain, which is a function of the seconds since {@code from}. */
  public Patient scale(double from, double to, DoubleUnaryOperator gainAt) {
    for (int i = (int) (from * rateHz); i < (int) (to * rateHz); i++) {
      double gain = gainAt.applyAsDouble(i / rateHz - from);
      for (int channel = 0; channel < labels.size(); channel++) {
        microvolts[i * labels.size() + channel] *= gain;
      }
    }
    return this;
  }

  /** A copy of these whole seconds, without labels. */
  public Patient cut(int from, int to) {
    int width = labels.size();
    return new Patient(
        rateHz,
        labels,
        Arrays.copyOfRange(microvolts, width * (int) (from * rateHz), width * (int) (to * rateHz)));
  }

  /** The samples themselves, interleaved. */
  public double[] microvolts() {
    return microvolts;
  }

  public int seconds() {
    return seconds;
  }

  /** What a new detector makes of all of it. */
  public List<Episode> episodes(Model model) {
    var ended = new ArrayList<Episode>();
    Episodes episodes = Episodes.into(ended);
    feed(500, new Detector(model, layout(), Simd.preferred(), episodes::follow)::accept);
    episodes.interrupt(seconds);
    return ended;
  }

  public StreamLayout layout() {
    return StreamLayout.of(rateHz, labels);
  }

  /** Hands over all the samples, in chunks of random sizes. */
  public void feed(int maxChunk, Consumer<SampleBlock> to) {
    Signals.feed(microvolts, labels.size(), maxChunk, to);
  }

  /** Writes {@code NAME_eeg.edf} and its labels, and returns the former. */
  public Path write(Path folder, String name) {
    var edf = new EdfBuilder(seconds);
    for (int c = 0; c < labels.size(); c++) {
      int channel = c;
      edf.signal(
          labels.get(c),
          rateHz,
          t -> microvolts[(int) Math.round(t * rateHz) * labels.size() + channel]);
    }
    Path file = edf.write(folder.resolve(name + "_eeg.edf"));
    LabelWriter.writeReviewed(folder.resolve(name + "_events.tsv"), seizures, seconds, null);
    return file;
  }
}
