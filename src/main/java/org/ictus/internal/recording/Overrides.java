package org.ictus.internal.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.Contents;

/** Applies {@code --electrodes}, {@code --unit} and {@code --rate} to what a file says. */
final class Overrides {
  private Overrides() {}

  static Contents apply(Path file, Contents contents, InputOverrides overrides) {
    var signals = new ArrayList<>(contents.signals());
    if (!overrides.electrodes().isEmpty()) {
      relabel(file, signals, overrides.electrodes());
    }
    Contents result = contents.withSignals(signals);
    Double rateHz = overrides.rateHz();
    if (rateHz != null) {
      result = atRate(result, rateHz);
    }
    String unit = overrides.unit();
    return unit == null ? result : inUnit(result, unit);
  }

  /** The list may name every signal, or only those that could be EEG. */
  private static void relabel(Path file, List<Signal> signals, List<String> labels) {
    List<Integer> all = IntStream.range(0, signals.size()).boxed().toList();
    List<Integer> data = all.stream().filter(i -> isData(signals.get(i))).toList();
    List<Integer> eeg = EegChannels.candidates(signals);
    List<Integer> targets =
        Stream.of(all, data, eeg)
            .filter(indices -> indices.size() == labels.size())
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        ("--electrodes names %d channel(s), but %s has %d signal(s), of which %d look like EEG."
                                + " Give one label for each, in order, and - for any to leave out.")
                            .formatted(labels.size(), file, all.size(), eeg.size())));
    for (int i = 0; i < labels.size(); i++) {
      signals.set(targets.get(i), signals.get(targets.get(i)).relabelled(labels.get(i)));
    }
  }

  private static boolean isData(Signal signal) {
    return !signal.role().isAuxiliary()
        && signal.role() != Signal.Role.OTHER_STREAM
        && signal.samples() > 0;
  }

  private static Contents atRate(Contents contents, double rateHz) {
    List<Signal> signals = contents.signals();
    List<Integer> eeg = EegChannels.candidates(signals);
    int group =
        EegChannels.mainGroup(
            signals, eeg.isEmpty() ? IntStream.range(0, signals.size()).boxed().toList() : eeg);
    double statedHz =
        signals.stream()
            .filter(signal -> signal.group() == group)
            .mapToDouble(Signal::rateHz)
            .findFirst()
            .orElse(0);
    if (statedHz == 0 || statedHz == rateHz) {
      return contents;
    }
    Contents faster = contents.spedUp(rateHz / statedHz);
    // Set outright: the product of a rate and a ratio may be off in its last bit.
    return faster.withSignals(
        faster.signals().stream()
            .map(signal -> signal.group() == group ? signal.atRate(rateHz) : signal)
            .toList());
  }

  private static Contents inUnit(Contents contents, String unit) {
    VoltageUnit.require(unit);
    var signals = new ArrayList<>(contents.signals());
    for (int index : EegChannels.candidates(signals)) {
      signals.set(index, signals.get(index).inUnit(unit));
    }
    return contents.withSignals(signals);
  }
}
