package org.ictus.internal.scoring.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.detect.Episodes;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Ruling;
import org.ictus.internal.detect.SeizureTracker;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.detect.Watched;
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

  private final Model model;
  private final AlarmRule rule;
  private final boolean ofNetwork;
  private final Conditioning shape;
  private final double fromSeconds;
  private final double toSeconds;
  private final List<LabelledEvent> seizures;
  private final List<LabelledEvent> unknownTime;
  private final double[] endSeconds;
  private final double[] scores;
  private final List<Period> blind;

  /** A score of NaN is a window without a usable channel. */
  public Run(
      Model model,
      double fromSeconds,
      double toSeconds,
      List<LabelledEvent> seizures,
      List<LabelledEvent> unknownTime,
      double[] endSeconds,
      double[] scores) {
    this.model = model;
    rule = model.alarm();
    ofNetwork = model.network() != null;
    shape = model.conditioning();
    this.fromSeconds = fromSeconds;
    this.toSeconds = toSeconds;
    this.seizures = seizures;
    this.unknownTime = unknownTime;
    this.endSeconds = endSeconds;
    this.scores = scores;
    var watched = new Watched();
    for (int i = 0; i < scores.length; i++) {
      watched.accept(endSeconds[i], scores[i], shape.windowSeconds());
    }
    blind = watched.lapsesIn(new Period(fromSeconds, toSeconds));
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

  /** Whether the scores are an imported network's, which may be on any scale. */
  public boolean isOfNetwork() {
    return ofNetwork;
  }

  /** The score of each window that has one. */
  public DoubleStream scores() {
    return Arrays.stream(scores).filter(Double::isFinite);
  }

  /** Those of the windows in which an alarm would be false. */
  public DoubleStream backgroundScores() {
    return IntStream.range(0, scores.length)
        .filter(i -> Tally.isBackground(endSeconds[i], seizures, unknownTime))
        .mapToDouble(i -> scores[i])
        .filter(Double::isFinite);
  }

  /** The alarms that the model's rule makes of these scores at a threshold. */
  public List<Alarm> alarms(double threshold) {
    var ended = new ArrayList<Episode>();
    Episodes episodes = Episodes.into(ended);
    for (var ruling = new Replay(threshold); ruling.next(); ) {
      episodes.follow(ruling);
    }
    episodes.interrupt(toSeconds);
    return ended.stream()
        .map(
            episode ->
                new Alarm(
                    episode.raisedSeconds(),
                    episode.clearedSeconds(),
                    LabelledEvent.seizure(episode.onsetSeconds(), episode.durationSeconds())))
        .toList();
  }

  public Tally tally(double threshold) {
    return Tally.of(seizures, unknownTime, alarms(threshold), fromSeconds, toSeconds, blind);
  }

  /** The counts of many runs together, each at the threshold given for it. */
  public static Tally tally(List<Run> runs, ToDoubleFunction<Run> threshold) {
    return Tally.sum(runs.stream().map(run -> run.tally(threshold.applyAsDouble(run))).toList());
  }

  /** The alarm rule, run again over the scores. */
  private final class Replay implements Ruling {
    private final SeizureTracker tracker = new SeizureTracker(model);
    private final double threshold;
    private SeizureTracker.Change change = SeizureTracker.Change.NONE;
    private int at = -1;

    Replay(double threshold) {
      this.threshold = threshold;
    }

    boolean next() {
      if (++at == scores.length) {
        return false;
      }
      if (at > 0 && endSeconds[at] - endSeconds[at - 1] > 1.5 * shape.hopSeconds()) {
        tracker.interrupt();
      }
      change = tracker.accept(endSeconds[at], scores[at], threshold);
      return true;
    }

    @Override
    public double endSeconds() {
      return endSeconds[at];
    }

    @Override
    public double windowSeconds() {
      return shape.windowSeconds();
    }

    @Override
    public double score() {
      return scores[at];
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
    public void forgetSeizure() {
      tracker.assume(false);
    }
  }
}
