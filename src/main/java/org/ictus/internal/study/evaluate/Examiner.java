package org.ictus.internal.study.evaluate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.LeftOut;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.scoring.trial.Fingerprints;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.study.Progress;
import org.ictus.internal.train.TrainingData;
import org.jspecify.annotations.Nullable;

/** Plays recordings through detectors, and gathers the results. Any thread may call it. */
public final class Examiner {
  private static final double SHORT_BACKGROUND_HOURS = 24;

  private final Sensitivity sensitivity;
  private final long seed;
  private final PrintWriter err;
  private final Map<Path, Trial> trials = new TreeMap<>();
  private final Map<Path, LeftOut> leftOut = new TreeMap<>();
  private final Set<String> warnings = new TreeSet<>();

  /** Progress goes to {@code err}. */
  public Examiner(Sensitivity sensitivity, long seed, PrintWriter err) {
    this.sensitivity = sensitivity;
    this.seed = seed;
    this.err = err;
  }

  /** Scores a finished model, with this as its normal threshold if one is given. */
  public Evaluation score(Model model, @Nullable Double threshold, DataSets data) {
    new OperatingPoint(sensitivity, threshold).requireSuits(model);
    Model tuned = threshold == null ? model : model.withAlarm(model.alarm().withNormal(threshold));
    List<LabelledRecording> recordings = admit(TrainingData.scorable(data, model.conditioning()));
    warnIfSeen(model, recordings);
    try (Progress progress = progress(recordings.size())) {
      recordings.parallelStream()
          .forEach(
              recording -> {
                test(recording, tuned, null);
                progress.step();
              });
    }
    return finish(
        "every recording is scored by the model '"
            + model.name()
            + "'"
            + (threshold == null ? "" : ", at a threshold of " + Numbers.plain(threshold)),
        null,
        ModelFile.hash(model));
  }

  /** Whether a model has learned from this recording, or from its subject. */
  static boolean knows(Model model, LabelledRecording recording) {
    return knowsSignal(model, recording) || knowsPerson(model, recording);
  }

  long seed() {
    return seed;
  }

  Progress progress(long steps) {
    return Progress.start(err, "Evaluating", steps);
  }

  synchronized List<LabelledRecording> admit(TrainingData data) {
    data.leftOut().forEach(file -> leftOut.put(file.file(), file));
    return data.recordings();
  }

  synchronized void leaveOut(LabelledRecording recording, String why) {
    Path file = recording.recording().path();
    leftOut.put(file, new LeftOut(file, file + " " + why));
  }

  synchronized void warn(String warning) {
    warnings.add(warning);
  }

  void test(LabelledRecording recording, Model model, @Nullable Model base) {
    try {
      var trial =
          new Trial(
              recording,
              Run.of(model, sensitivity, recording),
              base == null ? null : Run.of(base, sensitivity, recording));
      synchronized (this) {
        trials.put(recording.recording().path(), trial);
      }
    } catch (BadInputException unreadable) {
      leaveOut(recording, "could not be read to its end: " + unreadable.getMessage());
    }
  }

  /** What {@link #score} has found to warn of in the recordings themselves. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  void warnIfSeen(Model model, List<LabelledRecording> recordings) {
    long same = recordings.stream().filter(r -> knowsSignal(model, r)).count();
    long samePeople = recordings.stream().filter(r -> knows(model, r)).count() - same;
    if (same > 0) {
      warn(
          "The model was calibrated or trained on %s of these %s recordings, so the figures flatter it. Use other data, or --split."
              .formatted(same, recordings.size()));
    }
    if (samePeople > 0) {
      warn(
          "%s of these %s recordings are of subjects that the model was trained on, going by their labels, so the figures do not hold for new patients."
              .formatted(samePeople, recordings.size()));
    }
  }

  synchronized Evaluation finish(String method, @Nullable Split split, @Nullable String modelHash) {
    if (trials.isEmpty()) {
      throw new BadInputException(
          "No recording could be scored. "
              + leftOut.values().stream().map(LeftOut::reason).findFirst().orElse(""));
    }
    double hours =
        trials.values().stream().mapToDouble(t -> t.tally(sensitivity).backgroundHours()).sum();
    var all = new ArrayList<>(warnings);
    if (hours < SHORT_BACKGROUND_HOURS) {
      all.add(
          "The background lasts "
              + Numbers.fixed(hours, 2)
              + " h, so a daily false-alarm rate is an extrapolation.");
    }
    return new Evaluation(
        method,
        split,
        modelHash,
        seed,
        sensitivity,
        List.copyOf(trials.values()),
        List.copyOf(leftOut.values()),
        all);
  }

  private static boolean knowsSignal(Model model, LabelledRecording recording) {
    return model.trainedOn().fingerprints().contains(Fingerprints.ofSignal(recording.recording()));
  }

  private static boolean knowsPerson(Model model, LabelledRecording recording) {
    return Fingerprints.ofPerson(recording.origin())
        .filter(model.trainedOn().fingerprints()::contains)
        .isPresent();
  }
}
