package org.ictus.internal.cli;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.Set;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.config.Positive;
import org.ictus.internal.detect.ContextFeature;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.svm.KernelName;
import org.ictus.internal.train.RecipeChoices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a model is trained, for {@code train} and {@code evaluate --split}. */
final class RecipeOptions {
  /** The words that {@code --context} takes. */
  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(ContextFeature.Kind.values()).map(ContextFeature.Kind::id).iterator();
    }
  }

  @Option(names = "--seed", paramLabel = "N", description = "Seeds all sampling (default: 1).")
  long seed = 1;

  @Option(
      names = "--features",
      paramLabel = "LIST",
      description = "Feature names or dotted prefixes, such as msld.variance,hjorth.")
  @Nullable String features;

  @Option(
      names = "--context",
      paramLabel = "LIST",
      completionCandidates = Kinds.class,
      description =
          "Context to add on scalp EEG: none, or any of ${COMPLETION-CANDIDATES} (default: all).")
  @Nullable String context;

  @Option(
      names = "--kernel",
      paramLabel = "K",
      description =
          "linear, quadratic, cubic, fine_gaussian, medium_gaussian (the default), coarse_gaussian,"
              + " rbf, mexican_hat or morlet.")
  @Nullable String kernel;

  @Option(
      names = "--window",
      paramLabel = "S",
      converter = Positive.class,
      description = "Window length, rounded up to whole hops (default: 4).")
  @Nullable Double windowSeconds;

  @Option(
      names = "--hop",
      paramLabel = "S",
      converter = Positive.class,
      description = "Time between windows (default: 1, or 0.5 for Bonn).")
  @Nullable Double hopSeconds;

  @Option(
      names = "--threshold",
      paramLabel = "SCORE",
      description =
          "Sets the alarm's threshold outright, in place of a model's own or one chosen from the data.")
  @Nullable Double threshold;

  RecipeChoices choices() {
    OperatingPoint.requireThreshold(threshold);
    return unchecked();
  }

  private RecipeChoices unchecked() {
    return new RecipeChoices(
        features,
        context == null ? null : kinds(context),
        kernel == null ? null : KernelName.parse(kernel),
        windowSeconds,
        hopSeconds,
        threshold);
  }

  /** Whether any flag is given that only training can honour. */
  boolean shapesTraining() {
    return !unchecked().equals(new RecipeChoices(null, null, null, null, null, threshold));
  }

  /** Refuses these flags where a finished model already settles them. */
  void requireStandard(String modelFlag) {
    if (!choices().equals(RecipeChoices.STANDARD)) {
      throw new BadInputException(
          "The model given with "
              + modelFlag
              + " has its own features, context, kernel, window, hop and threshold. Leave those flags out.");
    }
  }

  private static Set<ContextFeature.Kind> kinds(String list) {
    var kinds = EnumSet.noneOf(ContextFeature.Kind.class);
    for (String word : list.equals("none") ? new String[0] : list.split(",", -1)) {
      kinds.add(
          Arrays.stream(ContextFeature.Kind.values())
              .filter(kind -> kind.id().equalsIgnoreCase(word.strip()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "There is no context '"
                              + word
                              + "'. Give none, or any of "
                              + String.join(", ", new Kinds())
                              + ".")));
    }
    return kinds;
  }
}
