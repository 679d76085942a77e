package org.ictus.internal.archive.clips;

import java.util.Arrays;
import java.util.List;

/** A stretch of one stream's raw EEG, which any thread may read. */
public final class Excerpt {
  /** Samples from {@code first} on, one value a channel side by side. */
  @SuppressWarnings("ArrayRecordComponent") // Shared with the history, never copied.
  record Piece(long first, float[] microvolts) {}

  private final Timeline timeline;
  private final long first;
  private final long end;
  private final List<Piece> pieces;

  Excerpt(Timeline timeline, long first, long end, List<Piece> pieces) {
    this.timeline = timeline;
    this.first = first;
    this.end = Math.max(first, end);
    this.pieces = List.copyOf(pieces);
  }

  public Timeline timeline() {
    return timeline;
  }

  public long firstSample() {
    return first;
  }

  /** The sample after the last. */
  public long endSample() {
    return end;
  }

  public Span span() {
    return new Span(timeline.seconds(first), timeline.seconds(end));
  }

  List<Piece> pieces() {
    return pieces;
  }

  /** The same samples, one value a channel side by side, with NaN for any that are not here. */
  public float[] microvolts(long from, long to) {
    var values = new float[Math.toIntExact((to - from) * timeline.layout().channelCount())];
    Arrays.fill(values, Float.NaN);
    copyInto(values, from);
    return values;
  }

  /** Overwrites those samples that are here, in an array that begins at sample {@code from}. */
  void copyInto(float[] values, long from) {
    int channels = timeline.layout().channelCount();
    long to = Math.min(end, from + values.length / channels);
    for (Piece piece : pieces) {
      long start = Math.max(Math.max(from, first), piece.first());
      long stop = Math.min(to, piece.first() + piece.microvolts().length / channels);
      if (start < stop) {
        System.arraycopy(
            piece.microvolts(),
            (int) (start - piece.first()) * channels,
            values,
            (int) (start - from) * channels,
            (int) (stop - start) * channels);
      }
    }
  }
}
