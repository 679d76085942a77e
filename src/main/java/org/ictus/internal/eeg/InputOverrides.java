package org.ictus.internal.eeg;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user says of a file or stream that does not say, or says wrongly. */
public record InputOverrides(
    @Nullable Double rateHz, @Nullable String unit, List<String> electrodes, LabelMeanings labels) {
  public static final InputOverrides NONE = new InputOverrides(null, null, List.of());

  public InputOverrides {
    electrodes = List.copyOf(electrodes);
  }

  public InputOverrides(@Nullable Double rateHz, @Nullable String unit, List<String> electrodes) {
    this(rateHz, unit, electrodes, LabelMeanings.NONE);
  }
}
