package org.ictus.internal.detect;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.Oddity;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.network.Network;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Standardiser;
import org.jspecify.annotations.Nullable;

/**
 * A whole pipeline, from raw samples to alarms. Immutable, and shared between beds.
 *
 * @param svms null if there is a network in their place
 */
public record Model(
    String name,
    FrontEnd front,
    @JsonProperty("classifier") @Nullable Classifier svms,
    Pooling pooling,
    AlarmRule alarm,
    Provenance trainedOn,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Network network) {
  public Model {
    Require.that(
        Stream.of(name, front, pooling, alarm, trainedOn).allMatch(Objects::nonNull)
            && (svms == null) != (network == null),
        "a part is missing");
    if (svms == null) {
      Require.that(
          front.conditioning().channels() != null
              && front.conditioning().montage() == Montage.AS_RECORDED
              && front.columns().isEmpty(),
          "a network takes a list of channels, and no features");
    } else {
      Require.that(
          svms.definition() == null
              || front
                  .context()
                  .containsAll(
                      List.of(ContextFeature.DEFINED_SEIZURE, ContextFeature.SLOW_DISCHARGES)),
          "the definition reads a feature that is not computed");
      for (Machine machine : svms.machines()) {
        Require.that(
            front.columns().containsAll(machine.inputs()),
            "an SVM reads a feature that is not computed");
      }
    }
  }

  public Model(
      String name,
      FrontEnd front,
      Classifier classifier,
      Pooling pooling,
      AlarmRule alarm,
      Provenance trainedOn) {
    this(name, front, classifier, pooling, alarm, trainedOn, null);
  }

  /** The SVMs. Refuses a network. */
  public Classifier classifier() {
    requireTeachable();
    return Objects.requireNonNull(svms);
  }

  public void requireTeachable() {
    if (network != null) {
      throw new BadInputException(
          "The model '"
              + name
              + "' is an imported network, which Ictus cannot teach. Train it again where it was made, or set its thresholds with 'ictus calibrate'.");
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

  /** The ways in which a signal is unlike most of what this model learned from, for a person. */
  public List<String> untested(StreamLayout layout) {
    if (network != null) {
      // What it learned from is not known here.
      return List.of();
    }
    Set<Oddity> oddities = layout.oddities();
    if (conditioning().montage() != Montage.BIPOLAR) {
      // The recipe for Bonn's bare channels, which may be from anywhere.
      return oddities.contains(Oddity.UNNAMED_CHANNELS) ? List.of() : List.of("a scalp montage");
    }
    List<Oddity> usual = Objects.requireNonNullElse(trainedOn.oddities(), List.of());
    return oddities.stream().filter(oddity -> !usual.contains(oddity)).map(Oddity::phrase).toList();
  }

  /** {@link #untested} as a sentence. */
  public Optional<String> caveat(StreamLayout layout) {
    return caveat(untested(layout));
  }

  public static Optional<String> caveat(List<String> untested) {
    return Optional.of(untested)
        .filter(ways -> !ways.isEmpty())
        .map(
            ways ->
                "The model has had little or no testing on " + String.join(", or on ", ways) + ".");
  }

  public Model withName(String other) {
    return new Model(other, front, svms, pooling, alarm, trainedOn, network);
  }

  public Model withAlarm(AlarmRule rule) {
    return new Model(name, front, svms, pooling, rule, trainedOn, network);
  }
}
