package org.ictus.internal.device;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/** Turns a profile's YAML into a {@link Profile}, refusing whatever could be misread. */
final class ProfileParser {
  private static final int VERSION = 1;
  private static final String RAILS = "rails_microvolts";
  private static final String SCALE = "microvolts_per_count";
  private static final List<String> KEYS =
      List.of(
          "version",
          "description",
          "protocol",
          "baud",
          "rate_hz",
          "electrodes",
          SCALE,
          "zero_count",
          "gain",
          RAILS,
          "mains_hz",
          "model");
  private static final double CYTON_REFERENCE_MICROVOLTS = 4.5e6;
  private static final int CYTON_FULL_SCALE_COUNTS = (1 << 23) - 1;
  private static final int P2_FULL_SCALE_COUNTS = 1023;

  private final ProfileEntries entries;

  private ProfileParser(ProfileEntries entries) {
    this.entries = entries;
  }

  /** A model's relative path is taken from {@code folder}. */
  static Profile parse(String name, String yaml, @Nullable Path folder) {
    return new ProfileParser(ProfileEntries.read(name, yaml)).profile(name, folder);
  }

  private Profile profile(String name, @Nullable Path folder) {
    checkVersionAndKeys();
    Protocol protocol = protocol();
    int gain = gain(protocol);
    Double scale = scale(protocol, gain);
    double zero = Objects.requireNonNullElse(entries.number("zero_count"), 0.0);
    double[] rails = rails(protocol, scale == null ? 1 : scale, zero);
    return new Profile(
        name,
        entries.remark("description"),
        protocol,
        entries.wholeNumber("baud"),
        rate(protocol),
        electrodes(protocol),
        scale,
        zero,
        gain,
        rails[0],
        rails[1],
        mains(),
        model(folder));
  }

  private void checkVersionAndKeys() {
    Integer version = entries.wholeNumber("version");
    if (version != null && version > VERSION) {
      throw entries.fault(
          "version",
          "is %s, and this Ictus reads up to %s. Upgrade Ictus.".formatted(version, VERSION));
    }
    for (String key : entries.keys()) {
      if (!KEYS.contains(key)) {
        throw entries.fault(
            key, "is not a profile key. The keys are: " + String.join(", ", KEYS) + ".");
      }
    }
    if (version == null) {
      throw entries.fault("version", "is missing. Begin the profile with 'version: 1'.");
    }
  }

  private @Nullable Protocol protocol() {
    String id = entries.text("protocol");
    if (id == null) {
      return null;
    }
    String ids =
        Arrays.stream(Protocol.values()).map(Protocol::id).collect(Collectors.joining(", "));
    return Arrays.stream(Protocol.values())
        .filter(protocol -> protocol.id().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(
            () -> entries.fault("protocol", "must be one of " + ids + ", not '" + id + "'."));
  }

  private @Nullable Double rate(@Nullable Protocol protocol) {
    Double rateHz = entries.number("rate_hz");
    if (rateHz == null) {
      return protocol == null || Double.isNaN(protocol.rateHz()) ? null : protocol.rateHz();
    }
    if (rateHz <= 0 || rateHz > StreamLayout.MAX_RATE_HZ) {
      throw entries.fault(
          "rate_hz",
          "must be above 0 and at most " + Numbers.plain(StreamLayout.MAX_RATE_HZ) + ".");
    }
    return rateHz;
  }

  private List<String> electrodes(@Nullable Protocol protocol) {
    List<String> electrodes = entries.list("electrodes");
    if (protocol != null && protocol.channels() > 0 && electrodes.size() > protocol.channels()) {
      throw entries.fault(
          "electrodes",
          "lists %s, but this board has %s inputs."
              .formatted(electrodes.size(), protocol.channels()));
    }
    return electrodes;
  }

  private int gain(@Nullable Protocol protocol) {
    Integer gain = entries.wholeNumber("gain");
    if (gain == null) {
      return Profile.DEFAULT_CYTON_GAIN;
    }
    if (protocol == null || !protocol.isCyton()) {
      throw entries.fault("gain", "is for a Cyton only. Give '" + SCALE + "' instead.");
    }
    if (!Profile.CYTON_GAINS.contains(gain)) {
      throw entries.fault("gain", "must be one of " + Profile.CYTON_GAINS + ".");
    }
    return gain;
  }

  private @Nullable Double scale(@Nullable Protocol protocol, int gain) {
    if (protocol != null && protocol.isCyton()) {
      for (String key : List.of(SCALE, "zero_count")) {
        if (entries.has(key)) {
          throw entries.fault(key, "does not apply to a Cyton, whose 'gain' fixes the scale.");
        }
      }
      return CYTON_REFERENCE_MICROVOLTS / gain / CYTON_FULL_SCALE_COUNTS;
    }
    Double scale = entries.number(SCALE);
    if (scale == null ? protocol == Protocol.OPENEEG_P2 : scale == 0) {
      throw entries.fault(
          SCALE, "needs a value other than 0: the microvolts that one count stands for.");
    }
    return scale;
  }

  /** The stated rails, or else the ends of the protocol's range. */
  private double[] rails(@Nullable Protocol protocol, double scale, double zero) {
    if (entries.has(RAILS)) {
      double[] rails =
          entries.list(RAILS).stream().mapToDouble(v -> entries.number(RAILS, v)).toArray();
      if (rails.length != 2 || rails[0] >= rails[1]) {
        throw entries.fault(
            RAILS, "takes the lowest and the highest value, such as [-3200, 3200].");
      }
      return rails;
    }
    if (protocol == null || protocol == Protocol.TEXT) {
      return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    }
    double first = ((protocol.isCyton() ? -CYTON_FULL_SCALE_COUNTS : 0) - zero) * scale;
    double last =
        ((protocol.isCyton() ? CYTON_FULL_SCALE_COUNTS : P2_FULL_SCALE_COUNTS) - zero) * scale;
    return new double[] {Math.min(first, last), Math.max(first, last)};
  }

  private @Nullable Integer mains() {
    Integer mainsHz = entries.wholeNumber("mains_hz");
    if (mainsHz != null && mainsHz != 50 && mainsHz != 60) {
      throw entries.fault("mains_hz", "must be 50 or 60.");
    }
    return mainsHz;
  }

  private @Nullable String model(@Nullable Path folder) {
    String model = entries.text("model");
    if (model == null || folder == null) {
      return model;
    }
    Path beside = folder.resolve(model);
    return Files.isRegularFile(beside) ? beside.toString() : model;
  }
}
