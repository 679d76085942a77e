package org.ictus.internal.archive.clips;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.Stored;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * A clip on disk: one line of JSON, then the samples as little-endian 32-bit floats in microvolts,
 * one value a channel side by side, NaN where lost.
 */
final class ClipFile {
  private static final int VERSION = 1;

  /** An unknown rail is null. */
  private record StoredChannel(
      String label, @Nullable Double lowRailUv, @Nullable Double highRailUv) {
    Channel channel() {
      return new Channel(
          label,
          Objects.requireNonNullElse(lowRailUv, Double.NEGATIVE_INFINITY),
          Objects.requireNonNullElse(highRailUv, Double.POSITIVE_INFINITY));
    }
  }

  private record Header(
      int version,
      String stream,
      double originS,
      double rateHz,
      List<StoredChannel> channels,
      long firstSample,
      long samples,
      List<Double> timeS,
      List<@Nullable Double> score,
      List<@Nullable Double> threshold) {}

  private ClipFile() {}

  static void write(Path file, Clip clip) {
    Excerpt eeg = clip.eeg();
    Timeline timeline = eeg.timeline();
    var header =
        new Header(
            VERSION,
            timeline.id(),
            timeline.originSeconds(),
            timeline.layout().rateHz(),
            timeline.layout().channels().stream()
                .map(
                    c ->
                        new StoredChannel(c.label(), c.lowRailMicrovolts(), c.highRailMicrovolts()))
                .toList(),
            eeg.firstSample(),
            eeg.endSample() - eeg.firstSample(),
            boxed(clip.scores().timeS()),
            boxed(clip.scores().score()),
            boxed(clip.scores().threshold()));
    byte[] line = (Json.line(header) + "\n").getBytes(StandardCharsets.UTF_8);
    float[] values = eeg.microvolts(eeg.firstSample(), eeg.endSample());
    var content =
        ByteBuffer.allocate(line.length + Float.BYTES * values.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    content.put(line).asFloatBuffer().put(values);
    SafeFiles.replace(file, content.array());
  }

  static Clip read(Path file) {
    byte[] content = Stored.bytes(file);
    int lineEnd = 0;
    while (lineEnd < content.length && content[lineEnd] != '\n') {
      lineEnd++;
    }
    Header header = Stored.parse(file, Arrays.copyOf(content, lineEnd), Header.class, VERSION);
    var layout =
        new StreamLayout(
            header.rateHz(), header.channels().stream().map(StoredChannel::channel).toList());
    int length = content.length - lineEnd - 1;
    if (length != header.samples() * layout.channelCount() * Float.BYTES) {
      throw Stored.damaged(file);
    }
    var values = new float[length / Float.BYTES];
    ByteBuffer.wrap(content, lineEnd + 1, length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(values);
    long first = header.firstSample();
    return new Clip(
        new Excerpt(
            new Timeline(header.stream(), layout, header.originS()),
            first,
            first + header.samples(),
            List.of(new Excerpt.Piece(first, values))),
        new Scores(unboxed(header.timeS()), unboxed(header.score()), unboxed(header.threshold())));
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static double[] unboxed(List<? extends @Nullable Double> values) {
    return values.stream().mapToDouble(value -> value == null ? Double.NaN : value).toArray();
  }
}
