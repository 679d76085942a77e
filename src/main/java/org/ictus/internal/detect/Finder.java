package org.ictus.internal.detect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** A detector for a recording, which gathers its alarms and possible seizures. For one thread. */
public final class Finder {
  private final Detector detector;
  private final double windowSeconds;
  private final double hopSeconds;
  private final Consumer<Decision> listener;
  private final Tier alarms = new Tier();
  private final Tier possible = new Tier();

  /** The listener hears of each window once it has been counted here. */
  public Finder(
      Model model, StreamLayout layout, OperatingPoint point, Consumer<Decision> listener) {
    this.listener = listener;
    windowSeconds = model.conditioning().windowSeconds();
    hopSeconds = model.conditioning().hopSeconds();
    detector = new Detector(model, layout, Simd.preferred(), this::decided);
    detector.operateAt(point);
  }

  /** Give the samples to this. */
  public Detector detector() {
    return detector;
  }

  /** Those that have ended, in order. */
  public List<Detection> alarms() {
    return Collections.unmodifiableList(alarms.ended);
  }

  /** All that passed the lower threshold and has ended, whether or not it grew into an alarm. */
  public List<Detection> possible() {
    return Collections.unmodifiableList(possible.ended);
  }

  /** Ends what is going on: with the recording if it was seen until then, else where last seen. */
  public void finish(double recordingSeconds) {
    alarms.seeUntil(recordingSeconds);
    possible.seeUntil(recordingSeconds);
    interrupt();
  }

  private void interrupt() {
    alarms.close(/* interrupted= */ true);
    possible.close(/* interrupted= */ true);
  }

  private void decided(Decision decision) {
    if (possible.isLost(decision) || alarms.isLost(decision)) {
      interrupt();
      detector.assumeSeizure(false);
    }
    if (!Double.isNaN(decision.score())) {
      alarms.follow(
          decision, decision.inSeizure(), decision.onsetSeconds(), decision.offsetSeconds());
      possible.follow(
          decision,
          decision.inPossibleSeizure(),
          decision.possibleOnsetSeconds(),
          decision.possibleOffsetSeconds());
    }
    listener.accept(decision);
  }

  /** What passes one of the two thresholds. */
  private final class Tier {
    final List<Detection> ended = new ArrayList<>();
    private @Nullable SeenSpan span;
    private double lastEndSeconds;
    private double earliestSeconds;
    private double raisedSeconds;
    private double peakScore;
    private boolean rang;
    private List<String> channels = List.of();
    private Focus focus = Focus.UNCLEAR;

    boolean isLost(Decision decision) {
      return span != null && span.isLost(decision.endSeconds());
    }

    /** A remainder of less than a hop is only the grid of windows. */
    void seeUntil(double seconds) {
      if (span != null && seconds - span.endSeconds() <= hopSeconds) {
        span.saw(seconds, windowSeconds);
      }
    }

    void follow(Decision decision, boolean on, double onsetSeconds, double offsetSeconds) {
      if (on && span == null) {
        raisedSeconds = decision.endSeconds();
        span = new SeenSpan(Math.max(onsetSeconds, lastEndSeconds), raisedSeconds);
        earliestSeconds = span.onsetSeconds();
        peakScore = decision.score();
        describe(decision);
      }
      SeenSpan open = span;
      if (open == null) {
        return;
      }
      if (decision.inSeizure() && !rang) {
        // A possible seizure that grows is one event with its alarm, which knows more of it.
        earliestSeconds =
            Math.max(lastEndSeconds, Math.min(earliestSeconds, decision.onsetSeconds()));
        describe(decision);
      }
      open.saw(decision.endSeconds(), windowSeconds);
      peakScore = Math.max(peakScore, decision.score());
      if (!on) {
        close(/* interrupted= */ !open.endAt(offsetSeconds));
      }
    }

    private void describe(Decision decision) {
      rang = decision.inSeizure();
      channels = decision.drivingChannels();
      focus = decision.focus();
    }

    void close(boolean interrupted) {
      if (span != null) {
        lastEndSeconds = span.endSeconds();
        ended.add(
            new Detection(
                earliestSeconds,
                raisedSeconds,
                lastEndSeconds,
                span.blindSeconds(),
                interrupted,
                peakScore,
                channels,
                focus));
        span = null;
      }
    }
  }
}
