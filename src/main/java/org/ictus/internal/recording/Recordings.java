package org.ictus.internal.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Oddity;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.brainvision.BrainVisionFile;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.edf.EdfFile;
import org.ictus.internal.recording.eeglab.EeglabFile;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.recording.persyst.PersystFile;
import org.ictus.internal.recording.table.TableFile;
import org.ictus.internal.recording.xdf.XdfFile;

/** Opens signal files of any format. Each fault of a file is a {@link BadInputException}. */
public final class Recordings {
  private Recordings() {}

  /** Opens a file for its EEG, and refuses one that has none. */
  public static Recording open(Path file, InputOverrides overrides) {
    Path header = HeaderFiles.headerOf(file);
    return open(header, describe(header, overrides), overrides);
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
    var first =
        new FirstSeconds(new Recording(file, overrides, contents, eeg.indices(), layout, notes));
    if (first.unitIsWrong() && !unitIsSure) {
      throw new BadInputException(
          file
              + ": "
              + first.sizeFinding()
              + " Give the samples' true unit with --unit uV, mV or V.");
    }
    notes.addAll(first.notes());
    Set<Oddity> declared = Declarations.of(file, contents, layout.labels(), overrides);
    return new Recording(
        file, overrides, contents, eeg.indices(), first.layout().declaring(declared), notes);
  }

  /** Reads what a file holds, EEG or not. */
  public static Contents describe(Path file, InputOverrides overrides) {
    Path header = HeaderFiles.headerOf(file);
    Contents stated = parse(header, overrides);

    Contents described =
        BidsChannels.of(header, overrides)
            .map(table -> withChannelTable(header, stated, table))
            .orElse(stated);
    Contents contents = Overrides.apply(file, described, overrides);
    Limits.checkDuration(file, contents.durationSeconds());
    return spliced(header, BidsScans.apply(header, contents, overrides), overrides);
  }

  private static Contents spliced(Path file, Contents contents, InputOverrides overrides) {
    try {
      return Splices.apply(contents, BidsBreaks.of(file, contents, overrides));
    } catch (BadInputException unreadable) {
      return Splices.apply(contents, List.of())
          .withNote(unreadable.getMessage() + " Any joins that it marks are not known.");
    }
  }

  /** The file that stands for a recording: its header, if this is its samples or its markers. */
  public static Path headerOf(Path file) {
    return HeaderFiles.headerOf(file);
  }

  /**
   * Converters often write a unit that is not the file's, so where the two differ the signal's size
   * decides.
   */
  private static Contents withChannelTable(Path file, Contents contents, BidsChannels table) {
    Contents byTable = table.applyTo(contents, /* overruleUnits= */ true);
    if (!table.contradicts(contents)) {
      return byTable;
    }
    try {
      open(file, byTable, InputOverrides.NONE);
      return byTable.withNote(
          table.name() + " gives other units than the file. The table's are used.");
    } catch (BadInputException noEegInThoseUnits) {
      return table
          .applyTo(contents, /* overruleUnits= */ false)
          .withNote(
              table.name()
                  + " gives other units than the file, in which this is no EEG. The file's are used.");
    }
  }

  private static Contents parse(Path file, InputOverrides overrides) {
    if (Files.isDirectory(file)) {
      OtherFormats.refuseByName(file);
    }
    byte[] head = InputFiles.head(file, 256);
    if (head.length == 0) {
      throw new BadInputException(file + " is empty.");
    }
    return switch (InputFiles.extension(file)) {
      case "edf", "bdf" -> EdfFile.read(file, overrides);
      case "vhdr", "ahdr" -> BrainVisionFile.read(file, overrides);
      case "lay" -> PersystFile.read(file, overrides);
      case "set" -> EeglabFile.read(file);
      case "zip" ->
          throw new BadInputException(
              "%s is a zip of %d file(s). Name one, as in Z.zip/Z001.txt."
                  .formatted(file, InputFiles.zipEntries(file).size()));
      default -> parseByContents(file, head, overrides);
    };
  }

  private static Contents parseByContents(Path file, byte[] head, InputOverrides overrides) {
    if (EdfFile.recognises(head)) {
      return EdfFile.read(file, overrides);
    }
    if (InputFiles.extension(file).equals("xdf") || XdfFile.recognises(head)) {
      return XdfFile.read(file, overrides);
    }
    if (EeglabFile.recognises(head)) {
      return EeglabFile.read(file);
    }
    // A table may have any extension.
    if (!InputFiles.extension(file).matches("[ct]sv|txt") && !TableFile.isTable(file)) {
      OtherFormats.refuseByName(file);
      OtherFormats.refuseByContents(file, head);
    }
    if (LabelNames.isLabelFile(file)) {
      throw new BadInputException(
          file + " holds labels, not a signal. Name the recording beside it.");
    }
    return TableFile.read(file, overrides);
  }
}
