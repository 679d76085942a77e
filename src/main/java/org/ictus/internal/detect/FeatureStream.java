package org.ictus.internal.detect;

import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.features.catalogue.FeatureExtractor;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.simd.Simd;

/**
 * The front of the detector, which training shares: raw blocks in, and for each window a row of
 * features for each usable channel. Energies come as logarithms. For one thread.
 */
public final class FeatureStream {
  /** Hears of each window, on the thread that called {@link #accept}. */
  public interface Listener {
    /** Both arrays are by analysed channel, and are reused. Usable rows are finite. */
    void window(double[][] rows, boolean[] usable);

    /** The conditioner holds the next hop. Comes before the window that the hop ends. */
    default void hop() {}

    /** A long gap: the next window does not follow on from the last. */
    default void interrupted() {}
  }

  private final Conditioner conditioner;
  private final FeatureExtractor extractor;
  private final Listener listener;
  private final int[] energyColumns;
  private final boolean[] usable;
  private final Conditioner.Listener hops = new Hops();

  public FeatureStream(
      StreamLayout layout, Conditioning spec, FeatureSet features, Simd simd, Listener listener) {
    this.listener = listener;
    conditioner = new Conditioner(layout, spec, simd);
    var shape = new WindowShape(spec.windowSamples(), spec.hopSamples(), spec.rateHz());
    extractor = new FeatureExtractor(features, shape, conditioner.hop());
    energyColumns = features.energyColumns();
    usable = new boolean[conditioner.derivations().size()];
  }

  public Conditioner conditioner() {
    return conditioner;
  }

  public void accept(SampleBlock block) {
    conditioner.accept(block, hops);
  }

  private void finishWindow() {
    for (int channel = 0; channel < usable.length; channel++) {
      usable[channel] = conditioner.usable(channel);
    }
    double[][] rows = extractor.rows(usable);
    for (int channel = 0; channel < usable.length; channel++) {
      usable[channel] = usable[channel] && finish(rows[channel]);
    }
    listener.window(rows, usable);
  }

  private boolean finish(double[] row) {
    for (int column : energyColumns) {
      row[column] = Math.log(row[column]);
    }
    for (double feature : row) {
      if (!Double.isFinite(feature)) {
        return false;
      }
    }
    return true;
  }

  private final class Hops implements Conditioner.Listener {
    @Override
    public void hop() {
      extractor.advance();
      listener.hop();
      if (conditioner.windowFull()) {
        finishWindow();
      }
    }

    @Override
    public void interrupted() {
      extractor.reset();
      listener.interrupted();
    }
  }
}
