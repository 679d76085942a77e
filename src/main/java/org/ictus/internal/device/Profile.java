package org.ictus.internal.device;

import java.util.List;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * What an amplifier or a data set does not say about itself.
 *
 * @param protocol null unless the profile is for a serial board
 * @param electrodes labels in the order of the inputs; {@code -} marks an unused one
 * @param microvoltsPerCount the scale of values that carry no unit
 * @param zeroCount the value that stands for 0 µV
 * @param gain a Cyton's amplifier gain, which fixes its scale
 * @param model a bundled model's name, or a path
 */
public record Profile(
    String name,
    String description,
    @Nullable Protocol protocol,
    @Nullable Integer baud,
    @Nullable Double rateHz,
    List<String> electrodes,
    @Nullable Double microvoltsPerCount,
    double zeroCount,
    int gain,
    double lowRailMicrovolts,
    double highRailMicrovolts,
    @Nullable Integer mainsHz,
    @Nullable String model) {
  /** A Cyton's gains, in the order of their command codes. */
  public static final List<Integer> CYTON_GAINS = List.of(1, 2, 4, 6, 8, 12, 24);

  public static final int DEFAULT_CYTON_GAIN = 24;

  /** The profile that adds nothing. */
  public static final Profile NONE =
      new Profile(
          "none",
          "",
          null,
          null,
          null,
          List.of(),
          null,
          0,
          DEFAULT_CYTON_GAIN,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          null,
          null);

  public Profile {
    electrodes = List.copyOf(electrodes);
  }

  /** On a serial port, a profile that names no protocol stands for lines of text. */
  public Protocol serialProtocol() {
    return protocol == null ? Protocol.TEXT : protocol;
  }

  public int serialBaud() {
    return baud == null ? serialProtocol().baud() : baud;
  }

  /** Microvolts per count, taking values as microvolts if the profile gives no scale. */
  public double scale() {
    return microvoltsPerCount == null ? 1 : microvoltsPerCount;
  }

  /** The same layout, with this profile's rails where it has none of its own. */
  public StreamLayout withRails(StreamLayout layout) {
    return new StreamLayout(
        layout.rateHz(),
        layout.channels().stream()
            .map(
                c ->
                    Double.isFinite(c.highRailMicrovolts())
                        ? c
                        : new Channel(c.label(), lowRailMicrovolts, highRailMicrovolts))
            .toList(),
        layout.declared());
  }
}
