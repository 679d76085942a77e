package org.ictus.internal.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.Companions;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.recording.io.Separator;
import org.ictus.internal.recording.io.TextLines;

/**
 * What a BIDS {@code channels.tsv} says of a recording's channels: their types, their units, and
 * which are bad.
 */
final class BidsChannels {
  private static final int MAX_ENTITIES = 8;

  /** From {@code eeg} up through the session and the subject to the data set. */
  private static final int FOLDERS_SEARCHED = 4;

  private static final Set<String> EEG_TYPES = Set.of("EEG", "ECOG", "SEEG", "DBS");

  private record Row(String type, String unit, boolean bad) {}

  private final Path table;
  private final Map<String, Row> rows = new HashMap<>();

  private BidsChannels(Path table) {
    this.table = table;
    try (TextLines lines = TextLines.open(table, null)) {
      List<String> columns = List.of();
      Separator separator = Separator.TAB;
      for (String line = lines.next(); line != null; line = lines.nextRow(separator)) {
        if (!columns.contains("name")) {
          separator = Separator.of(line);
          columns = separator.split(line.toLowerCase(Locale.ROOT));
          continue;
        }
        List<String> cells = separator.split(line);
        List<String> names = columns;
        UnaryOperator<String> cell =
            name ->
                names.contains(name) && names.indexOf(name) < cells.size()
                    ? cells.get(names.indexOf(name))
                    : "";
        rows.put(
            key(cell.apply("name")),
            new Row(
                cell.apply("type").toUpperCase(Locale.ROOT),
                cell.apply("units"),
                cell.apply("status").equalsIgnoreCase("bad")));
        if (rows.size() > 2 * Limits.MAX_SIGNALS) {
          throw lines.fault("the table lists far more channels than a recording can have.");
        }
      }
      if (!columns.contains("name")) {
        throw new BadInputException(
            table
                + " has no column 'name', so it cannot say which channels are EEG or bad. Correct it, or move it away.");
      }
    }
  }

  /**
   * The table that applies to a recording: the nearest whose name has no entity that the
   * recording's lacks.
   */
  static Optional<BidsChannels> of(Path recording) {
    List<String> entities = List.of(LabelNames.base(recording).split("_", -1));
    if (!LabelNames.isBids(recording) || entities.size() > MAX_ENTITIES) {
      return Companions.beside(recording, LabelNames.base(recording) + "_channels.tsv")
          .map(BidsChannels::new);
    }
    List<String> names =
        IntStream.range(0, 1 << entities.size())
            .boxed()
            .sorted(Comparator.comparing(Integer::bitCount).reversed())
            .map(
                subset ->
                    IntStream.range(0, entities.size())
                        .filter(i -> (subset >> i & 1) == 1)
                        .mapToObj(i -> entities.get(i) + "_")
                        .collect(Collectors.joining("", "", "channels.tsv")))
            .toList();
    return foldersOfTheDataSet(recording).stream()
        .flatMap(folder -> names.stream().map(folder::resolve))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(BidsChannels::new);
  }

  /** The recording's folder, and those above it as far as the one that holds the subjects. */
  private static List<Path> foldersOfTheDataSet(Path recording) {
    var folders = new ArrayList<Path>();
    Path folder = recording.toAbsolutePath().normalize().getParent();
    for (; folder != null && folders.size() < FOLDERS_SEARCHED; folder = folder.getParent()) {
      folders.add(folder);
      if (!InputFiles.name(folder).matches("i?eeg|ses-.*|sub-.*")) {
        break;
      }
    }
    return folders;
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
        signals.stream().map(Signal::label).filter(label -> !rows.containsKey(key(label))).toList();
    Contents result = contents.withSignals(signals);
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

  String name() {
    return InputFiles.name(table);
  }

  private Signal described(Signal signal, boolean overruleUnits) {
    Row row = rows.get(key(signal.label()));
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
