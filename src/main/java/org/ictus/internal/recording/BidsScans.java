package org.ictus.internal.recording;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.io.BidsFiles;
import org.ictus.internal.recording.io.Companions;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.TextLines;

/** When a recording began, by its subject's or its session's {@code scans.tsv}. */
final class BidsScans {
  private static final int MAX_ROWS = 20_000;

  private BidsScans() {}

  /** The table outranks the header, where anonymisers leave a placeholder. */
  static Contents apply(Path recording, Contents contents, InputOverrides overrides) {
    Path table = BidsFiles.inherited(recording, "scans.tsv").orElse(null);
    if (table == null) {
      return contents;
    }
    try {
      String time =
          BidsTable.read(table, "filename", MAX_ROWS, overrides).rows().stream()
              .filter(row -> names(row.getOrDefault("filename", ""), recording))
              .map(row -> row.getOrDefault("acq_time", ""))
              .findFirst()
              .orElse("");
      // An offset is dropped: MNE-BIDS puts a Z after what is really the recorder's clock.
      return time.isEmpty() || time.equalsIgnoreCase("n/a")
          ? contents
          : contents.withStart(
              LocalDateTime.parse(
                  time.replace(' ', 'T').replace(',', '.'), DateTimeFormatter.ISO_DATE_TIME));
    } catch (DateTimeParseException notATime) {
      return contents.withNote(
          "%s gives the start as %s, which is not used. Write it as 2020-03-01T22:15:00."
              .formatted(InputFiles.name(table), TextLines.quote(notATime.getParsedString())));
    } catch (BadInputException unreadable) {
      return contents.withNote(unreadable.getMessage() + " Its start times are not used.");
    }
  }

  /** The table may name any of a recording's files. */
  private static boolean names(String path, Path recording) {
    return Companions.nameIn(recording, path)
        .replaceFirst("\\.\\w+$", "")
        .equalsIgnoreCase(InputFiles.stem(recording));
  }
}
