package org.ictus.internal.train;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.detect.ContextFeature;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.detect.Machine;
import org.ictus.internal.detect.MachineRunner;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.svm.KernelName;
import org.ictus.internal.svm.Standardiser;
import org.ictus.internal.svm.SvmTrainer;
import org.jspecify.annotations.Nullable;

/**
 * Trains one machine that scores single channels.
 *
 * <p>A seizure's label covers every channel and second, though on the scalp it may show in few of
 * them. So a rough machine first learns from them all, and then picks the channels and moments from
 * which the final one learns.
 */
final class MachineTrainer {
  private static final int ROUGH_ROWS = 1500;
  private static final double ROUGH_SEIZURE_SHARE = 0.4;
  private static final int FINAL_ROWS = 10_000;
  private static final double FINAL_SEIZURE_SHARE = 0.27;

  /** LIBSVM converges slowly with the other kernels, and they predict without the fast path. */
  private static final int SLOW_KERNEL_ROWS = 2000;

  private static final double CLEAREST_CHANNELS = 0.5;
  private static final double CLEAREST_WINDOWS = 0.5;

  /** The spread of a random gain, in natural logarithms of power: heads and amplifiers differ. */
  private static final double GAIN_SPREAD = 0.25;

  /** This share of rows is shown as if its channel were the only one, as it is on a headband. */
  private static final double ALONE_SHARE = 0.1;

  /** Where rows come from. */
  interface Rows {
    /** A whole row that the caller may change, or null if this one is not fit to learn from. */
    double @Nullable [] row(Episode episode, Trace.Window window, int channel, Random random);
  }

  private final Recipe recipe;
  private final List<String> inputs;
  private final Rows source;
  private final Random random;
  private final int[] levelColumns;

  MachineTrainer(Recipe recipe, List<String> inputs, Rows source, long seed) {
    this.recipe = recipe;
    this.inputs = inputs;
    this.source = source;
    random = new Random(seed);
    FrontEnd front = recipe.front();
    levelColumns =
        Machines.columns(
            front, front.features().stream().filter(Recipes.LEVELS.asMatchPredicate()).toList());
  }

  /** Empty if either class has no row. */
  Optional<Machine> train(List<Episode> seizures, List<Episode> backgrounds) {
    boolean fast = recipe.kernel().forFeatures(1).type() == Kernel.Type.GAUSSIAN;
    int rows = fast ? FINAL_ROWS : SLOW_KERNEL_ROWS;
    int seizureRows = (int) (rows * FINAL_SEIZURE_SHARE);
    if (!recipe.scalp()) {
      return fit(
          draw(seizures, seizureRows),
          draw(backgrounds, rows - seizureRows),
          recipe.kernel(),
          recipe.cost());
    }
    int roughSeizureRows = (int) (ROUGH_ROWS * ROUGH_SEIZURE_SHARE);
    return fit(
            draw(seizures, roughSeizureRows),
            draw(backgrounds, ROUGH_ROWS - roughSeizureRows),
            KernelName.MEDIUM_GAUSSIAN,
            1)
        .flatMap(
            rough ->
                fit(
                    drawClearest(seizures, rough, seizureRows),
                    draw(backgrounds, rows - seizureRows),
                    recipe.kernel(),
                    recipe.cost()));
  }

  private List<double[]> draw(List<Episode> episodes, int count) {
    var lottery = new Lottery<double[]>(count, random);
    for (Episode episode : episodes) {
      double weight = episode.weight() / episode.windows().size() / episode.trace().channels.size();
      for (Trace.Window window : episode.windows()) {
        for (int channel : window.usableChannels()) {
          lottery.enter(weight, () -> source.row(episode, window, channel, random));
        }
      }
    }
    return lottery.drawn();
  }

  private List<double[]> drawClearest(List<Episode> seizures, Machine rough, int count) {
    var lottery = new Lottery<double[]>(count, random);
    for (Episode seizure : seizures) {
      var runner =
          new MachineRunner(
              rough, recipe.front().columns(), seizure.trace().channels.size(), Simd.preferred());
      List<Moment> moments =
          seizure.windows().stream()
              .map(window -> clearestChannels(seizure, window, runner))
              .filter(moment -> !moment.rows.isEmpty())
              .sorted(Comparator.comparingDouble(moment -> -moment.clarity))
              .toList();
      int kept = (int) Math.ceil(moments.size() * CLEAREST_WINDOWS);
      for (Moment moment : moments.subList(0, kept)) {
        moment.rows.forEach(
            row -> lottery.enter(seizure.weight() / kept / moment.rows.size(), () -> row));
      }
    }
    return lottery.drawn();
  }

  private record Moment(List<double[]> rows, double clarity) {}

  private Moment clearestChannels(Episode seizure, Trace.Window window, MachineRunner runner) {
    double[][] rows = new double[seizure.trace().channels.size()][];
    boolean[] present = new boolean[rows.length];
    for (int channel : window.usableChannels()) {
      double[] row = source.row(seizure, window, channel, random);
      if (row != null) {
        rows[channel] = row;
        present[channel] = true;
      }
    }
    double[] decisions = runner.decide(rows, present);
    List<Integer> clearest =
        IntStream.range(0, rows.length)
            .filter(channel -> present[channel])
            .boxed()
            .sorted(Comparator.comparingDouble(channel -> -decisions[channel]))
            .limit((long) Math.ceil(rows.length * CLEAREST_CHANNELS))
            .toList();
    return new Moment(
        clearest.stream().map(channel -> rows[channel]).toList(),
        clearest.stream().mapToDouble(channel -> decisions[channel]).average().orElse(0));
  }

  private Optional<Machine> fit(
      List<double[]> seizure, List<double[]> background, KernelName kernel, double cost) {
    if (seizure.isEmpty() || background.isEmpty()) {
      return Optional.empty();
    }
    List<double[]> rows = Stream.concat(seizure.stream(), background.stream()).toList();
    if (recipe.scalp()) {
      rows.forEach(this::vary);
    }
    int[] columns = Machines.columns(recipe.front(), inputs);
    Standardiser scaling =
        Standardiser.fit(
            rows.stream().map(row -> Machines.pick(row, columns)).toArray(double[][]::new));
    double[][] scaled =
        rows.stream().map(row -> Machines.scaled(row, columns, scaling)).toArray(double[][]::new);
    boolean[] positive = new boolean[scaled.length];
    Arrays.fill(positive, 0, seizure.size(), true);
    // With few seizures their rows run out; weight then makes up their usual share.
    double usual = background.size() * FINAL_SEIZURE_SHARE / (1 - FINAL_SEIZURE_SHARE);
    BinarySvm svm =
        new SvmTrainer(kernel.forFeatures(columns.length), cost)
            .train(scaled, positive, Math.max(1, usual / seizure.size()), 1);
    return Optional.of(Machines.assemble(inputs, scaling, svm));
  }

  private void vary(double[] row) {
    double gain = GAIN_SPREAD * random.nextGaussian();
    for (int column : levelColumns) {
      row[column] += gain;
    }
    if (random.nextDouble() < ALONE_SHARE) {
      int column = recipe.front().features().size();
      for (ContextFeature feature : recipe.front().context()) {
        row[column] = feature.alone(row[column]);
        column++;
      }
    }
  }
}
