package org.ictus;

import java.util.List;
import java.util.function.Consumer;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;

/**
 * The detector that {@code ictus monitor} runs: EEG in, a verdict for each window out.
 *
 * <p>It has no thread or clock, so it cannot notice that samples have stopped coming; the caller
 * must. Use one detector for each stream, from one thread at a time. Results do not depend on how
 * the samples are chunked. Start the JVM with {@code --add-modules jdk.incubator.vector} for speed.
 */
public final class SeizureDetector {
  /** A model's operating points: higher catches more seizures and raises more false alarms. */
  public enum Sensitivity {
    LOW,
    NORMAL,
    HIGH
  }

  private final Detector detector;
  private final int channels;
  private final SampleBlock block = new SampleBlock();
  private long gapSamples;

  /**
   * Makes a detector for one stream.
   *
   * @param labels of the EEG channels, in order, such as {@code Fp1} or {@code F7-T7}
   * @param listener called for each window, from within {@link #accept}
   * @throws IllegalArgumentException if the model cannot work at this rate or channel count
   */
  public SeizureDetector(
      SeizureModel model, double rateHz, List<String> labels, Consumer<Window> listener) {
    StreamLayout layout = StreamLayout.of(rateHz, labels);
    var window = new Window(layout.labels());
    channels = layout.channelCount();
    detector =
        new Detector(
            model.pipeline(),
            layout,
            Simd.preferred(),
            decision -> listener.accept(window.of(decision)));
  }

  /** Sets the operating point, from the next window on. It starts as {@link Sensitivity#NORMAL}. */
  public void sensitivity(Sensitivity sensitivity) {
    detector.sensitivity(org.ictus.internal.detect.Sensitivity.valueOf(sensitivity.name()));
  }

  /**
   * Sets the alarm's threshold outright, until {@link #sensitivity} is next called.
   *
   * @throws IllegalArgumentException unless it is finite and, but for an imported network, from -10
   *     to 10
   */
  public void threshold(double score) {
    detector.operateAt(new OperatingPoint(OperatingPoint.NORMAL.sensitivity(), score));
  }

  /**
   * Takes in samples.
   *
   * @param microvolts one value for each channel of the first sample, then of the second, and so on
   * @param samples how many samples to take from the start of the array
   */
  public void accept(double[] microvolts, int samples) {
    if (samples < 0 || samples > microvolts.length / channels) {
      throw new IllegalArgumentException(
          "An array of %s values does not hold %s samples of %s channels."
              .formatted(microvolts.length, samples, channels));
    }
    if (samples > 0) {
      block.wrap(microvolts, 0, channels, samples);
      block.place(0, gapSamples, 0);
      gapSamples = 0;
      detector.accept(block);
    }
  }

  /** Says that so many samples were lost before the next. A short gap is bridged. */
  public void gap(long samples) {
    if (samples < 0) {
      throw new IllegalArgumentException("A gap cannot have " + samples + " samples.");
    }
    gapSamples += samples;
  }
}
