package org.ictus.internal.recording;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.BidsFiles;
import org.ictus.internal.recording.io.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * What a BIDS {@code channels.tsv} says of a recording's channels: their types, their units, and
 * which are bad.
 */
final class BidsChannels {

  private static final Set<String> EEG_TYPES = Set.of("EEG", "ECOG", "SEEG", "DBS");

  private record Row(String type, String unit, boolean bad) {}

  private final Path table;
  private final Map<String, Row> rows = new HashMap<>();
  private final Map<String, Row> inOneDialect = new HashMap<>();

  private final List<String> notes;

  private BidsChannels(Path table, InputOverrides overrides) {
    this.table = table;
    BidsTable read = BidsTable.read(table, "name", 2 * Limits.MAX_SIGNALS, overrides);
    if (!read.hasKey()) {
      throw new BadInputException(
          table
              + " has no column 'name', so it cannot say which channels are EEG or bad. Correct it, or move it away.");
    }
    notes = read.notes();
    for (Map<String, String> cells : read.rows()) {
      var row =
          new Row(
              cells.getOrDefault("type", "").toUpperCase(Locale.ROOT),
              cells.getOrDefault("units", ""),
              cells.getOrDefault("status", "").equalsIgnoreCase("bad"));
      String name = cells.getOrDefault("name", "");
      rows.put(key(name), row);
      rows.putIfAbsent(key(name + "-" + cells.getOrDefault("reference", "")), row);
      inOneDialect.putIfAbsent(ChannelLabel.parse(name).name(), row);
    }
  }

  static Optional<BidsChannels> of(Path recording, InputOverrides overrides) {
    return BidsFiles.inherited(recording, "channels.tsv")
        .map(table -> new BidsChannels(table, overrides));
  }

  /**
   * A pair may be listed in another dialect, or by its first electrode, as BrainVision names it.
   */
  private @Nullable Row rowOf(String label) {
    ChannelLabel parsed = ChannelLabel.parse(label);
    return Stream.of(
            rows.get(key(label)),
            inOneDialect.get(parsed.name()),
            rows.get(key(label).replaceFirst("-[^-]+$", "")))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /**
   * The contents with the table's types and units.
   *
   * @param overruleUnits whether the table's unit also replaces a voltage that the file itself
   *     states
   */
  Contents applyTo(Contents contents, boolean overruleUnits) {
    List<Signal> signals =
        contents.signals().stream().map(signal -> described(signal, overruleUnits)).toList();
    List<String> unlisted =
        signals.stream().map(Signal::label).filter(label -> rowOf(label) == null).toList();
    Contents result = contents.withSignals(signals).withNotes(notes);
    return unlisted.isEmpty()
        ? result
        : result.withNote(name() + " does not list " + EegChannels.list(unlisted) + ".");
  }

  /** Whether the table and the file give some channel two different voltages for its unit. */
  boolean contradicts(Contents contents) {
    return contents.signals().stream()
        .anyMatch(
            signal ->
                !VoltageUnit.microvoltsPer(described(signal, true).unit())
                    .equals(VoltageUnit.microvoltsPer(described(signal, false).unit())));
  }

  boolean isIntracranial(String label) {
    Row row = rowOf(label);
    return row != null && EEG_TYPES.contains(row.type) && !row.type.equals("EEG");
  }

  String name() {
    return InputFiles.name(table);
  }

  private Signal described(Signal signal, boolean overruleUnits) {
    Row row = rowOf(signal.label());
    if (row == null
        || signal.role() == Signal.Role.EMPTY
        || signal.role() == Signal.Role.OTHER_STREAM) {
      return signal;
    }
    Signal.Role typed =
        EEG_TYPES.contains(row.type) ? Signal.Role.ASKED_FOR : Signal.Role.ofType(row.type);
    Signal.Role role =
        row.bad && !typed.isAuxiliary()
            ? Signal.Role.BAD
            : typed == Signal.Role.BY_LABEL ? signal.role() : typed;
    boolean takeUnit =
        VoltageUnit.microvoltsPer(row.unit).isPresent()
            && (overruleUnits || VoltageUnit.microvoltsPer(signal.unit()).isEmpty());
    return (takeUnit ? signal.inUnit(row.unit) : signal).inRole(role);
  }

  /**
   * Converters drop a label's decorations, as in {@code EEG Fp1-Ref}, and keep the file as it was.
   */
  private static String key(String label) {
    return label.strip().toUpperCase(Locale.ROOT).replaceAll("^EEG +|-REF$", "");
  }
}
