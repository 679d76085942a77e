package org.ictus.internal.stay;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.detect.Sensitivity;

/** What a person has set at the bedside. */
public record Controls(Sensitivity sensitivity, List<String> excludedChannels) {
  public Controls {
    excludedChannels = List.copyOf(excludedChannels);
  }

  /** What a person did to make these of the earlier ones, in words. */
  public String changeFrom(Controls earlier) {
    String done =
        Stream.of(
                sensitivity == earlier.sensitivity
                    ? ""
                    : "set the sensitivity to " + sensitivity.id(),
                listed("left out ", excludedChannels, earlier.excludedChannels),
                listed("put back ", earlier.excludedChannels, excludedChannels))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    return done.isEmpty() ? "left the controls as they were" : done;
  }

  private static String listed(String lead, List<String> labels, List<String> except) {
    List<String> rest = labels.stream().filter(label -> !except.contains(label)).toList();
    return rest.isEmpty() ? "" : lead + String.join(", ", rest);
  }
}
