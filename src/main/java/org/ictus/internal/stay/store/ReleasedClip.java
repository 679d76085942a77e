package org.ictus.internal.stay.store;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Stored;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.stay.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * A clip as state folders held it before they had an archive: {@code ID.episode.json} beside {@code
 * ID.clip}. The second is one line of JSON, then the samples as little-endian 32-bit floats in
 * microvolts, one value a channel side by side, with NaN where they were lost.
 */
record ReleasedClip(
    Path episodeFile, Path clipFile, Episode episode, Header header, int samplesAt) {
  static final String EPISODE = ".episode.json";
  static final String CLIP = ".clip";
  private static final int VERSION = 1;

  /** In the bed's signal time. */
  record Span(double fromS, double toS) {
    Period on(Timeline stream) {
      return new Period(stream.timeOf(fromS), stream.timeOf(toS));
    }
  }

  /** It was kept at the moment of its alarm, or at its start if it is quiet background. */
  record Episode(
      int version,
      String id,
      boolean quiet,
      String keptAt,
      String stream,
      Span kept,
      Span event,
      boolean endMoved,
      @Nullable String verdict,
      List<String> excludedChannels) {}

  record Header(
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

  /** Reads all but the samples. */
  static ReleasedClip read(Path episodeFile) {
    Episode episode = Stored.read(episodeFile, Episode.class, VERSION);
    Path clipFile =
        episodeFile.resolveSibling(
            String.valueOf(episodeFile.getFileName()).replace(EPISODE, CLIP));
    var line = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(clipFile))) {
      for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
        line.write(next);
      }
      Header header = Stored.parse(clipFile, line.toByteArray(), Header.class, VERSION);
      if (Files.size(clipFile)
          != line.size() + 1 + header.samples() * header.channels().size() * Float.BYTES) {
        throw Stored.damaged(clipFile);
      }
      return new ReleasedClip(episodeFile, clipFile, episode, header, line.size() + 1);
    } catch (IOException e) {
      throw BadInputException.cannot("read", clipFile, e);
    }
  }

  Instant keptAt() {
    return Instant.parse(episode.keptAt());
  }

  StreamLayout layout() {
    return new StreamLayout(
        header.rateHz(), header.channels().stream().map(StoredChannel::channel).toList());
  }

  /** Adds the samples and the scores to their stream. */
  void copyTo(StreamImport into, Timeline stream) throws IOException {
    byte[] content = Files.readAllBytes(clipFile);
    var microvolts = new float[(content.length - samplesAt) / Float.BYTES];
    ByteBuffer.wrap(content)
        .position(samplesAt)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(microvolts);
    into.add(header.firstSample(), microvolts);
    for (int i = 0; i < header.timeS().size(); i++) {
      into.score(
          stream.timeOf(header.timeS().get(i)),
          Objects.requireNonNullElse(header.score().get(i), Double.NaN),
          Objects.requireNonNullElse(header.threshold().get(i), Double.NaN));
    }
  }
}
