package org.ictus.internal.train;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;

/**
 * A recording as another set-up might have given it: larger, or through only a few of its channels.
 * Most public EEG of one or two channels holds a seizure, and a model must not learn that.
 */
final class View {

  private final StreamLayout layout;
  private final int[] kept;
  private final double gain;

  private View(StreamLayout recorded, int[] kept, double gain) {
    this.kept = kept;
    this.gain = gain;
    List<String> labels = recorded.labels();
    layout = StreamLayout.of(recorded.rateHz(), IntStream.of(kept).mapToObj(labels::get).toList());
  }

  static View of(StreamLayout recorded, double gain, boolean narrow, Random random) {
    int channels = recorded.channelCount();
    IntStream kept =
        Overlay.coversTheHead(recorded) && narrow
            ? random.ints(0, channels).distinct().limit(random.nextInt(1, 3)).sorted()
            : IntStream.range(0, channels);
    return new View(recorded, kept.toArray(), gain);
  }

  StreamLayout layout() {
    return layout;
  }

  /** A copy of the block's samples, interleaved. */
  double[] of(SampleBlock block) {
    double[] values = new double[block.count() * kept.length];
    for (int i = 0; i < block.count(); i++) {
      for (int k = 0; k < kept.length; k++) {
        values[i * kept.length + k] = gain * block.value(i, kept[k]);
      }
    }
    return values;
  }
}
