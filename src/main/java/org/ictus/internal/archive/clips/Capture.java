package org.ictus.internal.archive.clips;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A clip that grows as samples come, by borrowing the history's pages. The caller locks. */
public final class Capture {
  static final double BEFORE_SECONDS = 60;
  static final double AFTER_SECONDS = 30;
  private static final double LONGEST_SECONDS = 15 * 60;

  private final String id;
  private final boolean quiet;
  private final String keptAt = Instant.now().toString();
  private final double onsetSeconds;
  private final Timeline timeline;
  private final long first;
  private final List<Excerpt.Piece> pieces = new ArrayList<>();
  private final Set<String> excluded = new TreeSet<>();
  private double eventEndSeconds = Double.POSITIVE_INFINITY;
  private double untilSeconds;
  private long end;
  private long bytes;
  private @Nullable Scores finalScores;

  Capture(String id, boolean quiet, double onsetSeconds, Excerpt start) {
    this.id = id;
    this.quiet = quiet;
    this.onsetSeconds = onsetSeconds;
    timeline = start.timeline();
    first = start.firstSample();
    end = first;
    untilSeconds = start.span().fromS() + LONGEST_SECONDS;
  }

  public String id() {
    return id;
  }

  boolean quiet() {
    return quiet;
  }

  public long bytes() {
    return bytes;
  }

  Span span() {
    return new Span(timeline.seconds(first), timeline.seconds(end));
  }

  double untilSeconds() {
    return untilSeconds;
  }

  /** The clip then runs on for a while, and is complete. */
  void endEvent(double seconds) {
    eventEndSeconds = seconds;
    untilSeconds = Math.min(untilSeconds, seconds + AFTER_SECONDS);
  }

  /** Takes what has come since the last call, and returns how many more bytes it now holds. */
  long grow(EegHistory history, List<String> excludedChannels) {
    excluded.addAll(excludedChannels);
    long before = bytes;
    history
        .lend(new Span(timeline.seconds(end), untilSeconds), timeline.originSeconds())
        .filter(more -> more.timeline().equals(timeline))
        .ifPresent(this::append);
    return bytes - before;
  }

  private void append(Excerpt more) {
    for (Excerpt.Piece piece : more.pieces()) {
      if (pieces.isEmpty() || piece.first() > pieces.get(pieces.size() - 1).first()) {
        pieces.add(piece);
        bytes += (long) Float.BYTES * piece.microvolts().length;
      }
    }
    end = Math.max(end, more.endSample());
  }

  void finish(ScoreRing scores) {
    finalScores = scores.during(span());
  }

  public boolean finished() {
    return finalScores != null;
  }

  Clip clip(ScoreRing scores) {
    return new Clip(
        new Excerpt(timeline, first, end, pieces),
        finalScores == null ? scores.during(span()) : finalScores);
  }

  Episode episode() {
    Span event = new Span(onsetSeconds, quiet ? onsetSeconds : eventEndSeconds).within(span());
    return new Episode(
        Episode.VERSION,
        id,
        quiet,
        keptAt,
        timeline.id(),
        span(),
        event,
        false,
        null,
        List.copyOf(excluded));
  }
}
