package org.ictus.internal.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.edf.EdfFile;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.recording.table.TableFile;
import org.ictus.internal.recording.xdf.XdfFile;

/** Opens signal files of any format. Each fault of a file is a {@link BadInputException}. */
public final class Recordings {
  private Recordings() {}

  /** Opens a file for its EEG, and refuses one that has none. */
  public static Recording open(Path file, InputOverrides overrides) {
    return open(file, describe(file, overrides), overrides);
  }

  /** The same, for a file that {@link #describe} has read with these overrides. */
  public static Recording open(Path file, Contents contents, InputOverrides overrides) {
    var eeg = new EegChannels(file.toString(), contents.signals());
    StreamLayout layout = eeg.layout();
    var notes = new ArrayList<>(contents.notes());
    if (!contents.gaps().isEmpty()) {
      double seconds = contents.gaps().stream().mapToDouble(Gap::durationSeconds).sum();
      notes.add(
          "%d gap(s) hold no signal, %s s in all."
              .formatted(contents.gaps().size(), Numbers.plain(seconds)));
    }
    notes.addAll(eeg.notes());
    boolean unitIsSure =
        overrides.unit() != null || EegChannels.allKnownToBeEeg(contents.signals());
    var first = new FirstSeconds(new Recording(file, contents, eeg.indices(), layout, notes));
    if (first.unitIsWrong() && !unitIsSure) {
      throw new BadInputException(
          file
              + ": "
              + first.sizeFinding()
              + " Give the samples' true unit with --unit uV, mV or V.");
    }
    notes.addAll(first.notes());
    return new Recording(file, contents, eeg.indices(), first.layout(), notes);
  }

  /** Reads what a file holds, EEG or not. */
  public static Contents describe(Path file, InputOverrides overrides) {
    Contents contents = Overrides.apply(file, parse(file, overrides), overrides);
    Limits.checkDuration(file, contents.durationSeconds());
    return contents;
  }

  private static Contents parse(Path file, InputOverrides overrides) {
    byte[] head = InputFiles.head(file, 256);
    if (head.length == 0) {
      throw new BadInputException(file + " is empty.");
    }
    String extension = InputFiles.extension(file);
    if (extension.equals("edf") || extension.equals("bdf") || EdfFile.recognises(head)) {
      return EdfFile.read(file);
    }
    if (extension.equals("xdf") || XdfFile.recognises(head)) {
      return XdfFile.read(file);
    }
    if (extension.equals("zip")) {
      throw new BadInputException(
          "%s is a zip of %d file(s). Name one, as in Z.zip/Z001.txt."
              .formatted(file, InputFiles.zipEntries(file).size()));
    }
    if (LabelNames.isLabelFile(file)) {
      throw new BadInputException(
          file + " holds labels, not a signal. Name the recording beside it.");
    }
    return TableFile.read(file, overrides);
  }
}
