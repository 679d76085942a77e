package org.ictus.internal.recording.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.Separator;

/**
 * The layout of a log of the OpenBCI GUI, from 2014 to version 6: a packet number, the EEG, the
 * rest.
 */
final class OpenBciLayout {
  /** The largest value of a Cyton at its default gain of 24. */
  static final double RAIL_MICROVOLTS = 187_500;

  private static final Pattern TITLE = Pattern.compile("(?i)^\"?%\\s*(OpenBCI)");
  private static final Pattern RATE =
      Pattern.compile("(?i)Sample Rate\\s*=\\s*(\\d+(?:[.,]\\d+)?)");
  private static final Pattern CHANNELS =
      Pattern.compile("(?i)Number of channels\\s*=\\s*(\\d{1,4})");

  /** Under some locales the GUI wrote {@code 0, 61379,36, 49492,89}. */
  private static final Pattern DECIMAL_COMMAS = Pattern.compile("\\s*\\d+(,0)?, -?\\d+,\\d+, .*");

  /**
   * How many EEG channels a BrainFlow log has, by the column of its time: a Ganglion's, a Cyton's
   * and a Daisy's.
   */
  private static final Map<Integer, Integer> BRAINFLOW_CHANNELS = Map.of(13, 4, 22, 8, 30, 16);

  static final int CYTON_CHANNELS = 8;
  private static final double CYTON_RATE_HZ = 250;
  private static final double GANGLION_RATE_HZ = 200;

  private OpenBciLayout() {}

  /** The GUI's second log, which BrainFlow writes with no header. A marker may follow the time. */
  static Optional<TableLayout> ofBrainFlow(FirstRows rows, Separator separator) {
    int width = Separator.filled(rows.first());
    int timeColumn = BRAINFLOW_CHANNELS.containsKey(width - 1) ? width - 1 : width - 2;
    Integer channels = BRAINFLOW_CHANNELS.get(timeColumn);
    if (channels == null || rows.unixUnitSeconds(timeColumn) != 1) {
      return Optional.empty();
    }
    double[] times = rows.values(timeColumn);
    // Over Wi-Fi a Cyton runs at twice its usual rate or more. Then the times must tell.
    double seconds = times[times.length - 1] - times[0];
    boolean usualCyton =
        channels == CYTON_CHANNELS && times.length / CYTON_RATE_HZ < 1.5 * seconds + 1;
    return Optional.of(
        new TableLayout(
            Format.OPENBCI,
            separator::split,
            1,
            shape(width, timeColumn + 1),
            columns(channels),
            usualCyton ? 0 : timeColumn,
            1,
            usualCyton ? CYTON_RATE_HZ : Double.NaN,
            List.of()));
  }

  private static RowShape shape(int width, int least) {
    return new RowShape(width, least, /* longRowsAreUsual= */ true, Set.of());
  }

  private static List<TableLayout.Column> columns(int channels) {
    return IntStream.range(0, channels)
        .mapToObj(i -> new TableLayout.Column(i + 1, "EXG Channel " + i, "uV", false))
        .toList();
  }

  static boolean recognises(TableHead head) {
    return head.find(TITLE).isPresent();
  }

  static TableLayout of(Path file, TableHead head) {
    TableHead.Line first = head.rows().get(0);
    Function<String, List<String>> splitter =
        DECIMAL_COMMAS.matcher(first.text()).matches()
            ? line -> Separator.TAB.split(line.replace(", ", "\t"))
            : Separator.of(first.text())::split;
    List<String> cells = splitter.apply(first.text());
    int afterCounter = Separator.filled(cells) - 1;
    long values =
        cells.stream()
            .skip(1)
            .filter(cell -> Cells.isNumber(cell) && !Cells.isUnixTime(Decimals.parse(cell) / 1000))
            .count();
    double rateHz = head.find(RATE).map(Decimals::parse).orElse(Double.NaN);
    // The oldest logs do not count their channels, but boards have 4, 8 or 16, and at most 4 more
    // columns.
    int channels =
        head.find(CHANNELS)
            .map(Integer::parseInt)
            .orElse(rateHz == GANGLION_RATE_HZ || values < 8 ? 4 : values < 16 ? 8 : 16);
    if (channels < 1 || channels > afterCounter) {
      throw new BadInputException(
          "%s, line %d: %d columns follow the sample index, but the log should have %d channels."
              .formatted(file, first.number(), afterCounter, channels));
    }
    return new TableLayout(
        Format.OPENBCI,
        splitter,
        first.number(),
        // The GUI leaves out auxiliary values that a packet does not carry.
        shape(afterCounter + 1, channels + 1),
        columns(channels),
        /* timeColumn= */ 0,
        Double.NaN,
        rateHz,
        List.of());
  }
}
