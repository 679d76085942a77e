package org.ictus.internal.eeg;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.Memo;
import org.jspecify.annotations.Nullable;

/**
 * What a channel's label means, in any dialect: {@code EEG FP1-REF}, {@code Fp1.}, {@code T3-T5},
 * {@code EKG1}.
 *
 * @param text the label as given
 * @param electrode the active electrode, if the label names one
 * @param reference the reference's name: an electrode's modern name, another word in upper case, or
 *     empty if the label gives none
 */
public record ChannelLabel(
    String text, Kind kind, @Nullable Electrode electrode, String reference) {
  /** What a channel carries, as far as its label tells. */
  public enum Kind {
    /** EEG from a known electrode. */
    ELECTRODE,
    /** Perhaps EEG: {@code Ch1}, {@code EEG 3}, a depth contact. */
    UNNAMED,
    /** Known not to be EEG: ECG, EOG, a trigger. */
    OTHER,
    /** A spacer with no signal: {@code -} or {@code .}. */
    DUMMY
  }

  private static final Pattern DUMMY = Pattern.compile("[-._]+\\d*");
  private static final Pattern DECORATION =
      Pattern.compile("^(EEG|POL|RAW)[ ._:-]*|[(\\[][^()\\[\\]]{0,12}[)\\]]$|[. ]+$");
  private static final Pattern SEPARATOR = Pattern.compile("[-\\u2013\\u2212_:/. ]+");
  private static final Pattern WORD_BREAK = Pattern.compile("[^A-Z]+");
  private static final Pattern OTHER_WORD =
      Pattern.compile(
          "[A-Z]?(ECG|EKG|EOG|EMG)[A-Z]?|(RESP|TRIG|EVENT|MARK|PHOT|ACCEL|GYRO|TEMP|PLETH|ANNOT|TIME)[A-Z]*"
              + "|LOC|ROC|LUC|RLC|DC|VNS|IBI|BURSTS|SUPPR|STATUS|STI|STIM|MK|HR|PR|SPO|SAO|OSAT|ETCO|PPG"
              + "|PULSE|ACC[XYZ]?|AUX|GSR|EDA|CHIN|LEG|SNORE|FLOW|AIRFLOW|THOR|THORAX|CHEST|ABD|ABDO|ABDOMEN"
              + "|BATTERY|COUNTER|INDEX|PACKET|ANALOG|DIGITAL|OTHER|MISC|LABEL|CLASS|SEIZURE|TARGET"
              + "|QUALITY|CQ|INTERPOLATED|LIGHT|POSITION|ERG|PLET");
  private static final Pattern IMPEDANCE =
      Pattern.compile("(?i)impedan|(?<![a-z])(imp|[km]?ohms?)(?![a-z])|[\\dz]imp\\b|\u03a9|\u2126");
  private static final Pattern REFERENCE_OR_GROUND =
      Pattern.compile("V?REF|(VERTEX )?REFERENCE|GND|GROUND|CMS|DRL");
  private static final Pattern NUMBERED = Pattern.compile(".*\\d.*");

  /** A net, such as EGI's, numbers its electrodes and names only a few, such as its reference. */
  private static final int MIN_NET = 16;

  private static final int MAX_NAMED_IN_NET = 3;

  /** A cap with names of its own, as ANT's Z2, L1 and 1LB, shares fewer than these with 10-10. */
  private static final int MIN_NAMED_IN_TEN_TWENTY = 16;

  private static final Pattern OWN_NAME = Pattern.compile("[A-Z]{1,2}\\d{1,2}|\\d{1,2}[A-Z]{1,2}");

  /** An amplifier's inputs, which may have no electrode in them, and EGI's net. */
  private static final Pattern INPUT_NAME = Pattern.compile("(CH|C|E|X|EX|IN|BP|BI|PG|SP)\\d+");

  /** Numbered contacts that no 10-10 cap has; beside them, "C3" or "01" is only a number too. */
  private static final List<Set<String>> NUMBERINGS =
      List.of(Set.of("A3", "A4"), Set.of("B1", "B2"), Set.of("02", "03"));

  /** Each bed reads its labels a dozen times as it starts, and a ward's beds have the same few. */
  private static final Memo<String, ChannelLabel> PARSED = new Memo<>(1024, ChannelLabel::read);

  private static final Memo<List<String>, List<ChannelLabel>> PARSED_TOGETHER =
      new Memo<>(64, ChannelLabel::readAll);

  /** Reads one label. Prefer {@link #parseAll}, which sees the label's neighbours too. */
  public static ChannelLabel parse(String text) {
    return PARSED.of(text);
  }

  private static ChannelLabel read(String text) {
    if (DUMMY.matcher(text.strip()).matches()) {
      return new ChannelLabel(text, Kind.DUMMY, null, "");
    }
    String bare = bare(text);
    if (isImpedance(text)
        || REFERENCE_OR_GROUND.matcher(bare).matches()
        || WORD_BREAK.splitAsStream(bare).anyMatch(word -> OTHER_WORD.matcher(word).matches())) {
      return new ChannelLabel(text, Kind.OTHER, null, "");
    }
    // A third part is the counter that some tools add to a repeated label: T8-P8-1.
    String[] parts = SEPARATOR.split(bare, -1);
    Electrode electrode = electrode(parts[0]);
    if (electrode == null) {
      return unnamed(text);
    }
    String reference = parts.length > 1 ? parts[1] : "";
    Electrode second = electrode(reference);
    return new ChannelLabel(
        text, Kind.ELECTRODE, electrode, second == null ? reference : second.name());
  }

  /**
   * Reads a stream's labels together, so that contact C3 of a numbered grid is not taken for C3.
   */
  public static List<ChannelLabel> parseAll(List<String> texts) {
    return PARSED_TOGETHER.of(List.copyOf(texts));
  }

  private static List<ChannelLabel> readAll(List<String> texts) {
    Set<String> names =
        texts.stream().map(text -> SEPARATOR.split(bare(text), -1)[0]).collect(Collectors.toSet());
    List<ChannelLabel> labels = texts.stream().map(ChannelLabel::parse).toList();
    boolean numbered =
        (NUMBERINGS.stream().anyMatch(names::containsAll) && !names.contains("FP1"))
            || hasNamesOfItsOwn(labels);
    return labels.stream()
        .map(label -> numbered && label.kind == Kind.ELECTRODE ? unnamed(label.text) : label)
        .toList();
  }

  /**
   * The indices of the labels to treat as EEG: the known electrodes; or, if none is on the scalp,
   * all that is not known to be something else; or the numbered electrodes of a net.
   */
  public static List<Integer> eegIndices(List<String> texts) {
    List<ChannelLabel> labels = parseAll(texts);
    long named = labels.stream().filter(ChannelLabel::onScalp).count();
    long numbered =
        labels.stream()
            .filter(label -> label.kind == Kind.UNNAMED && NUMBERED.matcher(label.text).matches())
            .count();
    Set<Kind> wanted =
        named == 0
            ? Set.of(Kind.ELECTRODE, Kind.UNNAMED)
            : Set.of(
                named <= MAX_NAMED_IN_NET && numbered >= MIN_NET ? Kind.UNNAMED : Kind.ELECTRODE);
    return IntStream.range(0, labels.size())
        .filter(i -> wanted.contains(labels.get(i).kind))
        .boxed()
        .toList();
  }

  public boolean onScalp() {
    return electrode != null && electrode.onScalp();
  }

  /** The scalp electrode that this channel is measured against, if there is one. */
  public @Nullable Electrode scalpReference() {
    Electrode second = Electrode.named(reference);
    return second != null && second.onScalp() ? second : null;
  }

  /**
   * The same for every dialect: {@code Fp1}, {@code T7-P7}, {@code C3-A2}; else the label itself.
   */
  public String name() {
    if (electrode == null) {
      return text.strip();
    }
    return Electrode.named(reference) == null
        ? electrode.name()
        : electrode.name() + "-" + reference;
  }

  /** Whether both are between the same two places, in either order. */
  public boolean repeats(ChannelLabel other) {
    if (electrode == null || other.electrode == null) {
      return false;
    }
    return (electrode.equals(other.electrode) && reference.equals(other.reference))
        || (electrode.name().equals(other.reference) && reference.equals(other.electrode.name()));
  }

  private static boolean hasNamesOfItsOwn(List<ChannelLabel> labels) {
    long named = labels.stream().filter(ChannelLabel::onScalp).count();
    long own =
        labels.stream()
            .filter(label -> label.kind == Kind.UNNAMED)
            .map(label -> SEPARATOR.split(bare(label.text), -1)[0])
            .filter(OWN_NAME.asMatchPredicate().and(INPUT_NAME.asMatchPredicate().negate()))
            .count();
    return named < MIN_NAMED_IN_TEN_TWENTY && own >= Math.max(MIN_NET, 2 * named);
  }

  /** Whether a label, a unit or a channel's type speaks of impedance. */
  static boolean isImpedance(String text) {
    return IMPEDANCE.matcher(text).find();
  }

  private static ChannelLabel unnamed(String text) {
    return new ChannelLabel(text, Kind.UNNAMED, null, "");
  }

  private static String bare(String text) {
    return DECORATION.matcher(text.strip().toUpperCase(Locale.ROOT)).replaceAll("").strip();
  }

  private static @Nullable Electrode electrode(String word) {
    // Some CHB-MIT files spell O1 and O2 with a zero.
    return Electrode.named(word.equals("01") || word.equals("02") ? "O" + word.charAt(1) : word);
  }
}
