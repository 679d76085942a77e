package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.ContextFeature;
import org.ictus.internal.detect.ContextFeature.Kind;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.detect.Pooling;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.svm.KernelName;

/** The recipes of the two shipped models, and variations on them. */
public final class Recipes {
  private static final Conditioning BONN =
      new Conditioning(173.61, Montage.AS_RECORDED, new Band(0.5, 40, 4), 696, 87);
  private static final String BONN_FEATURES = "msld.variance,hjorth";
  private static final AlarmRule BONN_ALARM = new AlarmRule(around(0), 5, 0.3, 10);

  /** One narrow band for every amplifier, so that its filters do not give away the data set. */
  private static final Conditioning SCALP =
      new Conditioning(128, Montage.BIPOLAR, new Band(1, 26, 4), 512, 128);

  private static final String SCALP_FEATURES =
      "msld.variance.1,msld.variance.2,msld.variance.4,msld.variance.8,msld.variance.16,"
          + "hjorth,spectrum,rhythm,envelope";
  private static final Pooling SCALP_POOLING = new Pooling(0.3, 1 / 6.0, 2);
  private static final AlarmRule SCALP_ALARM = new AlarmRule(around(0.35), 1, 0.4, 5, 20, null);

  /** The logarithms of power: they all move together when an amplifier's gain does. */
  static final Pattern LEVELS =
      Pattern.compile(
          "hjorth\\.activity|spectrum\\.(power|latest)\\..*|envelope\\..*\\.(floor|latest)");

  /** Levels that say more of the person than of a seizure, and so count only as changes. */
  private static final Pattern ONLY_AS_CHANGE =
      Pattern.compile("spectrum\\.(power|latest)\\..*|envelope\\..*\\.latest");

  private static final Pattern REPLACED_BY_CHANGE =
      Pattern.compile("hjorth\\.activity|envelope\\.signal\\.floor");

  private static final Map<Kind, String> CONTEXT_SOURCES =
      new EnumMap<>(
          Map.of(
              Kind.CHANGE, LEVELS.pattern() + "|spectrum\\.entropy|rhythm\\.signal\\.peak",
              Kind.TREND,
                  "envelope\\.slope\\.(spread|kurtosis)|rhythm\\.signal\\.peak|spectrum\\.entropy",
              Kind.FOCUS, "envelope\\.slope\\.floor|spectrum\\.power\\.[234]"));

  private static final List<ContextFeature> OF_THE_MONTAGE =
      List.of(
          new ContextFeature(Kind.SYNCHRONY, ContextFeature.SIGNAL),
          new ContextFeature(Kind.SYNCHRONY, ContextFeature.SLOPE),
          new ContextFeature(Kind.PLACE, ContextFeature.FRONT),
          new ContextFeature(Kind.PLACE, ContextFeature.RIGHT));

  /** How far the low and high sensitivities lie from a threshold that was not calibrated. */
  private static final double SENSITIVITY_STEP = 0.3;

  private Recipes() {}

  /** The Bonn recipe if every recording is from Bonn, and otherwise the scalp recipe. */
  public static Recipe suiting(List<LabelledRecording> recordings, RecipeChoices choices) {
    return recordings.stream().allMatch(r -> r.recording().isBonn())
        ? bonn(choices)
        : scalp(choices);
  }

  static AlarmRule.Thresholds around(double normal) {
    return new AlarmRule.Thresholds(
        Numbers.rounded(normal + SENSITIVITY_STEP, 6),
        normal,
        Numbers.rounded(normal - SENSITIVITY_STEP, 6));
  }

  private static Recipe bonn(RecipeChoices choices) {
    var front = new FrontEnd(shaped(BONN, choices), features(choices, BONN_FEATURES), List.of());
    return new Recipe(
        "bonn",
        front,
        front.features(),
        List.of(),
        Objects.requireNonNullElse(choices.kernel(), KernelName.MEDIUM_GAUSSIAN),
        /* cost= */ 4,
        Pooling.HIGHEST,
        alarm(BONN_ALARM, choices),
        /* calibrated= */ false,
        /* scalp= */ false);
  }

  private static Recipe scalp(RecipeChoices choices) {
    List<String> measured = features(choices, SCALP_FEATURES);
    List<ContextFeature> context =
        context(measured, Objects.requireNonNullElse(choices.context(), EnumSet.allOf(Kind.class)));
    List<String> changes = names(context, feature -> feature.kind() == Kind.CHANGE);
    List<String> shapes = without(measured, ONLY_AS_CHANGE);
    List<String> general =
        concat(
            shapes.isEmpty() ? measured : shapes,
            // A seizure is as likely on the left as on the right; only a personal model asks which.
            names(
                context,
                feature ->
                    feature.kind() != Kind.CHANGE && !feature.of().equals(ContextFeature.RIGHT)));
    return new Recipe(
        "scalp",
        new FrontEnd(shaped(SCALP, choices), measured, context),
        general,
        changes.isEmpty() ? List.of() : concat(without(general, REPLACED_BY_CHANGE), changes),
        Objects.requireNonNullElse(choices.kernel(), KernelName.MEDIUM_GAUSSIAN),
        /* cost= */ 2,
        SCALP_POOLING,
        alarm(SCALP_ALARM, choices),
        /* calibrated= */ choices.threshold() == null,
        /* scalp= */ true);
  }

  private static List<ContextFeature> context(List<String> measured, Set<Kind> kinds) {
    var context = new ArrayList<ContextFeature>();
    CONTEXT_SOURCES.forEach(
        (kind, sources) ->
            measured.stream()
                .filter(name -> name.matches(sources))
                .forEach(name -> context.add(new ContextFeature(kind, name))));
    context.addAll(OF_THE_MONTAGE);
    context.removeIf(feature -> !kinds.contains(feature.kind()));
    return context;
  }

  private static List<String> features(RecipeChoices choices, String standard) {
    return FeatureSet.parse(Objects.requireNonNullElse(choices.features(), standard)).names();
  }

  private static AlarmRule alarm(AlarmRule standard, RecipeChoices choices) {
    Double threshold = choices.threshold();
    return threshold == null ? standard : standard.withThresholds(around(threshold));
  }

  /** The window is rounded up to whole hops, so that the length named in a refusal is enough. */
  private static Conditioning shaped(Conditioning standard, RecipeChoices choices) {
    double hopSeconds = Objects.requireNonNullElse(choices.hopSeconds(), standard.hopSeconds());
    double windowSeconds =
        Objects.requireNonNullElse(choices.windowSeconds(), standard.windowSeconds());
    double hop = Math.max(1, Math.rint(hopSeconds * standard.rateHz()));
    double window = hop * Math.ceil(Math.rint(windowSeconds * standard.rateHz()) / hop);
    return new Conditioning(
        standard.rateHz(), standard.montage(), standard.band(), (int) window, (int) hop);
  }

  private static List<String> names(
      List<ContextFeature> context, Predicate<ContextFeature> wanted) {
    return context.stream().filter(wanted).map(ContextFeature::name).toList();
  }

  private static List<String> without(List<String> names, Pattern unwanted) {
    return names.stream().filter(unwanted.asMatchPredicate().negate()).toList();
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
