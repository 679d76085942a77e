package org.ictus.internal.recording.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.ictus.internal.eeg.InputOverrides;
import org.jspecify.annotations.Nullable;

/** How a recording and its own label files are named after one another. */
public final class LabelNames {
  private static final Pattern BIDS_SUFFIX = Pattern.compile("(?i)_(i?eeg|events)$");
  private static final Pattern LABEL_FILE =
      Pattern.compile("(?i)events\\.tsv|.*(_events\\.[tc]sv|\\.csv_bi|\\.tse|\\.tse_bi)");

  private static final Pattern BIDS_RECORDING = Pattern.compile("sub-.*_(i?eeg|events)");
  private static final int HEAD_BYTES = 1 << 15;

  private LabelNames() {}

  /** What a recording's name shares with its labels': {@code run-01} of {@code run-01_eeg.edf}. */
  public static String base(Path file) {
    return BIDS_SUFFIX.matcher(InputFiles.stem(file)).replaceFirst("");
  }

  /** The name of a recording's SzCORE file. */
  public static String eventsName(Path recording) {
    return base(recording) + "_events.tsv";
  }

  /** Whether this is a label file. A {@code .csv} is judged by its header. */
  public static boolean isLabelFile(Path file) {
    return LABEL_FILE.matcher(InputFiles.name(file)).matches()
        || (Set.of("csv", "tsv").contains(InputFiles.extension(file)) && hasLabelHeader(file));
  }

  private static boolean hasLabelHeader(Path file) {
    try (TextLines lines = TextLines.head(file, HEAD_BYTES, StandardCharsets.UTF_8)) {
      return LabelHeader.find(lines, above -> {}).isPresent();
    }
  }

  /** BIDS's tables are UTF-8. No other label file names its encoding, so this may be null. */
  public static @Nullable Charset encoding(Path file, InputOverrides overrides) {
    return InputFiles.extension(file).equals("tsv")
        ? overrides.encodingOr(StandardCharsets.UTF_8)
        : overrides.encoding();
  }

  /** Whether a recording, or its events table, is named as BIDS asks. */
  public static boolean isBids(Path recording) {
    return BIDS_RECORDING.matcher(InputFiles.stem(recording)).matches();
  }
}
