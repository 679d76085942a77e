package org.ictus.internal.eeg;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A way in which EEG is unlike a child's or an adult's, from named electrodes all over the scalp.
 */
public enum Oddity {
  NEWBORN("a newborn's EEG"),
  INTRACRANIAL("intracranial EEG"),
  NEONATAL_MONTAGE("the reduced montage that newborns wear"),
  UNNAMED_CHANNELS("channels that name no place on the scalp"),
  FEW_CHANNELS("fewer than " + Oddity.ENOUGH_CHANNELS + " channels");

  private static final int ENOUGH_CHANNELS = 8;

  private static final Pattern NEWBORN_WORD =
      Pattern.compile("(?i)neonat|newborn|pre-?term|(?<![a-z])nicu(?![a-z])");
  private static final Pattern INTRACRANIAL_WORD =
      Pattern.compile(
          "(?i)intra-?(cranial|cerebral)|subdural|stereo-?eeg|depth.?electrode|(?<![a-z])(seeg|ecog|ieeg)(?![a-z])");

  /** A contact is named for its side and target, as LH1 or A'3, or for its kind of electrode. */
  private static final Pattern CONTACT =
      Pattern.compile(
          "(?i)((EEG|POL)[ _-]*)?(?!RAW|REF|REC|ROW|LEAD|LEFT|LINE|LSL|RIGHT)"
              + "([LR][A-Z]{1,5}|[A-Z]{1,3}'|GR?|GRID|STRIP|DEPTH|HIPP?|AMYG?)[ _]?\\d{1,3}(-.*)?");

  /** Caps whose own names look like contacts: ANT's have a midline Z, and BioSemi's a bank H. */
  private static final Pattern CAP = Pattern.compile("(?i)(EEG[ _-]*)?(Z\\d+|H32)");

  private static final Set<String> NEONATAL_ELECTRODES =
      Set.of("Fp1", "Fp2", "C3", "Cz", "C4", "T7", "T8", "O1", "O2");

  /** Only a newborn's frontal electrodes are moved back to here. */
  private static final Set<String> NEWBORNS_ALONE = Set.of("Fp3", "Fp4");

  private final String phrase;

  Oddity(String phrase) {
    this.phrase = phrase;
  }

  /** A noun phrase, for a person. */
  public String phrase() {
    return phrase;
  }

  /** What a header's text or a channel's type speaks of. */
  public static Set<Oddity> spokenOf(String text) {
    var found = EnumSet.noneOf(Oddity.class);
    add(found, NEWBORN, NEWBORN_WORD.matcher(text).find());
    add(found, INTRACRANIAL, INTRACRANIAL_WORD.matcher(text).find());
    return found;
  }

  /** What the labels of a stream's EEG channels show. */
  static Set<Oddity> shownBy(List<String> texts) {
    List<ChannelLabel> labels = ChannelLabel.parseAll(texts);
    Set<String> electrodes =
        labels.stream()
            .flatMap(label -> Stream.of(label.electrode(), label.scalpReference()))
            .filter(electrode -> electrode != null && electrode.onScalp())
            .map(Electrode::name)
            .collect(Collectors.toSet());
    long contacts = texts.stream().filter(Oddity::namesAContact).count();
    var found = EnumSet.noneOf(Oddity.class);
    add(
        found,
        NEWBORN,
        electrodes.containsAll(NEWBORNS_ALONE) && electrodes.size() < 2 * ENOUGH_CHANNELS);
    add(
        found,
        INTRACRANIAL,
        2 * contacts >= texts.size() && texts.stream().noneMatch(CAP.asMatchPredicate()));
    add(found, NEONATAL_MONTAGE, electrodes.equals(NEONATAL_ELECTRODES));
    add(
        found,
        UNNAMED_CHANNELS,
        2 * labels.stream().filter(ChannelLabel::onScalp).count() < labels.size());
    add(found, FEW_CHANNELS, labels.size() < ENOUGH_CHANNELS);
    return found;
  }

  private static boolean namesAContact(String label) {
    return CONTACT.matcher(label.strip()).matches() || INTRACRANIAL_WORD.matcher(label).find();
  }

  private static void add(Set<Oddity> found, Oddity oddity, boolean holds) {
    if (holds) {
      found.add(oddity);
    }
  }
}
