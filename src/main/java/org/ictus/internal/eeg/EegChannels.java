package org.ictus.internal.eeg;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;

/** Decides which signals of a file or a live sender are EEG, and says why the rest are not. */
public final class EegChannels {
  /** Slower signals are trends and vital signs, whatever they are called. */
  static final double MIN_RATE_HZ = 16;

  private static final int LABELS_LISTED = 24;

  /**
   * BioSemi's inputs for loose electrodes, which mostly carry EOG and ECG. OpenBCI calls every
   * input so.
   */
  private static final Pattern SPARE_INPUT = Pattern.compile("(?i)(\\d-)?EXG? ?[1-8]");

  private static final Set<Integer> NET_SIZES = Set.of(32, 64, 128, 256);

  private final String source;
  private final List<Signal> signals;
  private final List<String> notes = new ArrayList<>();
  private List<Integer> chosen;

  /** Chooses among these signals. The source is named in refusals. */
  public EegChannels(String source, List<Signal> signals) {
    this.source = source;
    this.signals = signals;
    chosen =
        IntStream.range(0, signals.size()).filter(i -> !isSpacer(signals.get(i))).boxed().toList();
    leaveOut(Signal.Role.EMPTY, "Left out, as empty, with no range or no samples: %s.");
    leaveOut(Signal.Role.BAD, "Left out, as marked bad in the data set: %s.");
    leaveOut(Signal.Role.OTHER_STREAM, "Left out, as part of another stream: %s.");
    Set<Integer> candidates = Set.copyOf(candidates(signals));
    keep(
        i ->
            candidates.contains(i)
                || !(mayBeEeg(signals.get(i))
                    && ChannelLabel.parse(signals.get(i).label()).onScalp()),
        "Left out, as the net's numbered electrodes are analysed instead: %s.");
    keep(
        i -> candidates.contains(i) || !isNetsReference(signals.get(i), candidates.size() + 1),
        "Left out, as the net's reference: %s.");
    keep(candidates::contains, "Left out, as not EEG: %s.");
    keep(
        i -> VoltageUnit.microvoltsPer(signals.get(i).unit()).isPresent(),
        "Left out, as the unit is not a known voltage: %s. If it is EEG, give its unit with --unit.");
    int group = mainGroup(signals, chosen);
    keep(
        i -> signals.get(i).group() == group,
        "Left out, as not sampled with the rest of the EEG: %s.");
    keep(firstOfEachLabel()::contains, "Used once, though repeated: %s.");
  }

  /** The signals that look like EEG by role, rate and label, whatever their unit. */
  public static List<Integer> candidates(List<Signal> signals) {
    if (allKnownToBeEeg(signals)) {
      return IntStream.range(0, signals.size()).boxed().toList();
    }
    List<Integer> possible =
        IntStream.range(0, signals.size()).filter(i -> mayBeEeg(signals.get(i))).boxed().toList();
    List<Integer> eeg =
        ChannelLabel.eegIndices(possible.stream().map(i -> signals.get(i).label()).toList())
            .stream()
            .map(possible::get)
            .toList();
    List<Integer> cap =
        eeg.stream()
            .filter(
                i ->
                    signals.get(i).role() == Signal.Role.ASKED_FOR
                        || !SPARE_INPUT.matcher(signals.get(i).label().strip()).matches())
            .filter(i -> !isNetsReference(signals.get(i), eeg.size()))
            .toList();
    return cap.isEmpty() ? eeg : cap;
  }

  /** An EGI net of 128 electrodes stores its reference as a 129th, mostly of zeros. */
  private static boolean isNetsReference(Signal signal, int electrodes) {
    return NET_SIZES.contains(electrodes - 1) && signal.label().equals("E" + electrodes);
  }

  private static boolean mayBeEeg(Signal signal) {
    return Set.of(Signal.Role.BY_LABEL, Signal.Role.ASKED_FOR, Signal.Role.EEG)
            .contains(signal.role())
        && signal.rateHz() >= MIN_RATE_HZ
        && !ChannelLabel.isImpedance(signal.unit());
  }

  /** True of Ictus's own recordings, which must replay exactly as they were monitored. */
  public static boolean allKnownToBeEeg(List<Signal> signals) {
    return signals.stream().allMatch(signal -> signal.role() == Signal.Role.EEG);
  }

  /** The group that most of these signals belong to; the first of equals. */
  public static int mainGroup(List<Signal> signals, List<Integer> among) {
    Map<Integer, Long> sizes =
        among.stream()
            .collect(
                Collectors.groupingBy(
                    i -> signals.get(i).group(), LinkedHashMap::new, Collectors.counting()));
    return sizes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(-1);
  }

  /** Labels for a message, cut short if there are many. */
  public static String list(List<String> labels) {
    String shown = labels.stream().limit(LABELS_LISTED).collect(Collectors.joining(", "));
    return labels.size() > LABELS_LISTED
        ? shown + " and " + (labels.size() - LABELS_LISTED) + " more"
        : shown;
  }

  public int[] indices() {
    return chosen.stream().mapToInt(Integer::intValue).toArray();
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The chosen channels; refuses a source that has none. */
  public StreamLayout layout() {
    if (chosen.isEmpty()) {
      throw new BadInputException(source + whyNone());
    }
    try {
      return new StreamLayout(
          signals.get(chosen.get(0)).rateHz(),
          chosen.stream().map(i -> channel(signals.get(i))).toList());
    } catch (BadInputException beyondLimits) {
      throw new BadInputException(source + ": " + beyondLimits.getMessage(), beyondLimits);
    }
  }

  private String whyNone() {
    List<Integer> candidates = candidates(signals);
    if (!candidates.isEmpty()) {
      Signal first = signals.get(candidates.get(0));
      return ": channel %s has %s. Give its unit with --unit uV, mV or V."
          .formatted(
              first.label(),
              first.unit().isEmpty() ? "no unit" : "the unknown unit '" + first.unit() + "'");
    }
    if (signals.isEmpty()) {
      return " holds no signal, only annotations.";
    }
    if (signals.stream().allMatch(signal -> signal.rateHz() < MIN_RATE_HZ)) {
      return " has no signal sampled at %s Hz or more, so none is EEG. If its rate is wrong, give --rate."
          .formatted(Numbers.plain(MIN_RATE_HZ));
    }
    if (signals.stream()
        .anyMatch(
            signal -> signal.role() == Signal.Role.EMPTY || signal.role() == Signal.Role.BAD)) {
      return " has no usable EEG. " + String.join(" ", notes);
    }
    return " has no EEG among its signals (%s). If some are EEG, name them with --electrodes."
        .formatted(list(signals.stream().map(Signal::label).toList()));
  }

  private Set<Integer> firstOfEachLabel() {
    var seen = new HashSet<List<Object>>();
    var first = new HashSet<Integer>();
    List<ChannelLabel> labels =
        ChannelLabel.parseAll(chosen.stream().map(i -> signals.get(i).label()).toList());
    for (int i = 0; i < labels.size(); i++) {
      Electrode electrode = labels.get(i).electrode();
      if (electrode == null
          || signals.get(chosen.get(i)).role() == Signal.Role.EEG
          || seen.add(List.of(electrode, labels.get(i).reference()))) {
        first.add(chosen.get(i));
      }
    }
    return first;
  }

  private void leaveOut(Signal.Role role, String note) {
    keep(i -> signals.get(i).role() != role, note);
  }

  private void keep(Predicate<Integer> wanted, String note) {
    List<String> dropped =
        chosen.stream().filter(wanted.negate()).map(i -> signals.get(i).label()).toList();
    if (!dropped.isEmpty()) {
      notes.add(note.formatted(list(dropped)));
    }
    chosen = chosen.stream().filter(wanted).toList();
  }

  private static boolean isSpacer(Signal signal) {
    return signal.role() != Signal.Role.EEG
        && ChannelLabel.parse(signal.label()).kind() == ChannelLabel.Kind.DUMMY;
  }

  private static Channel channel(Signal signal) {
    double scale = VoltageUnit.require(signal.unit());
    return new Channel(signal.label(), signal.lowRail() * scale, signal.highRail() * scale);
  }
}
