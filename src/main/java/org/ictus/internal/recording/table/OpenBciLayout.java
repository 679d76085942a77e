package org.ictus.internal.recording.table;

import java.nio.file.Path;
import java.util.List;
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

  private OpenBciLayout() {}

  static boolean recognises(TableHead head) {
    return head.find(TITLE).isPresent();
  }

  static TableLayout of(Path file, TableHead head) {
    TableHead.Line first = head.rows().get(0);
    Function<String, List<String>> splitter =
        DECIMAL_COMMAS.matcher(first.text()).matches()
            ? line -> Separator.TAB.split(line.replace(", ", "\t"))
            : Separator.of(first.text())::split;
    int afterCounter = Separator.filled(splitter.apply(first.text())) - 1;
    // The oldest logs do not count their channels, but boards have 4, 8 or 16, and at most 4 more
    // columns.
    int channels =
        head.find(CHANNELS)
            .map(Integer::parseInt)
            .orElse(afterCounter >= 16 ? 16 : afterCounter > 7 ? 8 : 4);
    if (channels < 1 || channels > afterCounter) {
      throw new BadInputException(
          "%s, line %d: %d columns follow the sample index, but the log should have %d channels."
              .formatted(file, first.number(), afterCounter, channels));
    }
    return new TableLayout(
        Format.OPENBCI,
        splitter,
        first.number(),
        afterCounter + 1,
        IntStream.range(0, channels)
            .mapToObj(i -> new TableLayout.Column(i + 1, "EXG Channel " + i, "uV", false))
            .toList(),
        /* timeColumn= */ 0,
        Double.NaN,
        head.find(RATE).map(Decimals::parse).orElse(Double.NaN),
        List.of());
  }
}
