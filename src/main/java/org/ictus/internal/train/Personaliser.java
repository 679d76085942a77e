package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Classifier;
import org.ictus.internal.detect.ContextFeature;
import org.ictus.internal.detect.Machine;
import org.ictus.internal.detect.MachineRunner;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Pooling;
import org.ictus.internal.detect.Provenance;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.svm.Standardiser;
import org.jspecify.annotations.Nullable;

/** Gives a base model a personal layer, learned from one patient's traces. */
final class Personaliser {
  private static final int SEIZURE_ROWS = 1500;
  private static final int HARDEST_BACKGROUND_ROWS = 2000;
  private static final int OTHER_BACKGROUND_ROWS = 1500;

  /** The point of a personal model is an early alarm, so it learns each seizure's beginning. */
  private static final double LEARNED_SECONDS = 40;

  /** An onset that was confirmed from an alarm, and not moved, is late. */
  private static final double UNSURE_BEFORE_SECONDS = 10;

  private static final double EARLY_SECONDS = 10;
  private static final double EARLY_COST = 1.5;
  private static final double SEIZURE_COST = 0.5;
  private static final double BACKGROUND_COST = 1.5;
  private static final double FILLED_SHARE = 0.25;
  private static final double INVOLVED_CHANNELS = 1 / 3.0;

  /** Steps on the head's map that count as one standard deviation; C3 to Cz is 2. */
  private static final double PLACE_STEP = 2;

  /** In each input. Wider, and one false alarm would silence seizures that only resemble it. */
  private static final double REACH_DEVIATIONS = 0.5;

  private static final double NEWEST_WEIGHT = 0.5;

  /** The threshold is this share of what the patient's seizures score, within the two bounds. */
  private static final double THRESHOLD_SHARE = 0.5;

  private static final double LOWEST_THRESHOLD = 0.45;
  private static final double HIGHEST_THRESHOLD = 0.9;

  private record Sample(
      Trace.Window window, int channel, double baseDecision, double target, double cost) {}

  private final Model base;
  private final long seed;

  /** The base's decisions by channel, kept from fold to fold. */
  private final Map<Trace.Window, double[]> decisions = new HashMap<>();

  /** A base that is personal already loses its personal layer. */
  Personaliser(Model base, long seed) {
    this.base =
        new Model(
            base.name(),
            base.front(),
            base.classifier().withoutPersonal(),
            base.pooling(),
            base.alarm(),
            base.trainedOn());
    this.seed = seed;
  }

  /** Empty if the traces hold no usable background. */
  Optional<Model> fit(List<Trace> traces, Provenance provenance) {
    var random = new Random(seed);
    traces.forEach(this::decide);
    List<Sample> background = background(traces, random);
    if (background.isEmpty()) {
      return Optional.empty();
    }
    List<Sample> seizures = seizures(traces, random);
    Machine correction =
        correction(Stream.concat(seizures.stream(), background.stream()).toList(), random);
    // Knowing the patient's seizures, it can decide sooner and ask for more.
    boolean sharpen = !seizures.isEmpty() && base.pooling().newestWeight() < NEWEST_WEIGHT;
    Pooling pooling = base.pooling();
    AlarmRule alarm =
        sharpen ? Recipes.movedTo(base.alarm(), threshold(seizures, correction)) : base.alarm();
    return Optional.of(
        new Model(
            "personal",
            base.front(),
            base.classifier().withPersonal(correction, fallback(alarm)),
            sharpen
                ? new Pooling(NEWEST_WEIGHT, pooling.channelShare(), pooling.minChannels())
                : pooling,
            alarm,
            provenance));
  }

  /** Null if the rule leaves no room for a possible seizure that is not an alarm. */
  private Classifier.@Nullable Fallback fallback(AlarmRule own) {
    double possible = own.possibleThreshold();
    double high = own.thresholds().high();
    return possible >= high
        ? null
        : new Classifier.Fallback(
            base.pooling(),
            Numbers.rounded(possible - base.alarm().possibleThreshold(), 6),
            Numbers.rounded((possible + high) / 2, 6));
  }

  private double threshold(List<Sample> seizures, Machine correction) {
    var runner = new MachineRunner(correction, base.front().columns(), 1, Simd.preferred());
    boolean[] usable = {true};
    double typical =
        seizures.stream()
            .mapToDouble(
                s ->
                    s.baseDecision
                        + runner.decide(new double[][] {s.window.row(s.channel)}, usable)[0])
            .average()
            .orElseThrow();
    return Numbers.rounded(
        Math.max(LOWEST_THRESHOLD, Math.min(HIGHEST_THRESHOLD, THRESHOLD_SHARE * typical)), 2);
  }

  private void decide(Trace trace) {
    Trace.stopIfInterrupted();
    Trace.Replay replay = trace.new Replay(base);
    trace.windows.forEach(
        window -> decisions.computeIfAbsent(window, w -> replay.decide(w).clone()));
  }

  private double decision(Trace.Window window, int channel) {
    return Objects.requireNonNull(decisions.get(window))[channel];
  }

  /** What the base scores highest is never sampled away: those are the false alarms. */
  private List<Sample> background(List<Trace> traces, Random random) {
    var all = new ArrayList<Sample>();
    for (Trace trace : traces) {
      for (Trace.Window window : sureBackground(trace)) {
        for (int channel : window.usableChannels()) {
          all.add(new Sample(window, channel, decision(window, channel), -1, BACKGROUND_COST));
        }
      }
    }
    all.sort(Comparator.comparingDouble(sample -> -sample.baseDecision));
    Collections.shuffle(
        all.subList(Math.min(all.size(), HARDEST_BACKGROUND_ROWS), all.size()), random);
    return all.subList(0, Math.min(all.size(), HARDEST_BACKGROUND_ROWS + OTHER_BACKGROUND_ROWS));
  }

  private static List<Trace.Window> sureBackground(Trace trace) {
    return trace.background().stream()
        .filter(
            window ->
                trace.seizures().stream()
                    .mapToDouble(seizure -> seizure.onsetSeconds() - window.endSeconds)
                    .noneMatch(ahead -> ahead >= 0 && ahead < UNSURE_BEFORE_SECONDS))
        .toList();
  }

  private List<Sample> seizures(List<Trace> traces, Random random) {
    var lottery = new Lottery<Sample>(SEIZURE_ROWS, random);
    for (Trace trace : traces) {
      for (LabelledEvent seizure : trace.excerpt.seizures()) {
        List<Trace.Window> windows =
            trace.during(seizure, FILLED_SHARE).stream()
                .filter(window -> window.endSeconds <= seizure.onsetSeconds() + LEARNED_SECONDS)
                .toList();
        for (int channel : involvedChannels(trace, windows)) {
          for (Trace.Window window : windows) {
            double cost =
                window.endSeconds < seizure.onsetSeconds() + EARLY_SECONDS
                    ? EARLY_COST
                    : SEIZURE_COST;
            if (window.usable(channel)) {
              lottery.enter(
                  cost, () -> new Sample(window, channel, decision(window, channel), 1, cost));
            }
          }
        }
      }
    }
    return lottery.drawn();
  }

  /** The channels that the base finds most like a seizure over these windows. */
  private List<Integer> involvedChannels(Trace trace, List<Trace.Window> windows) {
    int channels = trace.channels.size();
    double[] means = new double[channels];
    Arrays.setAll(
        means,
        channel ->
            windows.stream()
                .mapToDouble(w -> decision(w, channel))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NEGATIVE_INFINITY));
    return IntStream.range(0, channels)
        .boxed()
        .sorted(Comparator.comparingDouble(channel -> -means[channel]))
        .limit(
            Math.max(base.pooling().minChannels(), (int) Math.ceil(channels * INVOLVED_CHANNELS)))
        .toList();
  }

  private Machine correction(List<Sample> samples, Random random) {
    List<String> inputs = base.front().columns();
    int[] columns = Machines.columns(base.front(), inputs);
    Standardiser scaling = scaling(inputs, samples);
    List<Correction.Example> examples =
        samples.stream()
            .map(
                s ->
                    new Correction.Example(
                        Machines.scaled(s.window.row(s.channel), columns, scaling),
                        s.target,
                        s.baseDecision,
                        s.cost))
            .toList();
    return Machines.assemble(
        inputs,
        scaling,
        Correction.fit(
            examples, Kernel.gaussian(REACH_DEVIATIONS * Math.sqrt(inputs.size())), random));
  }

  /**
   * The base's scaling where it has one, since one patient's few minutes may hardly vary; a feature
   * that it reads only as a change takes that change's spread.
   */
  private Standardiser scaling(List<String> inputs, List<Sample> samples) {
    Standardiser own =
        Standardiser.fit(
            samples.stream().map(s -> s.window.row(s.channel)).toArray(double[][]::new));
    for (int k = 0; k < inputs.size(); k++) {
      for (Machine machine : base.classifier().machines()) {
        int same = machine.inputs().indexOf(inputs.get(k));
        int change =
            machine
                .inputs()
                .indexOf(new ContextFeature(ContextFeature.Kind.CHANGE, inputs.get(k)).name());
        if (same >= 0) {
          own.means()[k] = machine.scaling().means()[same];
          own.deviations()[k] = machine.scaling().deviations()[same];
          break;
        }
        if (change >= 0) {
          own.deviations()[k] = machine.scaling().deviations()[change];
        }
      }
      if (inputs.get(k).startsWith(ContextFeature.Kind.PLACE.id())) {
        own.means()[k] = 0;
        own.deviations()[k] = PLACE_STEP;
      }
    }
    return own;
  }
}
