package org.ictus.internal.recording.xdf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.eeg.VoltageUnit;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Opens an XDF file. One stream is its EEG, other numeric ones are listed, and text becomes
 * annotations.
 */
public final class XdfFile {
  private static final byte[] MAGIC = "XDF:".getBytes(StandardCharsets.US_ASCII);
  private static final int MAX_STREAMS = 256;

  private final Path file;
  private final Map<Long, XdfStream> streams = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** From where each damaged stretch begins to where reading goes on. */
  private final Map<Long, Long> damage = new HashMap<>();

  private XdfFile(Path file) {
    this.file = file;
  }

  public static boolean recognises(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  public static Contents read(Path file, InputOverrides overrides) {
    if (!recognises(InputFiles.head(file, MAGIC.length))) {
      throw new BadInputException(
          file
              + " is not an XDF file: it does not begin with 'XDF:'. If it is compressed, unpack it.");
    }
    var xdf = new XdfFile(file);
    xdf.scan(overrides.encodingOr(StandardCharsets.UTF_8));
    return xdf.contents(overrides.stream());
  }

  private void scan(Charset encoding) {
    try (var chunks = new XdfChunks(file, encoding)) {
      while (nextSoundChunk(chunks)) {
        switch (chunks.tag()) {
          case XdfChunks.FILE_HEADER -> StreamHeader.checkVersion(file, chunks);
          case XdfChunks.STREAM_HEADER -> addStream(chunks);
          case XdfChunks.SAMPLES -> streamOf(chunks).readSamples(chunks);
          case XdfChunks.CLOCK_OFFSET -> streamOf(chunks).readOffset(chunks);
          default -> {}
        }
      }
      notes.addAll(chunks.notes());
    }
    if (!damage.isEmpty()) {
      notes.add(
          "The file is cut short or damaged: %d bytes in %d place(s) are left out, the first at byte %d."
              .formatted(
                  damage.entrySet().stream()
                      .mapToLong(lost -> lost.getValue() - lost.getKey())
                      .sum(),
                  damage.size(),
                  Collections.min(damage.keySet())));
    }
  }

  /** Checks a chunk to its end before any of it is believed. */
  private boolean nextSoundChunk(XdfChunks chunks) {
    while (true) {
      try {
        if (!chunks.next()) {
          return false;
        }
        if (chunks.tag() == XdfChunks.SAMPLES) {
          streamOf(chunks).skipSamples(chunks);
          chunks.rewind();
        } else if (chunks.tag() == XdfChunks.CLOCK_OFFSET) {
          streamOf(chunks);
          chunks.skip(2 * Double.BYTES);
          chunks.rewind();
        }
        return true;
      } catch (BadInputException damaged) {
        chunks.skipDamage();
        damage.put(chunks.start(), chunks.end());
        Limits.checkEvents(file, damage.size(), "damaged places");
        streams.values().forEach(XdfStream::mayHaveLostSamples);
      }
    }
  }

  private void addStream(XdfChunks chunk) {
    long id = chunk.unsigned(Integer.BYTES);
    if (streams.put(id, new XdfStream(file, id, StreamHeader.read(file, chunk))) != null) {
      throw chunk.damaged("stream " + id + " has a second header");
    }
    if (streams.size() > MAX_STREAMS
        || streams.values().stream().mapToInt(stream -> stream.header.channels().size()).sum()
            > Limits.MAX_SIGNALS) {
      throw new BadInputException(
          "%s has more than %d streams or %d signals, which is Ictus's limit."
              .formatted(file, MAX_STREAMS, Limits.MAX_SIGNALS));
    }
  }

  private XdfStream streamOf(XdfChunks chunk) {
    XdfStream stream = streams.get(chunk.unsigned(Integer.BYTES));
    if (stream == null) {
      throw chunk.damaged("it belongs to a stream that has no header");
    }
    return stream;
  }

  private Contents contents(@Nullable String wanted) {
    List<XdfStream> numeric =
        streams.values().stream().filter(stream -> !stream.header.holdsText()).toList();
    XdfStream main = StreamChoice.of(file, numeric, wanted, notes);
    var timeline = new XdfTimeline(main);
    notes.addAll(timeline.notes());
    var signals = new ArrayList<Signal>();
    int[] firstSignal = new int[numeric.size()];
    for (int group = 0; group < numeric.size(); group++) {
      firstSignal[group] = signals.size();
      addSignals(signals, numeric.get(group), group, numeric.get(group).equals(main));
    }
    return new Contents(
        Format.XDF,
        null,
        0,
        timeline.durationSeconds(),
        signals,
        annotations(timeline),
        List.of(),
        timeline.breaks(),
        notes,
        (indices, firstSample) -> {
          int group = signals.get(indices[0]).group();
          XdfStream stream = numeric.get(group);
          return new XdfReader(
              file,
              damage,
              stream,
              stream.equals(main) ? timeline.sampleOfRow() : Collections.emptyNavigableMap(),
              Arrays.stream(indices).map(index -> index - firstSignal[group]).toArray(),
              firstSample);
        });
  }

  private static void addSignals(
      List<Signal> signals, XdfStream stream, int group, boolean isMain) {
    StreamHeader header = stream.header;
    for (int i = 0; i < header.channels().size(); i++) {
      StreamHeader.ChannelInfo channel = header.channels().get(i);
      boolean mayBeEeg =
          StreamHeader.mayBeEeg(header.type()) && StreamHeader.mayBeEeg(channel.type());
      signals.add(
          new Signal(
              channel.label().isEmpty()
                  ? (mayBeEeg && isMain ? "Ch" : header.name() + " ") + (i + 1)
                  : channel.label(),
              // Microvolts are LSL's convention for EEG; a wrong guess shows in the amplitude.
              channel.unit().isEmpty() && mayBeEeg && isMain
                  ? "uV"
                  : isMain ? VoltageUnit.ofLsl(channel.unit()) : channel.unit(),
              header.rateHz(),
              stream.rows(),
              Double.NEGATIVE_INFINITY,
              Double.POSITIVE_INFINITY,
              group,
              role(stream, mayBeEeg, isMain)));
    }
  }

  private static Signal.Role role(XdfStream stream, boolean mayBeEeg, boolean isMain) {
    if (!mayBeEeg || stream.header.rateHz() == 0) {
      return Signal.Role.AUXILIARY;
    }
    if (stream.rows() == 0) {
      return Signal.Role.EMPTY;
    }
    return isMain ? Signal.Role.BY_LABEL : Signal.Role.OTHER_STREAM;
  }

  private List<Annotation> annotations(XdfTimeline timeline) {
    var annotations = new ArrayList<Annotation>();
    for (XdfStream stream : streams.values()) {
      // Ictus's own marker stream is recorded beside the EEG, and its alarms are never labels.
      boolean own = stream.header.name().toLowerCase(Locale.ROOT).startsWith("ictus");
      for (XdfStream.Marker marker : stream.markers()) {
        String prefix =
            own && !marker.text().startsWith(Annotation.OWN_PREFIX) ? Annotation.OWN_PREFIX : "";
        annotations.add(
            new Annotation(
                timeline.signalSeconds(stream.recorderSeconds(marker.time())),
                Double.NaN,
                prefix + marker.text()));
      }
    }
    annotations.sort(Comparator.comparingDouble(Annotation::onsetSeconds));
    return annotations;
  }
}
