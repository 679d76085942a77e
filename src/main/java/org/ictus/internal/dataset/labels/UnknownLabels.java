package org.ictus.internal.dataset.labels;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ictus.internal.recording.io.TextLines;

/** Counts the event types that are known neither as seizures nor as background. */
public final class UnknownLabels {
  private static final int MAX_KINDS = 1000;
  private static final int KINDS_NAMED = 8;

  private final Map<String, Integer> counts = new TreeMap<>();

  public void add(String type, int rows) {
    String word = type.toLowerCase(Locale.ROOT);
    counts.merge(
        counts.size() < MAX_KINDS || counts.containsKey(word) ? word : "others",
        rows,
        Integer::sum);
  }

  Map<String, Integer> counts() {
    return counts;
  }

  /** Names the commonest, and says how to give them a meaning; empty if there are none. */
  public Optional<String> sentence() {
    if (counts.isEmpty()) {
      return Optional.empty();
    }
    String named =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(KINDS_NAMED)
            .map(kind -> TextLines.quote(kind.getKey()) + " (" + kind.getValue() + ")")
            .collect(Collectors.joining(", "));
    return Optional.of(
        "Unknown labels, not taken as seizures: %s%s. Say what they mean with --seizure-labels or --background-labels."
            .formatted(
                named,
                counts.size() > KINDS_NAMED
                    ? " and " + (counts.size() - KINDS_NAMED) + " more kinds"
                    : ""));
  }

  static Optional<String> sentence(Map<String, Integer> counts) {
    var all = new UnknownLabels();
    counts.forEach(all::add);
    return all.sentence();
  }
}
