package org.ictus.internal.scoring.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.SeizureTracker;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.simd.Simd;

/** What a model made of one stretch of a recording: each window's score, and the alarms. */
public final class Run {
  /**
   * One alarm, in seconds from the recording's start.
   *
   * @param raisedSeconds when it began to ring
   * @param clearedSeconds when it stopped, or the end of the run
   * @param seizure the detector's estimate of the seizure itself
   */
  public record Alarm(double raisedSeconds, double clearedSeconds, LabelledEvent seizure) {}

  record Span(double fromSeconds, double toSeconds) {}

  private final AlarmRule rule;
  private final Conditioning shape;
  private final double fromSeconds;
  private final double toSeconds;
  private final List<LabelledEvent> seizures;
  private final List<LabelledEvent> unknownTime;
  private final double[] endSeconds;
  private final double[] scores;
  private final List<Span> blind;

  /** A score of NaN is a window without a usable channel. */
  public Run(
      Model model,
      double fromSeconds,
      double toSeconds,
      List<LabelledEvent> seizures,
      List<LabelledEvent> unknownTime,
      double[] endSeconds,
      double[] scores) {
    rule = model.alarm();
    shape = model.conditioning();
    this.fromSeconds = fromSeconds;
    this.toSeconds = toSeconds;
    this.seizures = seizures;
    this.unknownTime = unknownTime;
    this.endSeconds = endSeconds;
    this.scores = scores;
    blind = blindSpans();
  }

  /** Plays a whole recording through a new detector. */
  public static Run of(Model model, Sensitivity sensitivity, LabelledRecording labelled) {
    Recording recording = labelled.recording();
    DoubleStream.Builder ends = DoubleStream.builder();
    DoubleStream.Builder scores = DoubleStream.builder();
    var detector =
        new Detector(
            model,
            recording.layout(),
            Simd.preferred(),
            decision -> {
              ends.add(decision.endSeconds());
              scores.add(decision.score());
            });
    detector.sensitivity(sensitivity);
    try (SignalReader reader = recording.read()) {
      var block = new SampleBlock();
      while (reader.read(block)) {
        detector.accept(block);
      }
    }
    return new Run(
        model,
        0,
        recording.durationSeconds(),
        labelled.seizures(),
        labelled.unknownTime(),
        ends.build().toArray(),
        scores.build().toArray());
  }

  public double threshold(Sensitivity sensitivity) {
    return rule.thresholds().at(sensitivity);
  }

  public double possibleThreshold(Sensitivity sensitivity) {
    return rule.possibleThreshold(threshold(sensitivity));
  }

  /** The alarms that the model's rule makes of these scores at a threshold. */
  public List<Alarm> alarms(double threshold) {
    var tracker = new SeizureTracker(rule, shape);
    var alarms = new ArrayList<Alarm>();
    double raised = Double.NaN;
    for (int i = 0; i < scores.length; i++) {
      if (i > 0 && endSeconds[i] - endSeconds[i - 1] > 1.5 * shape.hopSeconds()) {
        tracker.interrupt();
      }
      switch (tracker.accept(endSeconds[i], scores[i], threshold)) {
        case STARTED -> raised = endSeconds[i];
        case ENDED ->
            alarms.add(
                alarm(raised, endSeconds[i], tracker.onsetSeconds(), tracker.offsetSeconds()));
        case NONE -> {}
      }
    }
    if (tracker.inSeizure()) {
      alarms.add(alarm(raised, toSeconds, tracker.onsetSeconds(), toSeconds));
    }
    return alarms;
  }

  public Tally tally(double threshold) {
    return Tally.of(seizures, unknownTime, alarms(threshold), fromSeconds, toSeconds, blind);
  }

  /** The counts of many runs together, each at the threshold given for it. */
  public static Tally tally(List<Run> runs, ToDoubleFunction<Run> threshold) {
    return Tally.sum(runs.stream().map(run -> run.tally(threshold.applyAsDouble(run))).toList());
  }

  /** Time without a score, but for the first window's filling and the last unfinished hop. */
  private List<Span> blindSpans() {
    double hop = shape.hopSeconds();
    double[] scored =
        IntStream.range(0, scores.length)
            .filter(i -> !Double.isNaN(scores[i]))
            .mapToDouble(i -> endSeconds[i])
            .toArray();
    if (scored.length == 0) {
      return List.of(new Span(fromSeconds, toSeconds));
    }
    var spans = new ArrayList<Span>();
    double reached = fromSeconds + shape.windowSeconds() - hop;
    for (double end : scored) {
      if (end - reached > 1.5 * hop) {
        spans.add(new Span(reached, end - hop));
      }
      reached = end;
    }
    if (toSeconds - reached > 1.5 * hop) {
      spans.add(new Span(reached, toSeconds));
    }
    return spans;
  }

  private static Alarm alarm(double raised, double cleared, double onset, double offset) {
    return new Alarm(raised, cleared, LabelledEvent.seizure(onset, offset - onset));
  }
}
