package org.ictus.internal.train;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ictus.internal.detect.Machine;
import org.ictus.internal.svm.SparseSvmTrainer;
import org.ictus.internal.svm.Standardiser;
import org.jspecify.annotations.Nullable;

/** Trains the scalp recipe's machine: a few support vectors, learned from whole windows. */
final class PooledTrainer {
  private static final int SUPPORT_VECTORS = 32;
  private static final int BATCH_WINDOWS = 128;
  private static final int MIN_STEPS = 100;

  /** More steps, like more vectors, fit the training patients better and new ones worse. */
  private static final int MAX_STEPS = 1200;

  private static final int WINDOWS_A_STEP = 30;
  private static final int STEPS_A_VECTOR = 8;
  private static final int SCALING_WINDOWS = 1000;

  /** Much of a labelled seizure shows nothing on the scalp, so no such window may pull hard. */
  private static final double DOUBTFUL_PULL = 1;

  private static final double SURE_PULL = 3;

  private final Recipe recipe;
  private final List<String> inputs;
  private final int[] columns;
  private final WindowRows source;
  private final Random random;

  private record Drawn(Episode episode, Trace.Window window, List<double[]> rows) {}

  PooledTrainer(Recipe recipe, List<String> inputs, WindowRows source, long seed) {
    this.recipe = recipe;
    this.inputs = inputs;
    this.source = source;
    columns = Machines.columns(recipe.front(), inputs);
    random = new Random(seed);
  }

  Machine train(List<Episode> episodes) {
    var urn = new Urn<>(episodes, Episode::weight);
    List<double[]> sample =
        drawn(urn).limit(SCALING_WINDOWS).flatMap(window -> window.rows.stream()).toList();
    Standardiser scaling = Standardiser.fit(sample.toArray(double[][]::new));
    sample.forEach(row -> Machine.scale(row, scaling, Machines.INPUT_LIMIT));
    int windows = episodes.stream().mapToInt(episode -> episode.windows().size()).sum();
    int steps = Math.min(MAX_STEPS, MIN_STEPS + windows / WINDOWS_A_STEP);
    var trainer =
        new SparseSvmTrainer(
            random
                .ints(Math.min(SUPPORT_VECTORS, steps / STEPS_A_VECTOR), 0, sample.size())
                .mapToObj(sample::get)
                .toList());

    for (int step = 0; step < steps; step++) {
      Trace.stopIfInterrupted();
      trainer.step(
          drawn(urn).limit(BATCH_WINDOWS).map(window -> bag(window, scaling)).toList(),
          (double) step / steps);
    }
    return Machines.assemble(inputs, scaling, trainer.svm(), trainer.emphasis());
  }

  private Stream<Drawn> drawn(Urn<Episode> urn) {
    return Stream.generate(
        () -> {
          Episode episode = urn.draw(random);
          return measured(episode, episode.windows().get(random.nextInt(episode.windows().size())));
        });
  }

  private Drawn measured(Episode episode, Trace.Window window) {
    return new Drawn(
        episode,
        window,
        source.of(episode, window, random).stream()
            .map(row -> Machines.pick(row, columns))
            .toList());
  }

  /** The same moment with a smaller discharge, if that was made and can be scored. */
  private SparseSvmTrainer.@Nullable Bag lesser(Drawn drawn, Standardiser scaling) {
    Trace smaller = drawn.episode.trace().smaller;
    if (smaller == null) {
      return null;
    }
    Trace.Window window = smaller.windows.get(drawn.episode.trace().windows.indexOf(drawn.window));
    return window.usableChannels().length == 0
        ? null
        : bag(
            measured(new Episode(smaller, drawn.episode.seizure(), List.of(window), 1), window),
            scaling);
  }

  private SparseSvmTrainer.Bag bag(Drawn window, Standardiser scaling) {
    window.rows.forEach(row -> Machine.scale(row, scaling, Machines.INPUT_LIMIT));
    Overlay.Added added = window.episode.trace().added;
    boolean seizure = window.episode.seizure() != null;
    return new SparseSvmTrainer.Bag(
        window.rows.toArray(double[][]::new),
        recipe.pooling().channelsOf(window.rows.size()),
        !seizure ? -1 : added == null ? 1 : added.margin(),
        seizure && added == null ? DOUBTFUL_PULL : SURE_PULL,
        lesser(window, scaling));
  }
}
