package org.ictus.internal.train;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.detect.Machine;
import org.ictus.internal.detect.MachineRunner;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.svm.KernelName;
import org.ictus.internal.svm.Standardiser;
import org.ictus.internal.svm.SvmTrainer;
import org.jspecify.annotations.Nullable;

/** Trains one machine that scores single channels. */
final class MachineTrainer {
  private static final int ROWS = 10_000;
  private static final double SEIZURE_SHARE = 0.27;

  /** LIBSVM converges slowly with the other kernels, and they predict without the fast path. */
  private static final int SLOW_KERNEL_ROWS = 2000;

  private final Recipe recipe;
  private final List<String> inputs;
  private final WindowRows source;
  private final long seed;
  private final Random random;

  MachineTrainer(Recipe recipe, List<String> inputs, WindowRows source, long seed) {
    this.recipe = recipe;
    this.inputs = inputs;
    this.seed = seed;
    this.source = recipe.scalp() ? source.atRandomGains(recipe.front()) : source;
    random = new Random(seed);
  }

  /**
   * Empty if either class has no episode. LIBSVM learns from single rows, so for a kernel that
   * needs it, the pooled machine first picks the channels in which each seizure shows.
   */
  Optional<Machine> train(List<Episode> episodes) {
    List<Episode> seizures =
        episodes.stream().filter(episode -> episode.seizure() != null).toList();
    List<Episode> backgrounds =
        episodes.stream().filter(episode -> episode.seizure() == null).toList();
    if (seizures.isEmpty() || backgrounds.isEmpty()) {
      return Optional.empty();
    }
    Machine pooled =
        recipe.scalp() ? new PooledTrainer(recipe, inputs, source, seed).train(episodes) : null;
    if (pooled != null && recipe.kernel() == KernelName.MEDIUM_GAUSSIAN) {
      return Optional.of(pooled);
    }
    int rows =
        recipe.kernel().forFeatures(1).type() == Kernel.Type.GAUSSIAN ? ROWS : SLOW_KERNEL_ROWS;
    int seizureRows = (int) (rows * SEIZURE_SHARE);
    return Optional.of(
        fit(draw(seizures, seizureRows, pooled), draw(backgrounds, rows - seizureRows, null)));
  }

  private List<double[]> draw(List<Episode> episodes, int count, @Nullable Machine picker) {
    var lottery = new Lottery<double[]>(count, random);
    MachineRunner runner =
        picker == null
            ? null
            : new MachineRunner(picker, recipe.front().columns(), 1, Simd.preferred());
    for (Episode episode : episodes) {
      for (Trace.Window window : episode.windows()) {
        int usable = window.usableChannels().length;
        int taken = runner == null ? usable : recipe.pooling().channelsOf(usable);
        IntStream.range(0, taken)
            .forEach(
                rank ->
                    lottery.enter(
                        episode.weight() / episode.windows().size() / taken,
                        () -> clearestFirst(source.of(episode, window, random), runner).get(rank)));
      }
    }
    return lottery.drawn();
  }

  private static List<double[]> clearestFirst(List<double[]> rows, @Nullable MachineRunner runner) {
    return runner == null
        ? rows
        : rows.stream()
            .map(
                row ->
                    Map.entry(-runner.decide(new double[][] {row}, new boolean[] {true})[0], row))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .toList();
  }

  private Machine fit(List<double[]> seizure, List<double[]> background) {
    List<double[]> rows = Stream.concat(seizure.stream(), background.stream()).toList();
    int[] columns = Machines.columns(recipe.front(), inputs);
    Standardiser scaling =
        Standardiser.fit(
            rows.stream().map(row -> Machines.pick(row, columns)).toArray(double[][]::new));
    double[][] scaled =
        rows.stream().map(row -> Machines.scaled(row, columns, scaling)).toArray(double[][]::new);
    boolean[] positive = new boolean[scaled.length];
    Arrays.fill(positive, 0, seizure.size(), true);
    // With few seizures their rows run out; weight then makes up their usual share.
    double usual = background.size() * SEIZURE_SHARE / (1 - SEIZURE_SHARE);
    BinarySvm svm =
        new SvmTrainer(recipe.kernel().forFeatures(columns.length), recipe.cost())
            .train(scaled, positive, Math.max(1, usual / seizure.size()), 1);
    return Machines.assemble(inputs, scaling, svm);
  }
}
