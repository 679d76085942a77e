package org.ictus.internal.study.scan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/** The EEG around a detection's onset as the model saw it: derived, resampled and filtered. */
final class Excerpt {
  private static final double SECONDS_BEFORE = 5;
  private static final double SECONDS = 20;
  private static final int MAX_CHANNELS = 24;

  final Detection detection;
  final double fromSeconds;
  final double seconds;
  final double rateHz;
  final List<String> labels;

  /** By channel, then sample; NaN in a gap, or where the channel was unusable. */
  final float[][] microvolts;

  private final int[] channels;

  private Excerpt(Scan scan, Detection detection, List<Derivation> derivations) {
    this.detection = detection;
    fromSeconds = Math.max(0, Math.floor(detection.onsetSeconds() - SECONDS_BEFORE));
    seconds = Math.min(SECONDS, scan.recording().durationSeconds() - fromSeconds);
    rateHz = scan.model().conditioning().rateHz();
    channels =
        IntStream.range(0, derivations.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                    channel -> !detection.channels().contains(derivations.get(channel).label())))
            .limit(MAX_CHANNELS)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    labels = Arrays.stream(channels).mapToObj(channel -> derivations.get(channel).label()).toList();
    microvolts = new float[channels.length][(int) (seconds * rateHz)];
    Arrays.stream(microvolts).forEach(trace -> Arrays.fill(trace, Float.NaN));
  }

  /** Reads the recording again, as far as the last of these detections, which are in order. */
  static List<Excerpt> cut(Scan scan, List<Detection> detections) {
    if (detections.isEmpty()) {
      return List.of();
    }
    var conditioner =
        new Conditioner(scan.recording().layout(), scan.model().conditioning(), Simd.preferred());
    List<Excerpt> excerpts =
        detections.stream()
            .map(found -> new Excerpt(scan, found, conditioner.derivations()))
            .toList();
    var listener =
        new Conditioner.Listener() {
          @Override
          public void hop() {
            excerpts.forEach(excerpt -> excerpt.take(conditioner));
          }

          @Override
          public void interrupted() {}
        };
    double untilSeconds =
        excerpts.get(excerpts.size() - 1).fromSeconds
            + SECONDS
            + scan.model().conditioning().hopSeconds();
    var block = new SampleBlock();
    try (SignalReader reader = scan.recording().read()) {
      while (conditioner.seconds() < untilSeconds && reader.read(block)) {
        conditioner.accept(block, listener);
      }
    }
    return excerpts;
  }

  private void take(Conditioner conditioner) {
    Hop hop = conditioner.hop();
    long first = Math.round((conditioner.seconds() - fromSeconds) * rateHz) - hop.samples();
    for (long at = Math.max(0, first);
        at < Math.min(microvolts[0].length, first + hop.samples());
        at++) {
      for (int row = 0; row < channels.length; row++) {
        if (!conditioner.windowFull() || conditioner.usable(channels[row])) {
          microvolts[row][(int) at] = (float) hop.value(channels[row], (int) (at - first));
        }
      }
    }
  }
}
