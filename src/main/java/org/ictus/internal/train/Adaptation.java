package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Provenance;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.scoring.trial.Fingerprints;
import org.ictus.internal.scoring.trial.Folds;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.scoring.trial.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Makes a patient's own model from a base model and some of their labelled EEG. It runs on the
 * calling thread, and an interrupt ends it with a {@code CancellationException}.
 */
public final class Adaptation {
  /** Half floats: 80 MB, since it may run inside a monitor. */
  private static final long BUDGET = 40_000_000;

  private static final int MAX_FOLDS = 4;
  private static final double SLOWER_SECONDS = 5;

  /** The old and the new model on recordings that neither had learned from. */
  public record Comparison(Tally before, Tally after) {
    public Map<String, Object> json() {
      return new TreeMap<>(
          Map.of("before", before.json(), "after", after.json(), "worse", worse()));
    }

    /** Fewer seizures caught, more false starts added than seizures, or later for no gain. */
    public boolean worse() {
      int gained = after.caught() - before.caught();
      int added = after.falseStarts() - before.falseStarts();
      boolean later = after.medianDelaySeconds() > before.medianDelaySeconds() + SLOWER_SECONDS;
      return gained < 0 || added > gained || (later && gained == 0 && added == 0);
    }
  }

  /**
   * The personal model, and how it compares with its base.
   *
   * @param comparison null if there is too little EEG to tell
   */
  public record Result(Model model, @Nullable Comparison comparison) {
    /** The comparison, as sentences for the user. */
    public List<String> summary() {
      if (comparison == null) {
        return List.of(
            "There is too little EEG to tell whether the new model is better: that takes two or"
                + " more recordings, and a seizure or false alarm that the old model has not seen.");
      }
      var lines = new ArrayList<String>();
      lines.add("On recordings that neither model learned from:");
      lines.add("Old model: " + comparison.before.phrase() + ".");
      lines.add("New model: " + comparison.after.phrase() + ".");
      if (comparison.after.seizures() == 0) {
        lines.add("They hold no seizure, so this does not show what the new model would catch.");
      }
      if (comparison.worse()) {
        lines.add("Warning: the new model did worse than the old one.");
      }
      return lines;
    }
  }

  private final Model base;
  private final long seed;
  private final Corpus corpus;
  private final Personaliser personaliser;

  /** Reads the recordings, or a sample if they are too long. */
  public Adaptation(Model base, List<LabelledRecording> recordings, long seed) {
    this.base = base;
    this.seed = seed;
    corpus =
        new Corpus(
            Excerpt.choose(recordings, base.front(), BUDGET, seed).stream()
                .map(excerpt -> new Trace(excerpt, base.front(), null))
                .toList());
    personaliser = new Personaliser(base, seed);
  }

  /** Learns from all the data, and compares. A personal base has its personal layer replaced. */
  public static Result run(Model base, DataSets data, long seed) {
    return run(base, data, seed, base, Sensitivity.NORMAL);
  }

  /** The same, but the new model is compared with the one in use, and at this alarm level. */
  public static Result run(Model base, DataSets data, long seed, Model inUse, Sensitivity level) {
    var adaptation =
        new Adaptation(base, TrainingData.of(data, base.conditioning()).recordings(), seed);
    Model model =
        adaptation
            .from(recording -> true)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "A personal model needs some of the patient's usable background EEG, and these"
                            + " recordings hold none. Add a minute or more without a seizure."));
    return new Result(model, adaptation.compare(inUse, level));
  }

  /** Refuses to adapt a personal model without every recording that it learned its patient from. */
  public static void requireNothingForgotten(
      String name, Model base, List<LabelledRecording> recordings) {
    Provenance learned = base.trainedOn();
    if (base.classifier().personal() == null) {
      return;
    }
    // Before format 3 a model did not say which of the recordings that it knew were its patient's.
    List<String> own = Objects.requireNonNullElse(learned.personal(), learned.fingerprints());
    int wanted = learned.personal() == null ? learned.recordings() : own.size();
    long missing =
        wanted
            - recordings.stream()
                .map(r -> Fingerprints.ofSignal(r.recording()))
                .distinct()
                .filter(own::contains)
                .count();
    if (missing > 0) {
      throw new BadInputException(
          ("%s has learned its patient from %s. DATA lacks %d of those recordings, and what they taught would be forgotten."
                  + " Give them too, or start afresh with --adapt and the general model.")
              .formatted(name, learned.phrase(), missing));
    }
  }

  /** A model from some of the recordings; empty if they hold no usable background. */
  public Optional<Model> from(Predicate<LabelledRecording> wanted) {
    Corpus part = corpus.from(wanted);
    return personaliser.fit(part.traces(), part.provenance(seed, base));
  }

  private @Nullable Comparison compare(Model inUse, Sensitivity level) {
    Map<String, Integer> folds = Folds.deal(corpus.recordings(), Origin::record, MAX_FOLDS, seed);
    var seen = new HashSet<>(base.trainedOn().fingerprints());
    seen.addAll(inUse.trainedOn().fingerprints());
    var before = new ArrayList<Run>();
    var after = new ArrayList<Run>();
    for (int fold : new TreeSet<>(folds.values())) {
      Predicate<LabelledRecording> heldOut =
          r -> Objects.equals(folds.get(r.origin().record()), fold);
      List<Trace> tests =
          corpus
              .from(heldOut.and(r -> !seen.contains(Fingerprints.ofSignal(r.recording()))))
              .traces();
      Optional<Model> model =
          tests.isEmpty()
              ? Optional.empty()
              : personaliser.fit(corpus.from(heldOut.negate()).traces(), Provenance.NONE);
      if (model.isPresent()) {
        tests.forEach(trace -> before.add(trace.run(inUse)));
        tests.forEach(trace -> after.add(trace.run(model.get())));
      }
    }
    var comparison =
        new Comparison(
            Run.tally(before, run -> run.threshold(level)),
            Run.tally(after, run -> run.threshold(level)));
    boolean telling =
        comparison.before.seizures()
                + comparison.before.falseStarts()
                + comparison.after.falseStarts()
            > 0;
    return telling ? comparison : null;
  }
}
