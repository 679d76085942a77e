package org.ictus.internal.detect;

import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.simd.Simd;

/** A {@link FrontEnd} at work, for the detector and for training alike. For one thread. */
public final class RowStream {
  /** Hears of each window, on the thread that called {@link #accept}. */
  public interface Listener {
    /** The arrays are by analysed channel, and are reused. Usable rows are finite. */
    void window(double[][] rows, boolean[] usable, double[] historySeconds);

    /** The conditioner holds the next hop. Comes before the window that the hop ends. */
    default void hop() {}

    /** A long gap: the next window does not follow on from the last. */
    void interrupted();
  }

  private final FeatureStream features;
  private final Context context;
  private final Listener listener;
  private double heldFromSeconds = Double.POSITIVE_INFINITY;

  public RowStream(FrontEnd front, StreamLayout layout, Simd simd, Listener listener) {
    this.listener = listener;
    features =
        new FeatureStream(
            layout, front.conditioning(), FrontEnd.setOf(front.features()), simd, new Extender());
    context = new Context(front, features.conditioner());
  }

  public Conditioner conditioner() {
    return features.conditioner();
  }

  public void accept(SampleBlock block) {
    features.accept(block);
  }

  /**
   * Baselines of this age or more learn nothing, so that a seizure does not become the new normal.
   */
  void holdBaselinesFrom(double seconds) {
    heldFromSeconds = seconds;
  }

  Context context() {
    return context;
  }

  private final class Extender implements FeatureStream.Listener {
    @Override
    public void hop() {
      context.advance();
      listener.hop();
    }

    @Override
    public void window(double[][] rows, boolean[] usable) {
      listener.window(
          context.extend(rows, usable, heldFromSeconds), usable, context.historySeconds());
    }

    @Override
    public void interrupted() {
      context.interrupt();
      listener.interrupted();
    }
  }
}
