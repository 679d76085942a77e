package org.ictus.internal.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.LabelClock;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.BidsFiles;
import org.ictus.internal.recording.io.Companions;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelHeader;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.recording.io.TextLines;

/** The rows of a recording's {@code events.tsv} that mark a join or padding. */
final class BidsBreaks {
  private BidsBreaks() {}

  /** In signal time. */
  static List<Annotation> of(Path recording, Contents contents, InputOverrides overrides) {
    return BidsFiles.inherited(recording, "events.tsv")
        .or(() -> Companions.beside(recording, InputFiles.stem(recording) + "_events.tsv"))
        .or(() -> Companions.beside(recording, LabelNames.base(recording) + "_events.csv"))
        .map(table -> read(table, contents, overrides))
        .orElse(List.of());
  }

  private static List<Annotation> read(Path table, Contents contents, InputOverrides overrides) {
    var marks = new ArrayList<Annotation>();
    try (TextLines lines = TextLines.open(table, LabelNames.encoding(table, overrides))) {
      LabelHeader header = LabelHeader.find(lines, above -> {}).orElse(null);
      if (header == null) {
        return marks;
      }
      LabelClock clock = null;
      for (String line = lines.nextRow(header.separator());
          line != null;
          line = lines.nextRow(header.separator())) {
        List<String> cells = header.separator().split(line);
        if (clock == null) {
          clock = new LabelClock(contents, number(cells, header.column("recordingduration")));
        }
        double written = number(cells, header.onset());
        double onset = clock.onsetSeconds(written);
        double end = clock.endSeconds(written + number(cells, header.column("duration")));
        header.texts(cells).stream()
            .filter(text -> Annotation.marksAJoin(text) || Annotation.marksPadding(text))
            .forEach(text -> marks.add(new Annotation(onset, end - onset, text)));
        Limits.checkEvents(table, marks.size(), "breaks");
      }
    }
    return marks;
  }

  private static double number(List<String> cells, int column) {
    return Decimals.parse(LabelHeader.cell(cells, column));
  }
}
