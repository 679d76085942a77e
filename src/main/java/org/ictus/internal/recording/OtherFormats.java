package org.ictus.internal.recording;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.io.InputFiles;

/** The formats that Ictus knows by name and does not read, each with a way to convert it. */
final class OtherFormats {
  /** A search of a folder finds such a recording by the first of its extensions. */
  private record Other(String name, String advice, List<String> extensions) {
    Other(String name, String advice, String extensions) {
      this(name, advice, List.of(extensions.split(" ", -1)));
    }
  }

  private static final String BY_MAKER = "Export it as EDF+ from the maker's review program.";
  private static final Pattern NIHON_KOHDEN_MARK = Pattern.compile("(EEG|QI|DAE)-\\d{3}");
  private static final Other NIHON_KOHDEN =
      new Other(
          "a Nihon Kohden recording", byMne("nihon") + " EDFbrowser converts it too.", "21e pnt");
  private static final Other NATUS =
      new Other(
          "part of a Natus (XLTEK) study",
          "Export it as EDF+ from NeuroWorks.",
          "stc erd ent etc snc vtc epo");
  private static final List<Other> OTHERS =
      List.of(
          new Other("a FIF file of MNE or Neuromag", byMne("fif"), "fif"),
          NIHON_KOHDEN,
          NATUS,
          new Other("a Nicolet (Nervus) recording", "Export it as EDF+ from NicoletOne.", "e"),
          new Other("part of a Nicolet recording", byMne("nicolet"), "head data"),
          new Other("a Micromed recording", BY_MAKER, "trc"),
          new Other("a Cadwell recording", BY_MAKER, "ezdata ezdataindex flex arc"),
          new Other("part of a Compumedics ProFusion study", BY_MAKER, "sdy rda"),
          new Other(
              "a Neuroscan or ANT recording",
              byMne("cnt") + " For ANT's, use read_raw_ant.",
              "cnt"),
          new Other("a Curry recording", byMne("curry"), "cdt dap rs3 dpa"),
          new Other("an EGI recording", byMne("egi"), "mff raw egi"),
          new Other("a GDF recording", byMne("gdf"), "gdf"),
          new Other("a Blackrock recording", byMne("nsx"), "ns3 ns1 ns2 ns4 ns5 ns6 nev"),
          new Other("a Neuralynx recording", byMne("neuralynx"), "ncs"),
          new Other("a MEF recording", "Read it with pymef, and write it as EDF.", "mefd mef"),
          new Other("an NWB file", "Read it with PyNWB, and write it as EDF.", "nwb"));

  private static final Map<String, String> ORPHANS =
      Map.of(
          "vmrk", "the marker file of a BrainVision recording, whose .vhdr is not beside it",
          "fdt", "the samples of an EEGLAB data set, whose .set is not beside it",
          "eeg",
              "the samples of a BrainVision recording whose .vhdr is not beside it, or a clinical system's own file, which must be exported as EDF+");

  private OtherFormats() {}

  /** Whether a search of a folder should report this as a recording that it could not read. */
  static boolean isRecording(Path file) {
    String extension = InputFiles.extension(file);
    return OTHERS.stream().anyMatch(other -> other.extensions.get(0).equals(extension));
  }

  /**
   * Whether this is a file of samples with nothing beside it that a search would find in its place.
   */
  static boolean isOrphan(Path file) {
    return Set.of("eeg", "fdt").contains(InputFiles.extension(file))
        && HeaderFiles.headerOf(file).equals(file)
        && HeaderFiles.namesake(file, List.of("21e", "stc", "edf", "bdf")).isEmpty();
  }

  /** Refuses a file or folder of a known other format, by its name. */
  static void refuseByName(Path file) {
    String extension = InputFiles.extension(file);
    if (Set.of("gz", "bz2", "xz", "xdfz", "7z", "rar", "tar").contains(extension)) {
      String inner = InputFiles.extension(Path.of(InputFiles.stem(file)));
      named(inner).ifPresent(other -> refuse(file, other));
      throw new BadInputException(file + " is compressed or an archive. Unpack it first.");
    }
    named(extension).ifPresent(other -> refuse(file, other));
  }

  /** Refuses a file that could be several formats', or only a part of a recording. */
  static void refuseByContents(Path file, byte[] head) {
    if (NIHON_KOHDEN_MARK.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt()) {
      refuse(file, NIHON_KOHDEN);
    }
    if (InputFiles.extension(file).equals("eeg")
        && HeaderFiles.namesake(file, NATUS.extensions).isPresent()) {
      refuse(file, NATUS);
    }
    String orphan = ORPHANS.get(InputFiles.extension(file));
    if (orphan != null) {
      throw new BadInputException(file + " is " + orphan + ".");
    }
  }

  private static Optional<Other> named(String extension) {
    return OTHERS.stream().filter(other -> other.extensions.contains(extension)).findFirst();
  }

  private static void refuse(Path file, Other other) {
    throw new BadInputException(
        file + " is " + other.name + ", which Ictus does not read. " + other.advice);
  }

  private static String byMne(String reader) {
    return "Convert it to EDF with MNE-Python: mne.io.read_raw_"
        + reader
        + "(FILE).export('out.edf').";
  }
}
