package org.ictus.internal.detect.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ictus.internal.detect.FeatureStream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.simd.Simd;

/**
 * Turns an excerpt of raw signal into one row: for each feature, its mean and its spread over the
 * usable channels. The spread is what tells a focal seizure from a generalised one. Training and
 * monitoring both come through here.
 */
public record TypeFeatures(Conditioning conditioning, List<String> features) {
  public TypeFeatures {
    FeatureSet set = FeatureSet.of(features);
    set.requireFits(conditioning.windowSamples(), conditioning.rateHz());
    features = set.names();
  }

  /** Two columns a feature. */
  public int width() {
    return 2 * features.size();
  }

  /** The columns that belong to some of the features. */
  public int[] columnsOf(List<String> some) {
    return IntStream.range(0, width()).filter(k -> some.contains(features.get(k / 2))).toArray();
  }

  /** An excerpt is one window, after one hop in which the filter settles. */
  public int excerptSamples(StreamLayout layout) {
    double seconds = conditioning.windowSeconds() + conditioning.hopSeconds();
    return (int) Math.ceil(seconds * layout.rateHz());
  }

  /** The row for a full excerpt; empty if fewer than two channels are usable. */
  public Optional<double[]> measure(StreamLayout layout, SampleBlock excerpt) {
    var newest = new ArrayList<double[]>();
    FeatureStream.Listener keepUsableRows =
        (rows, usable) -> {
          newest.clear();
          IntStream.range(0, usable.length)
              .filter(c -> usable[c])
              .forEach(c -> newest.add(rows[c].clone()));
        };
    new FeatureStream(
            layout, conditioning, FeatureSet.of(features), Simd.preferred(), keepUsableRows)
        .accept(excerpt);
    if (newest.size() < 2) {
      return Optional.empty();
    }
    double[] row = new double[width()];
    for (int k = 0; k < features.size(); k++) {
      var overChannels = new SummaryStatistics();
      for (double[] channel : newest) {
        overChannels.addValue(channel[k]);
      }
      row[2 * k] = overChannels.getMean();
      row[2 * k + 1] = overChannels.getStandardDeviation();
    }
    return Optional.of(row);
  }
}
