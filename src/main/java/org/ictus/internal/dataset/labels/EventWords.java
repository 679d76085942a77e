package org.ictus.internal.dataset.labels;

import java.util.Set;
import java.util.regex.Pattern;

/** The words by which label files name seizures and background. All take lower case. */
final class EventWords {
  static final String SEIZURE =
      "sz(?:[_-][a-z0-9_-]{1,40})?|seizure|ictal|seiz|fnsz|gnsz|spsz|cpsz|absz|tnsz|cnsz|tcsz|atsz|mysz";

  private static final Pattern SEIZURE_WORD = Pattern.compile(SEIZURE);
  private static final Pattern SEIZURE_MENTION = Pattern.compile("seiz|(?<![a-z])(sz|ictal)");
  private static final Set<String> BACKGROUND =
      Set.of(
          "bckg",
          "background",
          "interictal",
          "preictal",
          "postictal",
          "non-seizure",
          "no seizure",
          "nesz");

  private EventWords() {}

  static boolean isSeizure(String word) {
    return SEIZURE_WORD.matcher(word).matches();
  }

  /** Background, and TUSZ's non-epileptic {@code nesz}. */
  static boolean isBackground(String word) {
    return BACKGROUND.contains(word);
  }

  /** Text that is about a seizure, but may not mark one: "seizure?", "pre-ictal". */
  static boolean mentionsSeizure(String text) {
    return SEIZURE_MENTION.matcher(text).find();
  }

  /** The name that {@link LabelledEvent#type} gives this seizure word. */
  static String type(String word) {
    return word.equals("seizure") || word.equals("ictal") ? "sz" : word.replace('-', '_');
  }
}
