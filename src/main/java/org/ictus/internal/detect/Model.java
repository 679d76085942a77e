package org.ictus.internal.detect;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Standardiser;

/** A whole pipeline, from raw samples to alarms. Immutable, and shared between beds. */
public record Model(
    String name,
    FrontEnd front,
    Classifier classifier,
    Pooling pooling,
    AlarmRule alarm,
    Provenance trainedOn) {
  public Model {
    Require.that(
        Stream.of(name, pooling, alarm, trainedOn).allMatch(Objects::nonNull), "a part is missing");
    Require.that(
        classifier.definition() == null || front.context().contains(ContextFeature.DEFINED_SEIZURE),
        "the definition reads a feature that is not computed");
    for (Machine machine : classifier.machines()) {
      Require.that(
          front.columns().containsAll(machine.inputs()),
          "an SVM reads a feature that is not computed");
    }
  }

  /** A model that scores each channel alone, on unscaled features: the benchmark's workload. */
  public static Model perChannel(
      String name,
      Conditioning conditioning,
      List<String> features,
      BinarySvm svm,
      AlarmRule alarm) {
    var front = new FrontEnd(conditioning, features, List.of());
    double[] ones = new double[front.features().size()];
    Arrays.fill(ones, 1);
    var unscaled = new Standardiser(new double[ones.length], ones);
    var machine = new Machine(front.features(), unscaled, Double.MAX_VALUE, svm);
    return new Model(
        name, front, new Classifier(machine, null, null), Pooling.HIGHEST, alarm, Provenance.NONE);
  }

  public Conditioning conditioning() {
    return front.conditioning();
  }

  /** The measured features. */
  public List<String> features() {
    return front.features();
  }

  public Model withAlarm(AlarmRule rule) {
    return new Model(name, front, classifier, pooling, rule, trainedOn);
  }
}
