package org.ictus.internal.stay;

import java.util.List;
import org.ictus.internal.detect.Sensitivity;

/** What a person has set at the bedside. */
public record Controls(Sensitivity sensitivity, List<String> excludedChannels) {
  public Controls {
    excludedChannels = List.copyOf(excludedChannels);
  }
}
