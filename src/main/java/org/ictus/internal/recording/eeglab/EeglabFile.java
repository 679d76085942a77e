package org.ictus.internal.recording.eeglab;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.Companions;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.matrix.BinaryLayout;
import org.ictus.internal.recording.matrix.Rows;
import org.ictus.internal.recording.matrix.SampleMatrix;
import org.ictus.internal.recording.matrix.SampleType;

/** Opens an EEGLAB data set. Its samples are microvolts, by EEGLAB's convention. */
public final class EeglabFile {
  private static final int VERSION_AT = 124;

  private EeglabFile() {}

  /** Whether a file that begins with these bytes was saved by MATLAB, or as MATLAB does. */
  public static boolean recognises(byte[] head) {
    return head.length >= VERSION_AT + 4
        && head[0] == 'M'
        && Set.of("IM", "MI")
            .contains(new String(head, VERSION_AT + 2, 2, StandardCharsets.ISO_8859_1));
  }

  public static Contents read(Path file) {
    MatStruct set = dataSet(file);
    if (set.number("trials") > 1
        || (set.fields().get("data") instanceof MatStruct.Samples samples
            && samples.sizes().stream().skip(2).anyMatch(size -> size != 1))) {
      throw SampleMatrix.epoched(
          file, set.text("trials") + " trials of " + set.text("pnts") + " samples");
    }
    var matrix = new SampleMatrix(file, set.number("srate"), columns(file, set));
    for (MatStruct event : set.structs("event")) {
      matrix.marker(event.number("latency") - 1, lengthOf(event), event.text("type"));
    }
    Rows.Store store = store(file, set, matrix);
    if (set.number("pnts") > store.count()) {
      matrix.note(
          "The file is cut short: %d of its %s samples are there."
              .formatted(store.count(), set.text("pnts")));
    } else if (set.number("pnts") < store.count()) {
      throw new BadInputException(
          "%s should have %s samples, but its data holds %d. Check that the .fdt is its own."
              .formatted(file, set.text("pnts"), store.count()));
    }
    return matrix.contents(Format.EEGLAB, null, store);
  }

  /** The name of the sample file that a data set gives, if it has one. */
  public static List<String> companionNames(Path file) {
    return List.of(Companions.nameIn(file, dataSet(file).text("data")));
  }

  /** Before 2021 EEGLAB saved one struct, and since then it saves each field as a variable. */
  private static MatStruct dataSet(Path file) {
    byte[] head = InputFiles.head(file, VERSION_AT + 4);
    if (!recognises(head)) {
      throw new BadInputException(
          file
              + " is not an EEGLAB file: it does not begin as a MATLAB 5 or 7.3 file does. From Octave, save it with -v7.");
    }
    MatStruct variables =
        head[VERSION_AT] + head[VERSION_AT + 1] == 2 ? Matlab73.read(file) : Matlab5.read(file);
    List<MatStruct> sets =
        variables.structs(variables.fields().containsKey("EEG") ? "EEG" : "ALLEEG");
    if (sets.size() > 1) {
      throw new BadInputException(
          file
              + " holds "
              + sets.size()
              + " data sets. In EEGLAB, save each as a file of its own.");
    }
    MatStruct set = sets.isEmpty() ? variables : sets.get(0);
    if (!set.fields().containsKey("srate") || !set.fields().containsKey("data")) {
      throw new BadInputException(
          file
              + " is a MATLAB file, but holds no EEGLAB data set with 'data' and 'srate'. Save it from EEGLAB, or write the samples as CSV with one row a sample.");
    }
    return set;
  }

  /** A boundary's duration is that of the signal which was cut out there. */
  private static double lengthOf(MatStruct event) {
    return Annotation.marksAJoin(event.text("type")) ? Double.NaN : event.number("duration");
  }

  private static List<SampleMatrix.Column> columns(Path file, MatStruct set) {
    double count =
        set.fields().get("data") instanceof MatStruct.Samples samples
            ? samples.sizes().get(0)
            : set.number("nbchan");
    List<MatStruct> locations = set.structs("chanlocs");
    if (!(count >= 1 && count <= Limits.MAX_SIGNALS && count == Math.rint(count))) {
      throw new BadInputException(
          "%s has %s channels, and Ictus takes 1 to %d. Check that its data is channels by samples."
              .formatted(file, Numbers.plain(count), Limits.MAX_SIGNALS));
    }
    if (!locations.isEmpty() && locations.size() != count) {
      throw MatStruct.damaged(
          file, "it has %d channels, but names %d".formatted((int) count, locations.size()));
    }
    return IntStream.range(0, (int) count)
        .mapToObj(
            i -> {
              MatStruct location = locations.isEmpty() ? new MatStruct(Map.of()) : locations.get(i);
              String label =
                  location.text("labels").isEmpty()
                      ? "EEG %03d".formatted(i)
                      : location.text("labels");
              return new SampleMatrix.Column(
                  label,
                  "uV",
                  1,
                  Double.POSITIVE_INFINITY,
                  Signal.Role.ofType(location.text("type")));
            })
        .toList();
  }

  private static Rows.Store store(Path file, MatStruct set, SampleMatrix matrix) {
    if (set.fields().get("data") instanceof MatStruct.Samples samples) {
      return samples.store();
    }
    Path data = Companions.require(file, set.text("data"), "fdt");
    var layout =
        new BinaryLayout(
            data, SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN, (int) set.number("nbchan"));
    // Early versions wrote a .dat, which is the transpose of a .fdt.
    return InputFiles.extension(data).equals("dat")
        ? layout.byColumn(0, 0, OptionalLong.empty())
        : layout.byRow(0, 0, matrix::note);
  }
}
