package org.ictus.internal.dataset.labels;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.io.TextLines;

/**
 * The event types that are known neither as seizures nor as background.
 *
 * @param counts how many rows have each
 * @param seconds the time that is left out for them
 * @param firstPlace the first such row, for a message
 */
public record UnknownLabels(Map<String, Integer> counts, double seconds, String firstPlace) {
  private static final int KINDS_NAMED = 8;

  static UnknownLabels of(List<LabelFile.Span> rows, double seconds) {
    var counts = new TreeMap<String, Integer>();
    rows.forEach(row -> counts.merge(row.type().toLowerCase(Locale.ROOT), 1, Integer::sum));
    return new UnknownLabels(counts, seconds, rows.isEmpty() ? "" : rows.get(0).place());
  }

  public static UnknownLabels sum(List<UnknownLabels> parts) {
    var counts = new TreeMap<String, Integer>();
    parts.forEach(
        part -> part.counts.forEach((word, rows) -> counts.merge(word, rows, Integer::sum)));
    return new UnknownLabels(
        counts,
        parts.stream().mapToDouble(UnknownLabels::seconds).sum(),
        parts.stream()
            .map(UnknownLabels::firstPlace)
            .filter(place -> !place.isEmpty())
            .findFirst()
            .orElse(""));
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
        "Unknown labels, not taken as seizures: %s%s. The first is at %s.%s Say what they mean with --seizure-labels or --background-labels."
            .formatted(
                named,
                counts.size() > KINDS_NAMED
                    ? " and " + (counts.size() - KINDS_NAMED) + " more kinds"
                    : "",
                firstPlace,
                seconds > 0
                    ? " Their "
                        + Numbers.plain(Numbers.rounded(seconds, 2))
                        + " s are left out, as neither seizure nor background."
                    : ""));
  }
}
