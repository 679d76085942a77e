package org.ictus.internal.train;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Classifier;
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
  private static final double CAUTION = 0.6;
  private static final double CHANGE_FROM_SECONDS = 2;
  private static final double CHANGE_FULL_SECONDS = 20;
  private static final int CALIBRATION_FOLDS = 3;

  /**
   * A trained model.
   *
   * @param heldOut the counts at each sensitivity on the people who chose the thresholds, each
   *     scored by a model that had not seen them; empty if the thresholds were not calibrated
   */
  public record Result(Model model, Map<Sensitivity, Tally> heldOut) {}

  /** How often {@link #train} reports a step. */
  public int steps() {
    return 1 + (recipe.calibrated() ? CALIBRATION_FOLDS : 0);
  }

  public Result train(Corpus corpus, Runnable onStep) {
    Model model = fit(corpus, corpus.provenance(seed, null)).orElseThrow(() -> lacking(corpus));
    onStep.run();
    List<Run> runs = recipe.calibrated() ? heldOutRuns(corpus, onStep) : List.of();
    if (!Calibration.canUse(runs)) {
      return new Result(model, Map.of());
    }
    AlarmRule.Thresholds thresholds = Calibration.choose(runs);
    var heldOut = new EnumMap<Sensitivity, Tally>(Sensitivity.class);
    for (Sensitivity sensitivity : Sensitivity.values()) {
      heldOut.put(sensitivity, Run.tally(runs, run -> thresholds.at(sensitivity)));
    }
    return new Result(model.withAlarm(model.alarm().withThresholds(thresholds)), heldOut);
  }

  List<Run> heldOutRuns(Corpus corpus, Runnable onStep) {
    Map<String, Integer> folds =
        Folds.deal(corpus.recordings(), Origin::splitGroup, CALIBRATION_FOLDS, seed);
    return IntStream.range(0, CALIBRATION_FOLDS)
        .parallel()
        .mapToObj(
            fold -> {
              Predicate<LabelledRecording> heldOut =
                  r -> Objects.equals(folds.get(r.origin().splitGroup()), fold);
              List<Trace> tests = corpus.from(heldOut).real();
              List<Run> runs =
                  fit(corpus.from(heldOut.negate()), Provenance.NONE).stream()
                      .flatMap(model -> tests.stream().map(trace -> trace.run(model)))
                      .toList();
              onStep.run();
              return runs;
            })
        .flatMap(List::stream)
        .toList();
  }

  Optional<Model> fit(Corpus corpus, Provenance provenance) {
    if (Episode.seizures(corpus.real()).isEmpty()) {
      return Optional.empty();
    }
    List<Episode> seizures = Episode.seizures(corpus.traces());
    List<Episode> backgrounds = Episode.backgrounds(corpus.traces());
    return new MachineTrainer(
            recipe,
            recipe.generalInputs(),
            (episode, window, channel, random) -> window.row(channel),
            seed)
        .train(seizures, backgrounds)
        .map(general -> new Classifier(general, change(corpus, seizures, backgrounds), null))
        .map(
            classifier ->
                new Model(
                    recipe.name(),
                    recipe.front(),
                    classifier,
                    recipe.pooling(),
                    recipe.alarm(),
                    provenance));
  }

  private Classifier.@Nullable Change change(
      Corpus corpus, List<Episode> seizures, List<Episode> backgrounds) {
    if (recipe.changeInputs().isEmpty()) {
      return null;
    }
    return new MachineTrainer(
            recipe,
            recipe.changeInputs(),
            new Rebaser(recipe.front(), corpus.real())::row,
            seed + 1)
        .train(seizures, backgrounds)
        .map(
            machine ->
                new Classifier.Change(
                    machine,
                    CHANGE_WEIGHT,
                    VETO,
                    CAUTION,
                    CHANGE_FROM_SECONDS,
                    CHANGE_FULL_SECONDS))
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
