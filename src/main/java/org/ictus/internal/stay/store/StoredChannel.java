package org.ictus.internal.stay.store;

import java.util.Objects;
import org.ictus.internal.eeg.Channel;
import org.jspecify.annotations.Nullable;

/** A channel as a state folder holds it. An unknown rail is null. */
public record StoredChannel(String label, @Nullable Double lowRailUv, @Nullable Double highRailUv) {
  public Channel channel() {
    return new Channel(
        label,
        Objects.requireNonNullElse(lowRailUv, Double.NEGATIVE_INFINITY),
        Objects.requireNonNullElse(highRailUv, Double.POSITIVE_INFINITY));
  }
}
