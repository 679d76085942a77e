package org.ictus.internal.stay.store;

import java.io.IOException;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.Track;
import org.ictus.internal.trend.TrendStream;
import org.jspecify.annotations.Nullable;

/** Adds a bed's streams to its stay. The bed's worker feeds it, and the archive stores it. */
public final class StayWriter {
  private static final int MOST_TAILS = 6;

  /**
   * A bed is stored out of turn once this much waits, so that a crash costs a fast replay little.
   */
  private static final double HURRY_AT_SECONDS = 6;

  private final StayStore store;
  private final Archive archive;
  private final Archive.Turn turn;
  private final Deque<Tail> tails = new ConcurrentLinkedDeque<>();
  private final SampleBlock placed = new SampleBlock();
  private volatile @Nullable Tail tail;
  private @Nullable TrendStream trends;
  private List<String> leftOut = List.of();
  private long nextSample;

  public StayWriter(StayStore store, Archive archive, Archive.Turn turn) {
    this.store = store;
    this.archive = archive;
    this.turn = turn;
  }

  /**
   * Begins a stream, whose first sample is that of the next block. The result tells where it lies
   * at any time.
   *
   * @param patterns given the same, makes the listener for the stream's patterns
   */
  public Supplier<Timeline> begin(
      Timeline timeline, Function<Supplier<Timeline>, PatternSpan.Listener> patterns) {
    end();
    if (tails.size() >= MOST_TAILS) {
      Optional.ofNullable(tails.poll()).ifPresent(store::release);
      archive.overflowed();
    }
    Tail next = store.begin(timeline, archive.memoryBytesPerBed(), archive.runSeconds());
    trends =
        new TrendStream(timeline.layout(), next::addTrend, patterns.apply(next.stream()::timeline));
    leftOut = List.of();
    nextSample = 0;
    tails.add(next);
    tail = next;
    return next.stream()::timeline;
  }

  /** The stream that is being added to; null if there is none. */
  public @Nullable Timeline timeline() {
    Tail now = tail;
    return now == null ? null : now.stream().timeline();
  }

  /** Which of that stream's samples a block begins with, if it is the next. */
  public long sampleOf(SampleBlock block) {
    return nextSample == 0 ? 0 : nextSample + block.gapSamples();
  }

  /** What that stream takes of the disk. Any thread. */
  public double bytesPerSecond() {
    Tail now = tail;
    return now == null ? 0 : now.stream().format().bytes() / now.stream().format().seconds();
  }

  /** Whether all that it was given has been written. */
  public boolean isDone() {
    return tails.isEmpty();
  }

  /** Adds a block and the gap before it. The trends pass over the channels that are left out. */
  public void add(SampleBlock block, List<String> leftOutNow) {
    Tail into = tail;
    if (into == null || trends == null) {
      return;
    }
    long gap = nextSample == 0 ? 0 : block.gapSamples();
    placed.wrap(block.microvolts(), block.offset(), block.channels(), block.count());
    placed.place(nextSample + gap, gap, 0);
    nextSample += gap + block.count();
    into.add(placed);
    if (!leftOutNow.equals(leftOut)) {
      leftOut = leftOutNow;
      trends.exclude(leftOut);
    }
    trends.accept(placed);
    if (into.backlogSeconds() >= HURRY_AT_SECONDS && !archive.isFailing()) {
      turn.hurry();
    }
  }

  public void score(double signalSeconds, double score, double threshold, double windowSeconds) {
    Tail into = tail;
    if (into != null) {
      into.addScore(into.stream().written().timeOf(signalSeconds), score, threshold, windowSeconds);
    }
  }

  /** Ends the stream, if there is one. */
  public void end() {
    Tail ending = tail;
    if (ending != null && trends != null) {
      trends.finish();
      ending.end();
      turn.hurry();
    }
    tail = null;
    trends = null;
  }

  /** Whether a replay may go on. It does not wait for a disk that has failed. Any thread. */
  public boolean hasRoomFor(int samples) {
    Tail now = tail;
    boolean room = tails.size() < MOST_TAILS / 2 && (now == null || now.hasRoomFor(samples));
    if (!room) {
      turn.hurry();
    }
    return room || archive.isFailing();
  }

  /** Writes all that waits. For the archive's thread. */
  public void store() throws IOException {
    for (Tail each : List.copyOf(tails)) {
      boolean ended = each.isEnded();
      if (each.takeOverflow()) {
        archive.overflowed();
      }
      Tail.Waiting waiting = each.waiting();
      StoredStream stream = each.stream();
      store.createHome();
      if (!waiting.records().isEmpty()) {
        archive.claim((long) waiting.records().size() * stream.format().bytes());
        stream.append(waiting.records(), archive.segmentRecords(stream.format()));
        each.recordsStored();
      }
      stream.append(Track.SCORES, waiting.scores());
      each.rowsStored(Track.SCORES, waiting);
      stream.append(Track.TRENDS, waiting.trends());
      each.rowsStored(Track.TRENDS, waiting);
      if (ended) {
        stream.close();
        store.release(each);
        tails.remove(each);
      }
    }
  }
}
