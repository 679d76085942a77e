package org.ictus.internal.train;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.AlarmRule;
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
      new Conditioning(64, Montage.BIPOLAR, new Band(1, 26, 4), 256, 64);

  /** For a user's own features or window, which may need more samples. */
  private static final Conditioning FINER_SCALP =
      new Conditioning(128, Montage.BIPOLAR, SCALP.band(), 512, 128);

  /** Three channels at least, since one bad electrode spoils two. */
  private static final Pooling SCALP_POOLING = new Pooling(0.33, 0.25, 3);

  private static final AlarmRule SCALP_ALARM =
      new AlarmRule(around(0), 1, 0.4, 16, 18, /* possible= */ 0.0);

  private static final double SCALP_THRESHOLD = 0.3;

  /** How far below the alarm's threshold a possible seizure's lies, if it was not calibrated. */
  private static final double POSSIBLE_STEP = 0.4;

  /** How far the low and high sensitivities lie from a threshold that was not calibrated. */
  private static final double SENSITIVITY_STEP = 0.3;

  private Recipes() {}

  /** The Bonn recipe if every recording is from Bonn, and otherwise the scalp recipe. */
  public static Recipe suiting(List<LabelledRecording> recordings, RecipeChoices choices) {
    return recordings.stream().allMatch(r -> r.recording().isBonn())
        ? bonn(choices)
        : scalp(choices);
  }

  /** A rule's thresholds at their usual distances from a new normal one. */
  static AlarmRule movedTo(AlarmRule rule, double normal) {
    AlarmRule moved = rule.withThresholds(around(normal));
    return rule.possible() == null
        ? moved
        : moved.withPossible(Numbers.rounded(normal - POSSIBLE_STEP, 6));
  }

  private static AlarmRule.Thresholds around(double normal) {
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
    List<String> measured = features(choices, ScalpInputs.FEATURES);
    boolean standardShape = choices.features() == null && choices.windowSeconds() == null;
    var front =
        new FrontEnd(
            shaped(standardShape ? SCALP : FINER_SCALP, choices),
            measured,
            ScalpInputs.context(
                measured,
                Objects.requireNonNullElse(choices.context(), EnumSet.allOf(Kind.class))));
    double threshold = Objects.requireNonNullElse(choices.threshold(), SCALP_THRESHOLD);
    return new Recipe(
        "scalp",
        front,
        ScalpInputs.general(front),
        ScalpInputs.change(front),
        Objects.requireNonNullElse(choices.kernel(), KernelName.MEDIUM_GAUSSIAN),
        /* cost= */ 2,
        SCALP_POOLING,
        movedTo(SCALP_ALARM, threshold),
        /* calibrated= */ choices.threshold() == null,
        /* scalp= */ true);
  }

  private static List<String> features(RecipeChoices choices, String standard) {
    return FeatureSet.parse(Objects.requireNonNullElse(choices.features(), standard)).names();
  }

  private static AlarmRule alarm(AlarmRule standard, RecipeChoices choices) {
    Double threshold = choices.threshold();
    return threshold == null ? standard : movedTo(standard, threshold);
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
}
