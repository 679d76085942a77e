package org.ictus.internal.train;

import java.util.Set;
import org.ictus.internal.detect.ContextFeature;
import org.ictus.internal.svm.KernelName;
import org.jspecify.annotations.Nullable;

/**
 * A user's departures from the standard recipe; null leaves a part as it is.
 *
 * @param features names or dotted prefixes from the catalogue, with commas between
 * @param context the kinds of context to keep
 * @param threshold at normal sensitivity, in place of one chosen from the data
 */
public record RecipeChoices(
    @Nullable String features,
    @Nullable Set<ContextFeature.Kind> context,
    @Nullable KernelName kernel,
    @Nullable Double windowSeconds,
    @Nullable Double hopSeconds,
    @Nullable Double threshold) {
  public static final RecipeChoices STANDARD =
      new RecipeChoices(null, null, null, null, null, null);
}
