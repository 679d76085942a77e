package org.ictus.internal.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.SampleBlock;

/** Notices a wrong unit: EEG that is a thousand times too large or too small. */
final class AmplitudeCheck {
  private static final int SECONDS_PROBED = 20;

  // Mean deviation within a second. Quiet scalp EEG has 2 µV, and a large seizure 500.
  private static final double MIN_MICROVOLTS = 0.5;
  private static final double MAX_MICROVOLTS = 4000;

  private AmplitudeCheck() {}

  /**
   * Returns a note on the channels whose size no EEG has, if any. If that is every channel that
   * moves at all, and the user has not vouched for the unit, the file is refused.
   */
  static Optional<String> check(Recording recording, boolean unitGiven) {
    double[] typical = typicalMicrovolts(recording);
    int[] odd =
        IntStream.range(0, typical.length)
            .filter(i -> typical[i] < MIN_MICROVOLTS || typical[i] > MAX_MICROVOLTS)
            .toArray();
    if (odd.length == 0) {
      return Optional.empty();
    }
    List<String> labels = Arrays.stream(odd).mapToObj(recording.layout().labels()::get).toList();
    String finding =
        "No EEG has the amplitude of channel %s (about %s uV)."
            .formatted(EegChannels.list(labels), twoDigits(typical[odd[0]]));
    if (!unitGiven
        && odd.length == Arrays.stream(typical).filter(value -> !Double.isNaN(value)).count()) {
      throw new BadInputException(
          recording.path()
              + ": "
              + finding
              + " Give the samples' true unit with --unit uV, mV or V.");
    }
    return Optional.of(finding + " Check the electrode, and the unit (--unit).");
  }

  private static String twoDigits(double value) {
    return value > 1e-9 && value < 1e12
        ? new BigDecimal(value, new MathContext(2)).toPlainString()
        : String.format(Locale.ROOT, "%.1e", value);
  }

  /** The median over the first seconds; NaN for a channel that is flat or missing throughout. */
  private static double[] typicalMicrovolts(Recording recording) {
    int channels = recording.layout().channelCount();
    int length = (int) Math.min(1024, recording.layout().rateHz());
    double[][] second = new double[channels][length];
    double[][] deviations = new double[channels][SECONDS_PROBED];
    int filled = 0;
    int seconds = 0;
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (seconds < SECONDS_PROBED && reader.read(block)) {
        for (int sample = 0; sample < block.count() && seconds < SECONDS_PROBED; sample++) {
          for (int channel = 0; channel < channels; channel++) {
            second[channel][filled] = block.value(sample, channel);
          }
          if (++filled == length) {
            for (int channel = 0; channel < channels; channel++) {
              deviations[channel][seconds] = meanDeviation(second[channel]);
            }
            filled = 0;
            seconds++;
          }
        }
      }
    }
    return Arrays.stream(deviations).mapToDouble(AmplitudeCheck::medianOfPositive).toArray();
  }

  private static double meanDeviation(double[] values) {
    // Measured from the first value, so that a flat line gives exactly zero at any offset.
    double mean = 0;
    for (double value : values) {
      mean += (value - values[0]) / values.length;
    }
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value - values[0] - mean);
    }
    return sum / values.length;
  }

  private static double medianOfPositive(double[] values) {
    double[] sorted = Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }
}
