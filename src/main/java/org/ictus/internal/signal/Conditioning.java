package org.ictus.internal.signal;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * What a model does to a stream before it takes features. A window is whole hops.
 *
 * @param band null for no filter
 * @param channels the very channels that the model needs, in place of a montage; null if it takes
 *     what there is
 */
public record Conditioning(
    double rateHz,
    Montage montage,
    @Nullable Band band,
    int windowSamples,
    int hopSamples,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> channels) {
  private static final int MAX_WINDOW_SAMPLES = 1 << 16;

  public Conditioning {
    channels = channels == null ? null : List.copyOf(channels);
    if (!(rateHz > leastRateHz(band) && rateHz <= StreamLayout.MAX_RATE_HZ)) {
      throw new BadInputException(
          "A rate of %s Hz cannot carry a band up to %s Hz."
              .formatted(Numbers.plain(rateHz), Numbers.plain(leastRateHz(band) / 2)));
    }
    if (hopSamples < 4
        || windowSamples < hopSamples
        || windowSamples > MAX_WINDOW_SAMPLES
        || windowSamples % hopSamples != 0) {
      throw new BadInputException(
          ("A window of %s samples with a hop of %s is unusable: it must be whole hops of 4 samples"
                  + " or more, and at most %s samples.")
              .formatted(windowSamples, hopSamples, MAX_WINDOW_SAMPLES));
    }
  }

  public Conditioning(
      double rateHz, Montage montage, @Nullable Band band, int windowSamples, int hopSamples) {
    this(rateHz, montage, band, windowSamples, hopSamples, null);
  }

  public int windowHops() {
    return windowSamples / hopSamples;
  }

  public double windowSeconds() {
    return windowSamples / rateHz;
  }

  public double hopSeconds() {
    return hopSamples / rateHz;
  }

  /** The slowest stream that holds the band. */
  public double leastRateHz() {
    return leastRateHz(band);
  }

  private static double leastRateHz(@Nullable Band band) {
    return band == null ? 0 : 2 * band.highHz();
  }

  /** The analysed channels of a stream. */
  public List<Derivation> derive(StreamLayout layout) {
    return channels == null ? montage.derive(layout) : NamedChannels.derive(channels, layout);
  }

  /** What a user should know about how this fits a stream; empty if it fits whole. */
  public Optional<String> shortfall(StreamLayout layout) {
    return band == null && layout.rateHz() < 0.9 * rateHz
        ? Optional.of(
            "The model takes unfiltered EEG at %s Hz, and this signal holds nothing above %s Hz."
                .formatted(Numbers.plain(rateHz), Numbers.plain(layout.rateHz() / 2)))
        : montage.shortfall(layout);
  }

  /** Refuses a stream that is too slow to hold the band, or lacks a channel that is needed. */
  public void requireSuits(StreamLayout layout) {
    if (layout.rateHz() < leastRateHz()) {
      throw new BadInputException(
          ("The signal's rate of %s Hz is too low: this model needs %s Hz or more."
                  + " If the rate is wrong, give --rate.")
              .formatted(Numbers.plain(layout.rateHz()), Numbers.plain(leastRateHz())));
    }
    if (channels != null) {
      NamedChannels.derive(channels, layout);
    }
  }
}
