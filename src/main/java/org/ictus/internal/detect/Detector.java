package org.ictus.internal.detect;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.ictus.internal.eeg.Oddity;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.network.Network;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Fault;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Samples in, decisions out. It has no thread, clock or I/O, allocates nothing outside a seizure,
 * and gives the same bits however the samples are chunked. For one thread.
 */
public final class Detector {
  /**
   * After this long an alarm stops holding the baseline, or a lasting change would latch it. A
   * seizure by definition holds it for as long as it lasts.
   */
  private static final double MAX_BASELINE_HOLD_SECONDS = 600;

  private final Model model;
  private final Consumer<Decision> listener;
  private final RowStream stream;
  private final WindowScorer scorer;
  private final SeizureTracker tracker;
  private final SeizureTracker possible;

  /** Null where the channels have no place on the scalp, whatever their labels say. */
  private final @Nullable FocusTracker focus;

  private OperatingPoint point = OperatingPoint.NORMAL;

  public Detector(Model model, StreamLayout layout, Simd simd, Consumer<Decision> listener) {
    this.model = model;
    this.listener = listener;
    stream = new RowStream(model.front(), layout, simd, new Window());
    Network network = model.network();
    scorer =
        network == null
            ? new Scorer(model, stream.conditioner().derivations().size(), simd)
            : new NetworkScorer(network, model.conditioning(), stream.conditioner());
    tracker = new SeizureTracker(model);
    possible = new SeizureTracker(model);
    focus =
        model.conditioning().montage() == Montage.BIPOLAR
                && !layout.oddities().contains(Oddity.INTRACRANIAL)
            ? new FocusTracker(
                stream.conditioner(), model.conditioning(), stream.context().counter())
            : null;
  }

  /**
   * Takes in a block and the gap before it, and calls the listener for each window it completes.
   */
  public void accept(SampleBlock block) {
    stream.accept(block);
  }

  /** The analysed channels. */
  public List<Derivation> derivations() {
    return stream.conditioner().derivations();
  }

  /** Also drops a threshold that was set outright. */
  public void sensitivity(Sensitivity sensitivity) {
    point = OperatingPoint.of(sensitivity);
  }

  public void operateAt(OperatingPoint chosen) {
    chosen.requireSuits(model);
    point = chosen;
  }

  /** Leaves out the recorded channels with these labels, and no others. */
  public void exclude(Collection<String> labels) {
    stream.conditioner().exclude(labels);
  }

  /** What it has learned of the patient's ordinary EEG. Allocates. */
  public Baselines baselines() {
    return stream.context().baselines();
  }

  /** Starts from another detector's baselines of the same patient, as far as they fit. */
  public void resume(Baselines earlier) {
    stream.context().resume(earlier);
  }

  /** Takes over an alarm from another detector, or drops one that a person has ended. */
  public void assumeSeizure(boolean seizure) {
    tracker.assume(seizure);
    possible.assume(seizure);
  }

  private final class Window implements RowStream.Listener, Decision {
    private double score;
    private long windowsInSeizure;
    private boolean[] usable = {};
    private SeizureTracker.Change change = SeizureTracker.Change.NONE;

    private SeizureTracker.Change possibleChange = SeizureTracker.Change.NONE;

    @Override
    public void hop() {
      scorer.hop();
      if (focus != null) {
        focus.glimpses.advance();
      }
    }

    @Override
    public void window(double[][] rows, boolean[] usableChannels, double[] historySeconds) {
      usable = usableChannels;
      score = scorer.score(rows, usable, historySeconds);
      change = tracker.accept(endSeconds(), score, threshold());
      possibleChange = possible.accept(endSeconds(), score, possibleThreshold());
      if (focus != null) {
        focus.glimpses.window(usable);
        focus.follow(this);
      }
      if (model.network() == null) {
        holdBaselines();
      }
      listener.accept(this);
    }

    private void holdBaselines() {
      windowsInSeizure = tracker.inSeizure() ? windowsInSeizure + 1 : 0;
      double alarmedSeconds = windowsInSeizure * model.conditioning().hopSeconds();
      boolean defined =
          model.classifier().definition() != null && stream.context().isSeizureByDefinition();
      boolean hold = alarmedSeconds > 0 && (defined || alarmedSeconds < MAX_BASELINE_HOLD_SECONDS);
      stream.holdBaselinesFrom(
          hold ? model.classifier().heldFromSeconds() : Double.POSITIVE_INFINITY);
    }

    @Override
    public void interrupted() {
      scorer.interrupt();
      tracker.interrupt();
      possible.interrupt();
      if (focus != null) {
        focus.glimpses.interrupt();
      }
    }

    @Override
    public double endSeconds() {
      return stream.conditioner().seconds();
    }

    @Override
    public double windowSeconds() {
      return model.conditioning().windowSeconds();
    }

    @Override
    public void forgetSeizure() {
      assumeSeizure(false);
    }

    @Override
    public double score() {
      return score;
    }

    @Override
    public double threshold() {
      return point.thresholdOf(model.alarm());
    }

    @Override
    public SeizureTracker.Change change() {
      return change;
    }

    @Override
    public boolean inSeizure() {
      return tracker.inSeizure();
    }

    @Override
    public double onsetSeconds() {
      return tracker.onsetSeconds();
    }

    @Override
    public double offsetSeconds() {
      return tracker.offsetSeconds();
    }

    @Override
    public double possibleThreshold() {
      return model.alarm().possibleThreshold(threshold());
    }

    @Override
    public SeizureTracker.Change possibleChange() {
      return possibleChange;
    }

    @Override
    public boolean inPossibleSeizure() {
      return possible.inSeizure();
    }

    @Override
    public double possibleOnsetSeconds() {
      return possible.onsetSeconds();
    }

    @Override
    public double possibleOffsetSeconds() {
      return possible.offsetSeconds();
    }

    @Override
    public Focus focus() {
      return focus == null ? Focus.UNCLEAR : focus.focus(this);
    }

    @Override
    public double channelScore(int analysedChannel) {
      return scorer.channelScore(analysedChannel);
    }

    @Override
    public List<String> drivingChannels() {
      return scorer
          .above(inPossibleSeizure() && !inSeizure() ? possibleThreshold() : threshold())
          .mapToObj(c -> derivations().get(c).label())
          .toList();
    }

    @Override
    public String whyBlind() {
      return scorer.whyBlind();
    }

    @Override
    public Fault fault(int recordedChannel) {
      return stream.conditioner().fault(recordedChannel);
    }

    @Override
    public boolean usable(int analysedChannel) {
      return usable[analysedChannel];
    }
  }
}
