package org.ictus.internal.eeg;

import java.util.List;
import java.util.Locale;
import org.ictus.internal.common.BadInputException;

/** What the user says of the event types in label files that Ictus does not know. */
public record LabelMeanings(List<String> seizures, List<String> background) {
  public static final LabelMeanings NONE = new LabelMeanings(List.of(), List.of());

  public LabelMeanings {
    seizures = seizures.stream().map(LabelMeanings::plain).toList();
    background = background.stream().map(LabelMeanings::plain).toList();
    for (String word : seizures) {
      if (background.contains(word)) {
        throw new BadInputException(
            "'" + word + "' is given as both a seizure and background. Keep one.");
      }
    }
  }

  /** Whether the user has given this label a meaning. */
  public boolean names(String label) {
    return seizures.contains(plain(label)) || background.contains(plain(label));
  }

  /** In lower case, with one space for each run of spaces, hyphens and underscores. */
  public static String plain(String label) {
    return label.toLowerCase(Locale.ROOT).replaceAll("[\\s_\\p{Pd}]+", " ").strip();
  }
}
