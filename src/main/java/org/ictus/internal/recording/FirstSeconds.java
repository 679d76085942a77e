package org.ictus.internal.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/** What a recording's first seconds show of its header: a wrong unit, or rails that are none. */
final class FirstSeconds {
  private static final int SECONDS_PROBED = 20;

  /** Where those are all too quiet, a burst may yet come. */
  private static final int SECONDS_TO_WAIT_FOR_A_BURST = 600;

  // Mean deviation within a second. Quiet scalp EEG has 2 µV, and a large seizure 500.
  private static final double MIN_MICROVOLTS = 0.5;
  private static final double MAX_MICROVOLTS = 4000;

  // Between bursts only the amplifier's noise is left. Read a thousand times too small, EEG stays
  // under these.
  private static final double MIN_NOISE_MICROVOLTS = 0.05;
  private static final double MIN_BURST_MICROVOLTS = 3;

  /** A share of the range. Some writers state ±32767 and store -32768. */
  private static final double RAIL_SLACK = 0.01;

  private final StreamLayout stated;
  private final boolean[] passesRails;

  /** The median second's deviation; NaN for a channel that is flat or missing throughout. */
  private final double[] typicalMicrovolts;

  private final boolean[] bursts;

  FirstSeconds(Recording recording) {
    stated = recording.layout();
    int channels = stated.channelCount();
    int length = (int) Math.min(1024, stated.rateHz());
    double[][] second = new double[channels][length];
    double[][] deviations = new double[channels][SECONDS_PROBED];
    passesRails = new boolean[channels];
    bursts = new boolean[channels];
    typicalMicrovolts = new double[channels];
    int filled = 0;
    int seconds = 0;
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while ((seconds < SECONDS_PROBED || (seconds < SECONDS_TO_WAIT_FOR_A_BURST && awaitsABurst()))
          && reader.read(block)) {
        for (int sample = 0; sample < block.count(); sample++) {
          for (int channel = 0; channel < channels; channel++) {
            second[channel][filled] = block.value(sample, channel);
          }
          if (++filled == length) {
            take(second, seconds++, deviations);
            filled = 0;
          }
        }
      }
    }
    findTypical(deviations);
  }

  private void findTypical(double[][] deviations) {
    Arrays.setAll(typicalMicrovolts, channel -> medianOfPositive(deviations[channel]));
  }

  private boolean awaitsABurst() {
    return unitIsWrong()
        && Arrays.stream(typicalMicrovolts)
            .anyMatch(size -> size >= MIN_NOISE_MICROVOLTS && size < MIN_MICROVOLTS);
  }

  private void take(double[][] second, int index, double[][] deviations) {
    for (int channel = 0; channel < second.length; channel++) {
      double deviation = meanDeviation(second[channel]);
      bursts[channel] |= deviation > MIN_BURST_MICROVOLTS;
      if (index < SECONDS_PROBED) {
        deviations[channel][index] = deviation;

        passesRails[channel] |= passesRails(second[channel], stated.channels().get(channel));
      }
    }
    if (index == SECONDS_PROBED - 1) {
      findTypical(deviations);
    }
  }

  /** The stated layout, without the rails that its samples pass. */
  StreamLayout layout() {
    List<Channel> channels = stated.channels();
    return new StreamLayout(
        stated.rateHz(),
        IntStream.range(0, channels.size())
            .mapToObj(i -> passesRails[i] ? Channel.of(channels.get(i).label()) : channels.get(i))
            .toList());
  }

  /** Whether every channel that moves at all has a size that no EEG has. */
  boolean unitIsWrong() {
    int odd = oddlySized().length;
    return odd > 0
        && odd == Arrays.stream(typicalMicrovolts).filter(value -> !Double.isNaN(value)).count();
  }

  /** Names the channels whose size no EEG has, of which there must be one. */
  String sizeFinding() {
    int[] odd = oddlySized();
    return "No EEG has the amplitude of channel %s (about %s uV)."
        .formatted(labels(odd), twoDigits(typicalMicrovolts[odd[0]]));
  }

  List<String> notes() {
    var notes = new ArrayList<String>();
    if (oddlySized().length > 0) {
      notes.add(sizeFinding() + " Check the electrode, and the unit (--unit).");
    }
    int[] beyond = IntStream.range(0, passesRails.length).filter(i -> passesRails[i]).toArray();
    if (beyond.length > 0) {
      notes.add(
          "Samples lie beyond the header's range, so it is not taken for the amplifier's rails: "
              + labels(beyond)
              + ".");
    }
    return notes;
  }

  private int[] oddlySized() {
    return IntStream.range(0, typicalMicrovolts.length)
        .filter(
            i ->
                typicalMicrovolts[i] < (bursts[i] ? MIN_NOISE_MICROVOLTS : MIN_MICROVOLTS)
                    || typicalMicrovolts[i] > MAX_MICROVOLTS)
        .toArray();
  }

  private String labels(int[] channels) {
    return EegChannels.list(Arrays.stream(channels).mapToObj(stated.labels()::get).toList());
  }

  private static boolean passesRails(double[] values, Channel channel) {
    double slack = RAIL_SLACK * (channel.highRailMicrovolts() - channel.lowRailMicrovolts());
    for (double value : values) {
      if (value < channel.lowRailMicrovolts() - slack
          || value > channel.highRailMicrovolts() + slack) {
        return true;
      }
    }
    return false;
  }

  private static String twoDigits(double value) {
    return value > 1e-9 && value < 1e12
        ? new BigDecimal(value, new MathContext(2)).toPlainString()
        : String.format(Locale.ROOT, "%.1e", value);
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
