package org.ictus.internal.recording.brainvision;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.Companions;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.IniFile;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.TextLines;
import org.ictus.internal.recording.matrix.BinaryLayout;
import org.ictus.internal.recording.matrix.Rows;
import org.ictus.internal.recording.matrix.SampleMatrix;
import org.ictus.internal.recording.matrix.SampleType;
import org.jspecify.annotations.Nullable;

/** Opens a BrainVision header, of version 1 or 2. */
public final class BrainVisionFile {
  private static final String COMMON = "Common Infos";
  private static final String BINARY = "Binary Infos";
  private static final Pattern CHANNEL_KEY = Pattern.compile("(?i)Ch\\s*(\\d{1,6})");
  private static final Map<String, SampleType> TYPES =
      Map.of(
          "INT_16",
          SampleType.INT16,
          "UINT_16",
          SampleType.UINT16,
          "INT_32",
          SampleType.INT32,
          "IEEE_FLOAT_32",
          SampleType.FLOAT32,
          "IEEE_FLOAT_64",
          SampleType.FLOAT64);

  private final Path file;
  private final @Nullable Charset encoding;
  private final IniFile header;
  private final int channels;
  private final boolean binary;

  private BrainVisionFile(Path file, @Nullable Charset encoding) {
    this.file = file;
    this.encoding = encoding;
    header = Codepage.open(file, encoding);
    channels =
        (int) IniFile.whole(header.require(COMMON, "NumberOfChannels"), 1, Limits.MAX_SIGNALS);
    binary =
        choice(
                COMMON,
                "DataFormat",
                header.has(BINARY) ? "BINARY" : "ASCII",
                Set.of("BINARY", "ASCII"))
            .equals("BINARY");
  }

  public static Contents read(Path file, InputOverrides overrides) {
    return new BrainVisionFile(file, overrides.encoding()).contents();
  }

  /** The names of the sample and marker files that a header gives. */
  public static List<String> companionNames(Path file) {
    IniFile header = Codepage.open(file, null);
    return Stream.of("DataFile", "MarkerFile")
        .flatMap(key -> header.find(COMMON, key).stream())
        .map(line -> Companions.nameIn(file, line.setting()))
        .toList();
  }

  /**
   * The fields of a channel's or a marker's line, where {@code \1} or the byte 1 stands for a
   * comma. Those that it lacks are empty.
   */
  static List<String> fields(String value, int count) {
    return Stream.concat(Arrays.stream(value.split(",", -1)), Stream.generate(() -> ""))
        .limit(count)
        .map(field -> field.replace("\\1", ",").replace('\1', ',').strip())
        .toList();
  }

  private Contents contents() {
    choice(COMMON, "DataType", "TIMEDOMAIN", Set.of("TIMEDOMAIN"));
    double rateHz = 1e6 / IniFile.number(header.require(COMMON, "SamplingInterval"));
    // Writers round the interval: 3333.333333 stands for 300 Hz.
    rateHz = Math.abs(Math.rint(rateHz) / rateHz - 1) < 2e-6 ? Math.rint(rateHz) : rateHz;
    var matrix = new SampleMatrix(file, rateHz, columns());
    header.notes().forEach(matrix::note);
    Rows.Store store = store(matrix);
    refuseEpochs(store.count());
    String stated = header.find(COMMON, "MarkerFile").map(IniFile.Line::setting).orElse("");
    Optional<Path> markers = Companions.find(file, stated, "vmrk", "amrk");
    if (markers.isEmpty() && !stated.isEmpty()) {
      matrix.note(
          "The marker file "
              + TextLines.quote(Companions.nameIn(file, stated))
              + " is missing, so no markers or pauses are known.");
    }
    return matrix.contents(
        Format.BRAINVISION,
        markers.isEmpty() ? null : MarkerFile.read(markers.get(), encoding, rateHz, matrix),
        store);
  }

  private void refuseEpochs(long rows) {
    if (header.word(COMMON, "Averaged", "NO").equals("YES")) {
      throw SampleMatrix.epoched(file, "Averaged=YES");
    }
    String segmentation = header.word(COMMON, "SegmentationType", "NOTSEGMENTED");
    long segmentRows = header.countOrZero(COMMON, "SegmentDataPoints");
    if (!segmentation.equals("NOTSEGMENTED") && segmentRows > 0 && segmentRows < rows) {
      throw SampleMatrix.epoched(
          file, rows / segmentRows + " segments of " + segmentRows + " samples");
    }
  }

  private Rows.Store store(SampleMatrix matrix) {
    Path data =
        Companions.require(file, header.require(COMMON, "DataFile").setting(), "eeg", "dat");
    boolean byColumn =
        choice(COMMON, "DataOrientation", "MULTIPLEXED", Set.of("MULTIPLEXED", "VECTORIZED"))
            .equals("VECTORIZED");
    long statedRows = header.countOrZero(COMMON, "DataPoints");
    Rows.Store store =
        binary
            ? binaryStore(data, byColumn, statedRows, matrix)
            : TextSamples.index(data, header, channels, byColumn);
    if (statedRows > 0 && statedRows != store.count()) {
      matrix.note(
          "The header promises %d samples, but the data file holds %d, and those are read."
              .formatted(statedRows, store.count()));
    }
    return store;
  }

  private Rows.Store binaryStore(
      Path data, boolean byColumn, long statedRows, SampleMatrix matrix) {
    for (String key : List.of("SegmentHeaderSize", "ChannelOffset")) {
      if (header.countOrZero(BINARY, key) > 0) {
        throw header
            .require(BINARY, key)
            .fault("puts other bytes among the samples. Export the recording without them");
      }
    }
    SampleType type = type();
    // The format lets only integers be big-endian.
    boolean bigEndian =
        choice(BINARY, "UseBigEndianOrder", "NO", Set.of("YES", "NO")).equals("YES")
            && type != SampleType.FLOAT32
            && type != SampleType.FLOAT64;
    var layout =
        new BinaryLayout(
            data,
            type,
            bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            channels + unnamedColumns());
    long before = header.countOrZero(BINARY, "DataOffset");
    long after = header.countOrZero(BINARY, "TrailerSize");
    return byColumn
        ? layout.byColumn(
            before, after, statedRows > 0 ? OptionalLong.of(statedRows) : OptionalLong.empty())
        : layout.byRow(before, after, matrix::note);
  }

  /** V-Amp's recorder stores one more column, after those that its header names. */
  private int unnamedColumns() {
    return InputFiles.extension(file).equals("ahdr") ? 1 : 0;
  }

  private SampleType type() {
    header.require(BINARY, "BinaryFormat");
    return Objects.requireNonNull(
        TYPES.get(choice(BINARY, "BinaryFormat", "INT_16", TYPES.keySet())));
  }

  private List<SampleMatrix.Column> columns() {
    var lines = new TreeMap<Integer, IniFile.Line>();
    for (IniFile.Line line : header.lines("Channel Infos")) {
      Matcher key = CHANNEL_KEY.matcher(line.key());
      if (key.matches() && lines.put(Integer.parseInt(key.group(1)), line) != null) {
        throw line.fault("describes a channel for the second time");
      }
    }
    if (lines.size() != channels || lines.firstKey() != 1 || lines.lastKey() != channels) {
      throw header
          .require(COMMON, "NumberOfChannels")
          .fault(
              "needs the lines Ch1 to Ch%d under [Channel Infos], which has %d such line(s)"
                  .formatted(channels, lines.size()));
    }
    boolean bipolar =
        lines.values().stream()
                .map(line -> fields(line.setting(), 2).get(1))
                .filter(reference -> ChannelLabel.parse(reference).onScalp())
                .distinct()
                .count()
            > 1;
    double rail = binary ? type().rail() : Double.POSITIVE_INFINITY;
    return lines.values().stream().map(line -> column(line, bipolar, rail)).toList();
  }

  /** A line gives the name, the reference, the resolution and the unit. */
  private static SampleMatrix.Column column(IniFile.Line line, boolean bipolar, double rail) {
    List<String> fields = fields(line.setting(), 4);
    double resolution = fields.get(2).isEmpty() ? 1 : Decimals.parse(fields.get(2));
    if (Double.isNaN(resolution)
        || resolution == 0
        || (!fields.get(3).isEmpty() && fields.get(3).chars().allMatch(Character::isDigit))) {
      throw line.fault(
          "must give a resolution other than 0 in its third field, with a decimal point");
    }
    String name = fields.get(0).isEmpty() ? line.key() : fields.get(0);
    boolean paired = bipolar && !fields.get(1).isEmpty() && !name.contains("-");
    return new SampleMatrix.Column(
        paired ? name + "-" + fields.get(1) : name,
        fields.get(3).isEmpty() ? "\u00b5V" : fields.get(3),
        resolution,
        rail,
        Signal.Role.BY_LABEL);
  }

  private String choice(String section, String key, String otherwise, Set<String> readable) {
    String word = header.word(section, key, otherwise);
    if (!readable.contains(word)) {
      throw header
          .require(section, key)
          .fault(
              "is not something that Ictus reads. It takes "
                  + String.join(" or ", new TreeSet<>(readable)));
    }
    return word;
  }
}
