package org.ictus.internal.train;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Classifier;
import org.ictus.internal.detect.ContextFeature;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Provenance;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.scoring.trial.Folds;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.scoring.trial.Tally;
import org.jspecify.annotations.Nullable;

/** Makes a general model from a corpus. The same corpus and seed give the same model. */
public record Trainer(Recipe recipe, long seed) {
  private static final double CHANGE_WEIGHT = 0.7;
  private static final double VETO = 1;
  private static final double CAUTION = 0.35;
  private static final double CHANGE_FROM_SECONDS = 2;
  private static final double CHANGE_FULL_SECONDS = 20;
  private static final double HELD_FROM_SECONDS = 30;

  /** From well on the background's side to well above any threshold. */
  private static final Classifier.Definition DEFINITION =
      new Classifier.Definition(3, 1.6, /* drop= */ 1.5);

  private static final int CALIBRATION_FOLDS = 4;

  /**
   * A trained model.
   *
   * @param heldOut the counts at each sensitivity, and of possible seizures, on the people who
   *     chose the thresholds, each scored by a model that had not seen them; empty if the
   *     thresholds were not calibrated
   */
  public record Result(Model model, Map<String, Tally> heldOut) {}

  /** How often {@link #train} reports a step. */
  public int steps() {
    return 1 + (recipe.calibrated() ? CALIBRATION_FOLDS : 0);
  }

  public Result train(Corpus corpus, Runnable onStep) {
    Model model = fit(corpus, corpus.provenance(seed, null)).orElseThrow(() -> lacking(corpus));
    onStep.run();
    Map<String, List<Run>> bySet =
        recipe.calibrated() && Calibration.isEnough(model.trainedOn().backgroundHours())
            ? heldOutRuns(corpus, onStep)
            : Map.of();
    List<Run> runs = bySet.values().stream().flatMap(List::stream).toList();
    if (!Calibration.canUse(runs)) {
      return new Result(model, Map.of());
    }
    AlarmRule rule = Calibration.choose(model.alarm(), bySet.values());
    var heldOut = new LinkedHashMap<String, Tally>();
    for (Sensitivity sensitivity : Sensitivity.values()) {
      heldOut.put(sensitivity.id(), Run.tally(runs, run -> rule.thresholds().at(sensitivity)));
    }
    heldOut.put("possible", Run.tally(runs, run -> rule.possibleThreshold()));
    return new Result(model.withAlarm(rule), heldOut);
  }

  /**
   * By data set. A laboratory that a model has met hides what a new one does, so folds are by site.
   */
  private Map<String, List<Run>> heldOutRuns(Corpus corpus, Runnable onStep) {
    Function<Origin, String> siteOf = Folds.bySite(corpus.recordings());
    Map<String, Integer> folds = Folds.deal(corpus.recordings(), siteOf, CALIBRATION_FOLDS, seed);
    return IntStream.range(0, CALIBRATION_FOLDS)
        .parallel()
        .mapToObj(
            fold -> {
              Predicate<LabelledRecording> heldOut =
                  r -> Objects.equals(folds.get(siteOf.apply(r.origin())), fold);
              List<Trace> tests = corpus.from(heldOut).real();
              List<Map.Entry<String, Run>> runs =
                  fit(corpus.from(heldOut.negate()), Provenance.NONE).stream()
                      .flatMap(
                          model ->
                              tests.stream()
                                  .map(
                                      trace ->
                                          Map.entry(
                                              trace.excerpt.source().origin().dataSet(),
                                              trace.run(model))))
                      .toList();
              onStep.run();
              return runs;
            })
        .flatMap(List::stream)
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey,
                TreeMap::new,
                Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  Optional<Model> fit(Corpus corpus, Provenance provenance) {
    List<Episode> episodes = Episode.of(corpus.traces(), (episode, window) -> true);
    if (episodes.stream()
        .noneMatch(episode -> episode.seizure() != null && episode.trace().added == null)) {
      return Optional.empty();
    }
    return new MachineTrainer(recipe, recipe.generalInputs(), WindowRows.MEASURED, seed)
        .train(episodes)
        .map(
            general ->
                new Model(
                    recipe.name(),
                    recipe.front(),
                    new Classifier(general, change(corpus), null, definition(), null),
                    recipe.pooling(),
                    recipe.alarm(),
                    provenance));
  }

  private Classifier.@Nullable Definition definition() {
    return recipe.front().context().contains(ContextFeature.DEFINED_SEIZURE) ? DEFINITION : null;
  }

  private Classifier.@Nullable Change change(Corpus corpus) {
    if (recipe.changeInputs().isEmpty()) {
      return null;
    }
    var rebaser = new Rebaser(recipe.front(), corpus.real());
    return new MachineTrainer(recipe, recipe.changeInputs(), rebaser, seed + 1)
        .train(Episode.of(corpus.traces(), rebaser::serves))
        .map(
            machine ->
                new Classifier.Change(
                    machine,
                    CHANGE_WEIGHT,
                    VETO,
                    CAUTION,
                    CHANGE_FROM_SECONDS,
                    CHANGE_FULL_SECONDS,
                    HELD_FROM_SECONDS))
        .orElse(null);
  }

  private BadInputException lacking(Corpus corpus) {
    Provenance held = corpus.provenance(seed, null);
    return new BadInputException(
        ("Training needs usable %s s windows of both seizure and background, but the %s training"
                + " recording(s) hold %s seizure(s) and %s h of background. Add recordings, or use"
                + " 'train --adapt' for a personal model.")
            .formatted(
                Numbers.fixed(recipe.front().conditioning().windowSeconds(), 1),
                held.recordings(),
                held.seizures(),
                Numbers.fixed(held.backgroundHours(), 2)));
  }
}
