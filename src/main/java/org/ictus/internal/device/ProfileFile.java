package org.ictus.internal.device;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.YamlValue;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.io.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * A profile's YAML, key by key. It becomes a {@link Profile} only if nothing in it could be
 * misread.
 */
record ProfileFile(
    Integer version,
    @Nullable YamlValue description,
    @Nullable Protocol protocol,
    @Nullable Integer baud,
    @Nullable Double rateHz,
    List<String> electrodes,
    @Nullable Double microvoltsPerCount,
    @Nullable Double zeroCount,
    @Nullable Integer gain,
    List<Double> railsMicrovolts,
    @Nullable Integer mainsHz,
    @Nullable String model) {
  private static final int VERSION = 1;
  private static final String SCALE = "microvolts_per_count";
  private static final double CYTON_REFERENCE_MICROVOLTS = 4.5e6;
  private static final int CYTON_FULL_SCALE_COUNTS = (1 << 23) - 1;
  private static final int P2_FULL_SCALE_COUNTS = 1023;

  /** A model's relative path is taken from {@code folder}. */
  static Profile read(String name, YamlValue yaml, @Nullable Path folder) {
    YamlValue version = yaml.entries().get("version");
    if (version == null) {
      throw yaml.fault("version", "is missing. Begin the profile with 'version: 1'");
    }
    // Before the other keys, which a later version may add to.
    if (Decimals.parse(version.text()) > VERSION) {
      throw yaml.fault(
          "version",
          "is %s, and this Ictus reads up to %s. Upgrade Ictus".formatted(version.text(), VERSION));
    }
    ProfileFile file = yaml.as(ProfileFile.class, "a profile");
    file.check(yaml);
    file.checkScale(yaml);
    return file.profile(name, folder);
  }

  private void check(YamlValue yaml) {
    if (rateHz != null && (rateHz <= 0 || rateHz > StreamLayout.MAX_RATE_HZ)) {
      throw yaml.fault(
          "rate_hz", "must be above 0 and at most " + Numbers.plain(StreamLayout.MAX_RATE_HZ));
    }
    if (protocol != null && protocol.channels() > 0 && electrodes.size() > protocol.channels()) {
      throw yaml.fault(
          "electrodes",
          "lists %s, but this board has %s inputs"
              .formatted(electrodes.size(), protocol.channels()));
    }
    if (!railsMicrovolts.isEmpty()
        && (railsMicrovolts.size() != 2 || railsMicrovolts.get(0) >= railsMicrovolts.get(1))) {
      throw yaml.fault(
          "rails_microvolts", "takes the lowest and the highest value, such as [-3200, 3200]");
    }
    if (mainsHz != null && mainsHz != 50 && mainsHz != 60) {
      throw yaml.fault("mains_hz", "must be 50 or 60");
    }
  }

  private void checkScale(YamlValue yaml) {
    if (gain != null && !isCyton()) {
      throw yaml.fault("gain", "is for a Cyton only. Give '" + SCALE + "' instead");
    }
    if (gain != null && !Profile.CYTON_GAINS.contains(gain)) {
      throw yaml.fault("gain", "must be one of " + Profile.CYTON_GAINS);
    }
    if (isCyton() && (microvoltsPerCount != null || zeroCount != null)) {
      throw yaml.fault(
          microvoltsPerCount != null ? SCALE : "zero_count",
          "does not apply to a Cyton, whose 'gain' fixes the scale");
    }
    if (microvoltsPerCount == null ? protocol == Protocol.OPENEEG_P2 : microvoltsPerCount == 0) {
      throw yaml.fault(
          SCALE, "needs a value other than 0: the microvolts that one count stands for");
    }
  }

  private Profile profile(String name, @Nullable Path folder) {
    int cytonGain = Objects.requireNonNullElse(gain, Profile.DEFAULT_CYTON_GAIN);
    Double scale =
        isCyton()
            ? (Double) (CYTON_REFERENCE_MICROVOLTS / cytonGain / CYTON_FULL_SCALE_COUNTS)
            : microvoltsPerCount;
    double zero = Objects.requireNonNullElse(zeroCount, 0.0);
    List<Double> rails =
        railsMicrovolts.isEmpty()
            ? rangeOfProtocol(scale == null ? 1 : scale, zero)
            : railsMicrovolts;
    return new Profile(
        name,
        remark(),
        protocol,
        baud,
        rateHz != null || protocol == null || Double.isNaN(protocol.rateHz())
            ? rateHz
            : (Double) protocol.rateHz(),
        electrodes,
        scale,
        zero,
        cytonGain,
        Collections.min(rails),
        Collections.max(rails),
        mainsHz,
        model != null && folder != null && Files.isRegularFile(folder.resolve(model))
            ? folder.resolve(model).toString()
            : model);
  }

  private String remark() {
    return description == null || description.isBlank()
        ? ""
        : description.items().stream().map(YamlValue::text).collect(Collectors.joining(", "));
  }

  private List<Double> rangeOfProtocol(double scale, double zero) {
    if (protocol == null || protocol == Protocol.TEXT) {
      return List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    return List.of(
        ((isCyton() ? -CYTON_FULL_SCALE_COUNTS : 0) - zero) * scale,
        ((isCyton() ? CYTON_FULL_SCALE_COUNTS : P2_FULL_SCALE_COUNTS) - zero) * scale);
  }

  private boolean isCyton() {
    return protocol != null && protocol.isCyton();
  }
}
