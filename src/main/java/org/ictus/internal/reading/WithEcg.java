package org.ictus.internal.reading;

import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.stay.Eeg;
import org.ictus.internal.stay.Kept;

/** Adds a recording's ECG to its EEG as a last channel, at the EEG's rate. */
final class WithEcg implements SignalReader {
  private final SignalReader eeg;
  private final Kept kept;
  private final double start;
  private final StreamLayout layout;
  private double[] values = new double[0];

  private WithEcg(SignalReader eeg, Kept kept, double start, Channel ecg) {
    this.eeg = eeg;
    this.kept = kept;
    this.start = start;
    layout =
        new StreamLayout(
            eeg.layout().rateHz(),
            Stream.concat(eeg.layout().channels().stream(), Stream.of(ecg)).toList());
  }

  /** The EEG alone if there is no ECG. Its first sample is at {@code start}. */
  static SignalReader of(SignalReader eeg, Kept kept, double start) {
    return kept.ecg(new Period(start, start + 1))
        .<SignalReader>map(ecg -> new WithEcg(eeg, kept, start, ecg.layout().channels().get(0)))
        .orElse(eeg);
  }

  @Override
  public StreamLayout layout() {
    return layout;
  }

  @Override
  public boolean read(SampleBlock block) {
    if (!eeg.read(block)) {
      return false;
    }
    int channels = layout.channelCount();
    int count = block.count();
    long first = block.firstSample();
    long gap = block.gapSamples();
    double from = start + first / layout.rateHz();
    Eeg ecg =
        kept.ecg(new Period(from, from + count / layout.rateHz()).widened(1, 1)).orElseThrow();
    double step = ecg.layout().rateHz() / layout.rateHz();
    // Times since 1970 are not exact, and a sample that both share must not be blurred.
    double offset = Numbers.rounded((from - ecg.period().from()) * ecg.layout().rateHz(), 2);
    if (values.length < count * channels) {
      values = new double[count * channels];
    }
    for (int i = 0; i < count; i++) {
      for (int c = 0; c < channels - 1; c++) {
        values[i * channels + c] = block.value(i, c);
      }
      values[(i + 1) * channels - 1] =
          around(ecg.microvolts(0), offset + i * step, Math.max(1, step));
    }
    block.wrap(values, 0, channels, count);
    block.place(first, gap, 0);
    return true;
  }

  /** A triangular mean, which interpolates a slower ECG and smooths a faster one. */
  private static double around(float[] samples, double at, double reach) {
    double sum = 0;
    double weights = 0;
    for (int i = Math.max(0, (int) Math.floor(at - reach) + 1);
        i < at + reach && i < samples.length;
        i++) {
      double weight = reach - Math.abs(i - at);
      sum += weight * samples[i];
      weights += weight;
    }
    return sum / weights;
  }

  @Override
  public void close() {
    eeg.close();
  }
}
