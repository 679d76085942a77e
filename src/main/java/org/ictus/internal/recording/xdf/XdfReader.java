package org.ictus.internal.recording.xdf;

import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.contents.RawReader;

/** Streams channels of one numeric stream of an XDF file. */
final class XdfReader implements RawReader {
  private final XdfChunks chunks;
  private final Map<Long, Long> damage;
  private final XdfStream stream;
  private final NavigableMap<Long, Long> sampleOfRow;
  private final int[] channels;
  private final double[] values;
  private long row;
  private long leftInChunk;
  private long nextSample;

  XdfReader(
      Path file,
      Map<Long, Long> damage,
      XdfStream stream,
      NavigableMap<Long, Long> sampleOfRow,
      int[] channels,
      long firstSample) {
    this.damage = damage;
    this.stream = stream;
    this.sampleOfRow = sampleOfRow;
    this.channels = channels;
    values = new double[Limits.blockSamples(channels.length) * channels.length];
    chunks = new XdfChunks(file);
    seek(firstSample);
  }

  private void seek(long sample) {
    Map.Entry<Long, Long> bookmark = stream.bookmarkBefore(Gap.rowAt(sampleOfRow, sample));
    if (bookmark != null) {
      row = bookmark.getKey();
      chunks.continueAt(bookmark.getValue());
      Map.Entry<Long, Long> run = sampleOfRow.floorEntry(row);
      nextSample = run == null ? row : run.getValue() + row - run.getKey();
    }
  }

  @Override
  public boolean read(SampleBlock block) {
    nextSample = sampleOfRow.getOrDefault(row, nextSample);
    long end = Objects.requireNonNullElse(sampleOfRow.higherKey(row), stream.rows());
    int count = (int) Math.min(end - row, values.length / channels.length);
    for (int sample = 0; sample < count; sample++) {
      readRow(sample * channels.length);
    }
    block.wrap(values, 0, channels.length, count);
    block.place(nextSample, 0, 0);
    row += count;
    nextSample += count;
    return count > 0;
  }

  private void readRow(int offset) {
    while (leftInChunk == 0) {
      while (damage.containsKey(chunks.end())) {
        chunks.continueAt(damage.get(chunks.end()));
      }
      if (!chunks.next()) {
        throw chunks.damaged("the file changed while it was read");
      }
      if (chunks.tag() == XdfChunks.SAMPLES && chunks.unsigned(Integer.BYTES) == stream.id) {
        leftInChunk = chunks.count();
      }
    }
    leftInChunk--;
    chunks.stamp();
    StreamHeader.ValueType type = stream.header.valueType();
    int next = 0;
    for (int i = 0; i < channels.length; i++) {
      chunks.skip((long) (channels[i] - next) * type.bytes);
      values[offset + i] = type.read(chunks) * stream.header.channels().get(channels[i]).scale();
      next = channels[i] + 1;
    }
    chunks.skip((long) (stream.header.channels().size() - next) * type.bytes);
  }

  @Override
  public void close() {
    chunks.close();
  }
}
