package org.ictus.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Provenance;
import org.ictus.internal.network.Network;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.jspecify.annotations.Nullable;

/** What {@code info} says of a model; the components are its JSON. */
record InfoOfModel(
    String name,
    String hash,
    double rateHz,
    String montage,
    double windowS,
    double hopS,
    List<String> features,
    int supportVectors,
    boolean personal,
    AlarmRule alarm,
    TrainedOn trainedOn,
    @Nullable Imported network) {
  record Imported(int bytes, List<String> channels, @Nullable Band band, double smoothS) {}

  record TrainedOn(
      int recordings,
      int people,
      int seizures,
      double backgroundHours,
      long seed,
      @Nullable String adaptedFrom) {}

  static InfoOfModel of(Model model) {
    Conditioning conditioning = model.conditioning();
    Provenance from = model.trainedOn();
    Network network = model.network();
    return new InfoOfModel(
        model.name(),
        ModelFile.hash(model),
        conditioning.rateHz(),
        conditioning.montage().name().toLowerCase(Locale.ROOT),
        conditioning.windowSeconds(),
        conditioning.hopSeconds(),
        model.front().columns(),
        network != null
            ? 0
            : model.classifier().machines().stream()
                .mapToInt(machine -> machine.svm().supportVectors().length)
                .sum(),
        from.adaptedFrom() != null,
        model.alarm(),
        new TrainedOn(
            from.recordings(),
            from.people(),
            from.seizures(),
            from.backgroundHours(),
            from.seed(),
            from.adaptedFrom()),
        network == null
            ? null
            : new Imported(
                network.bytes(),
                Objects.requireNonNull(conditioning.channels()),
                conditioning.band(),
                network.smoothedWindows() == 1
                    ? 0
                    : Numbers.millis(network.smoothedWindows() * conditioning.hopSeconds())));
  }

  String text() {
    return String.join(
        "\n",
        "Model       "
            + name
            + (personal ? ", personal, adapted from " + trainedOn.adaptedFrom : ""),
        "Hash        " + hash,
        "Input       "
            + Numbers.plain(rateHz)
            + " Hz, "
            + (network == null ? montage.replace('_', ' ') : String.join(", ", network.channels)),
        "Window      " + Numbers.fixed(windowS, 2) + " s, every " + Numbers.fixed(hopS, 2) + " s",
        network == null
            ? "Features    %d: %s\nClassifier  %d support vectors"
                .formatted(features.size(), featureFamilies(), supportVectors)
            : "Network     ONNX, %d bytes; %s; %s"
                .formatted(
                    network.bytes,
                    network.band == null
                        ? "no filter"
                        : Numbers.plain(network.band.lowHz())
                            + "-"
                            + Numbers.plain(network.band.highHz())
                            + " Hz",
                    network.smoothS == 0
                        ? "no smoothing"
                        : "smoothed over " + Numbers.plain(network.smoothS) + " s"),
        "Alarm       %d window(s) in a row above %s (low sensitivity %s, high %s); possible seizure above %s"
            .formatted(
                alarm.startWindows(),
                Numbers.plain(alarm.thresholds().normal()),
                Numbers.plain(alarm.thresholds().low()),
                Numbers.plain(alarm.thresholds().high()),
                Numbers.plain(alarm.possibleThreshold())),
        network != null
            ? "Trained on  EEG that Ictus knows nothing of"
            : "Trained on  %d recording(s)%s: %d seizure(s) and %s h of background; seed %d"
                .formatted(
                    trainedOn.recordings,
                    trainedOn.people > 0 ? " of " + trainedOn.people + " subject(s)" : "",
                    trainedOn.seizures,
                    Numbers.fixed(trainedOn.backgroundHours, 2),
                    trainedOn.seed));
  }

  private String featureFamilies() {
    return features.stream()
        .map(feature -> feature.replaceFirst("[.:].*", ""))
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
