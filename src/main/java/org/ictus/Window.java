package org.ictus;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.SeizureTracker;
import org.ictus.internal.signal.Fault;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one window of signal. The detector reuses the object, so read it during the call
 * that hands it over. Times are seconds of signal from the detector's first sample.
 */
public final class Window {
  private final List<String> labels;
  private @Nullable Decision decision;

  Window(List<String> labels) {
    this.labels = labels;
  }

  Window of(Decision current) {
    decision = current;
    return this;
  }

  /** When the window ends. */
  public double endSeconds() {
    return decision().endSeconds();
  }

  /** Whether the window could not be scored. That is no evidence that all is well. */
  public boolean blind() {
    return Double.isNaN(score());
  }

  /** Why an imported network gave no score, as a sentence; otherwise empty. */
  public String whyBlind() {
    return decision().whyBlind();
  }

  /** Higher is more like a seizure; NaN if the window is blind. */
  public double score() {
    return decision().score();
  }

  /** The score that must be passed, for long enough, to raise an alarm. */
  public double threshold() {
    return decision().threshold();
  }

  /** Whether this window raises a seizure alarm. */
  public boolean startsSeizure() {
    return decision().change() == SeizureTracker.Change.STARTED;
  }

  /** Whether this window ends one. Losing the signal does not. */
  public boolean endsSeizure() {
    return decision().change() == SeizureTracker.Change.ENDED;
  }

  /** Whether a seizure alarm is on. */
  public boolean inSeizure() {
    return decision().inSeizure();
  }

  /** The estimated start of the latest seizure; NaN before the first. */
  public double onsetSeconds() {
    return decision().onsetSeconds();
  }

  /**
   * Whether this window starts a possible seizure: a mark for review, sooner and less sure than an
   * alarm.
   */
  public boolean startsPossibleSeizure() {
    return decision().possibleChange() == SeizureTracker.Change.STARTED;
  }

  /** Whether this window ends a possible seizure. */
  public boolean endsPossibleSeizure() {
    return decision().possibleChange() == SeizureTracker.Change.ENDED;
  }

  /** Whether a possible seizure is on, as it always is during an alarm. */
  public boolean inPossibleSeizure() {
    return decision().inPossibleSeizure();
  }

  /** The score that marks a possible seizure; never above {@link #threshold}. */
  public double possibleThreshold() {
    return decision().possibleThreshold();
  }

  /** The estimated start of the latest possible seizure; NaN before the first. */
  public double possibleOnsetSeconds() {
    return decision().possibleOnsetSeconds();
  }

  /**
   * Where the last seconds' discharge is: {@code left}, {@code right}, {@code bilateral} or {@code
   * unclear}. Ask when a seizure starts, since seizures spread.
   */
  public String side() {
    return decision().focus().side().id();
  }

  /**
   * As {@link #side}: {@code frontal}, {@code temporal}, {@code central}, {@code parietal}, {@code
   * occipital}, {@code widespread} or {@code unclear}.
   */
  public String region() {
    return decision().focus().region().id();
  }

  /** The frequency of the last seconds' strongest rhythm; NaN if there is none. */
  public double frequencyHz() {
    return decision().focus().frequencyHz();
  }

  /** The analysed channels that drive the score, strongest first. */
  public List<String> drivingChannels() {
    return decision().drivingChannels();
  }

  /** The input channels that were flat, railed, NaN or otherwise left out of this window. */
  public List<String> unusableChannels() {
    return IntStream.range(0, labels.size())
        .filter(c -> decision().fault(c) != Fault.NONE)
        .mapToObj(labels::get)
        .toList();
  }

  private Decision decision() {
    return Objects.requireNonNull(decision);
  }
}
