package org.ictus.internal.dataset.labels;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.eeg.LabelMeanings;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.contents.Annotation;

/** The words by which label files and annotations name seizures and background. */
final class EventWords {
  /** What an event's text says. */
  enum Meaning {
    SEIZURE,
    START,
    END,
    BACKGROUND,
    /** About a seizure, but perhaps not marking one: "seizure?", "possible sz". */
    UNCLEAR,
    /** Nobody has read this time. */
    UNREAD,
    /** Understood, and silent on seizures: a join, a sleep stage. */
    OTHER,
    UNKNOWN
  }

  /**
   * One event's text, understood.
   *
   * @param type the name that {@link LabelledEvent#type} gives it, if it is a seizure
   * @param outright whether it is just "seizure" or a code for one, and so no remark on a seizure's
   *     course, as "tonic" may be
   */
  record Reading(Meaning meaning, String type, boolean outright) {}

  private static final String OUTRIGHT =
      "seizures?|sz|ictal|ictus|seiz|fnsz|gnsz|spsz|cpsz|absz|tnsz|cnsz|tcsz|atsz|mysz";
  private static final String KIND =
      "tonic|clonic|tonicclonic|myoclonic|atonic|absence|convulsions?|convulsive|nonconvulsive|spasms?|epilepticus|gtcs?|gtcsz|fbtcs?|btcs?|tcs|fias|ncse|mal";
  private static final String QUALIFIER =
      "focal|generali[sz]ed|partial|simple|complex|secondar(?:y|ily)|bilateral|to|aware|awareness|impaired|unaware|motor|non|typical|atypical|epileptic|infantile|status|grand|petit"
          + "|electrographic|electroclinical|clinical|subclinical|eeg|unknown|onset|left|right|temporal|frontal|parietal|occipital|lobe|activity|event|episode";
  private static final Pattern OUTRIGHT_WORD = Pattern.compile(OUTRIGHT);
  private static final Pattern KIND_WORD = Pattern.compile(KIND);
  private static final Pattern QUALIFIER_WORD = Pattern.compile(QUALIFIER + "|\\d+");
  private static final Pattern SEIZURE_BY_ITSELF =
      Pattern.compile("(complex|simple) partial|focal (impaired awareness|aware)");

  /** SzCORE's subtypes, such as {@code sz_foc_ia}. */
  private static final Pattern SUBTYPE = Pattern.compile("sz[_-][a-z0-9_-]{1,40}");

  private static final Pattern EDGE =
      Pattern.compile(
          "(?:(?<before>start|onset|beginning|end|offset) of (?:the )?)?(?<what>.*?)(?:[ :]*(?<after>start|onset|begin|end|offset|stop)s?)?(?: ?#?\\d+)?");
  private static final Pattern BACKGROUND =
      Pattern.compile(
          "bckg|background|nesz|pnes|(inter|pre|post|non) ?ictal|no(n|t a)? ?(seizure|sz)|(seizure|sz) free|(psychogenic )?non ?epileptic( seizure| event)?");
  private static final Pattern OTHER =
      Pattern.compile(
          "eyes? (open(ed)?|closed?)|sleep stage .|(photic|hyperventilation)( .*)?|lights? (on|off)");

  /** MNE-Python and EDF+ tie an annotation to a channel so. */
  private static final String CHANNEL_MARK = "@@";

  /** What MNE-Python keeps of a BrainVision marker's type, in whatever format it then saves. */
  private static final Pattern MARKER_TYPE =
      Pattern.compile("^(comment|stimulus|response|marker|annotation|event)/(?=.)");

  private static final Pattern MENTION = Pattern.compile("seiz|(?<![a-z])(sz|ictal)");
  private static final Pattern WORD = Pattern.compile("[a-z]+|\\d+|[^\\s,()#]");
  private static final int MAX_CHARS = 200;

  private final LabelMeanings given;

  EventWords(LabelMeanings given) {
    this.given = given;
  }

  /** The channel that a text is tied to; empty if it has none. */
  static String channel(String text) {
    int mark = text.indexOf(CHANNEL_MARK);
    return mark < 0 ? "" : text.substring(mark + CHANNEL_MARK.length());
  }

  boolean isGiven(String text) {
    return given.names(text);
  }

  static String withoutChannel(String text) {
    return text.split(CHANNEL_MARK, 2)[0];
  }

  Reading read(String text) {
    String whole =
        withoutChannel(text.substring(0, Math.min(text.length(), MAX_CHARS)))
            .strip()
            .toLowerCase(Locale.ROOT);
    String lower = given.names(whole) ? whole : MARKER_TYPE.matcher(whole).replaceFirst("");
    String plain = LabelMeanings.plain(lower);
    if (given.background().contains(plain)
        || (!given.seizures().contains(plain) && BACKGROUND.matcher(plain).matches())) {
      return new Reading(Meaning.BACKGROUND, "", false);
    }
    if (given.seizures().contains(plain)) {
      return new Reading(Meaning.SEIZURE, "sz", true);
    }
    if (plain.equals(LabelledEvent.UNREAD)) {
      return new Reading(Meaning.UNREAD, LabelledEvent.UNREAD, false);
    }
    Matcher edge = EDGE.matcher(plain);
    if (edge.matches()) {
      String side = edge.group("before") != null ? edge.group("before") : edge.group("after");
      String what = edge.group("what");
      Meaning meaning =
          side == null
              ? Meaning.SEIZURE
              : side.matches("end|offset|stop") ? Meaning.END : Meaning.START;
      if (SUBTYPE.matcher(lower).matches()) {
        return new Reading(meaning, (side == null ? plain : what).replace(' ', '_'), true);
      }
      List<String> words = WORD.matcher(what).results().map(MatchResult::group).toList();
      boolean outright =
          given.seizures().contains(what)
              || OUTRIGHT_WORD.matcher(what.replaceFirst(" ?#?\\d+$", "")).matches();
      if (given.seizures().contains(what) || namesASeizure(what, words)) {
        return new Reading(meaning, what.matches("..sz|seiz") ? what : "sz", outright);
      }
    }
    boolean other =
        OTHER.matcher(plain).matches()
            || Annotation.marksAJoin(text)
            || Annotation.marksPadding(text);
    return new Reading(
        MENTION.matcher(plain).find() ? Meaning.UNCLEAR : other ? Meaning.OTHER : Meaning.UNKNOWN,
        "",
        false);
  }

  /** Only known words: any other, such as "possible" or "no", may turn the meaning round. */
  private static boolean namesASeizure(String phrase, List<String> words) {
    Predicate<String> names = OUTRIGHT_WORD.asMatchPredicate().or(KIND_WORD.asMatchPredicate());
    boolean denied = phrase.replaceAll("non (motor|convulsive)", "").contains("non ");
    return !denied
        && words.stream().allMatch(names.or(QUALIFIER_WORD.asMatchPredicate()))
        && (words.stream().anyMatch(names) || SEIZURE_BY_ITSELF.matcher(phrase).matches());
  }
}
