package org.ictus.internal.stay.store;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.stay.Rows;
import org.ictus.internal.stay.Track;
import org.ictus.internal.trend.TrendEpoch;
import org.ictus.internal.trend.TrendStream;

/**
 * The newest part of a bed's stream, in memory: what waits for the disk, and what the page shows
 * live whatever the disk does. The bed's worker adds to it, and any thread reads.
 *
 * <p>Samples go straight into BDF records. A reader is lent the records themselves, so it copies
 * nothing under the lock. One that was lent is left to its readers; any other is used again.
 */
final class Tail {
  private static final double LEAST_SECONDS = 12;
  private static final double MOST_SECONDS = 10 * 60;

  /** Enough for the five minutes of scores that the page shows. */
  private static final int LEAST_SCORES = 640;

  private static final class Page {
    final byte[] bytes;
    final int[] gaps = new int[2 * RecordFormat.MOST_GAPS];
    long index;
    int filled;
    int gapEdges;
    boolean lent;

    Page(byte[] bytes) {
      this.bytes = bytes;
    }
  }

  /** What waits for the disk, and how far the tail will then have been stored. */
  record Waiting(
      List<DataRecord> records, Rows scores, Rows trends, long scoreCount, long trendCount) {}

  private final StoredStream stream;
  private final RecordFormat format;
  private final int capacity;
  private final ArrayDeque<Page> pages = new ArrayDeque<>();
  private final Rows scores;
  private final Rows trends;

  private long endSample;
  private int unstored;
  private long storedRecords;
  private long storedScores;
  private long storedTrends;
  private long takenRecords;
  private boolean ended;
  private boolean overflowed;

  Tail(StoredStream stream, long budgetBytes) {
    this.stream = stream;
    format = stream.format();
    double affordable = (double) budgetBytes / format.bytes() * format.seconds();
    double seconds = Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, affordable));
    capacity = (int) Math.ceil(seconds / format.seconds());
    scores = new Rows(Track.SCORES, Math.max(LEAST_SCORES, (int) (8 * seconds)));
    trends = new Rows(Track.TRENDS, 8 + (int) (seconds / TrendStream.EPOCH_SECONDS));
  }

  StoredStream stream() {
    return stream;
  }

  synchronized void add(SampleBlock block) {
    for (int done = 0; done < block.count(); ) {
      long sample = block.firstSample() + done;
      Page page = pageOf(sample / format.samples());
      int at = (int) (sample % format.samples());
      int count = Math.min(block.count() - done, format.samples() - at);
      format.encode(block, done, count, page.bytes, at);
      skipTo(page, at, /* held= */ page.filled > 0 ? page.filled - 1 : at);
      page.filled = at + count;
      endSample = sample + count;
      done += count;
    }
  }

  synchronized void addScore(double time, double score, double threshold, double windowSeconds) {
    Track.putScore(scores.add(time), score, threshold, windowSeconds);
  }

  synchronized void addTrend(TrendEpoch epoch) {
    Track.putTrend(trends.add(stream.written().start() + epoch.startSeconds()), epoch);
  }

  /** No more will be added, so the last record may be stored though it is not full. */
  synchronized void end() {
    finishNewest();
    ended = true;
  }

  private Page pageOf(long index) {
    Page newest = pages.peekLast();
    if (newest != null && newest.index == index) {
      return newest;
    }
    finishNewest();
    Page page = null;
    if (pages.size() >= capacity) {
      Page oldest = pages.removeFirst();
      boolean stored = oldest.index < storedRecords;
      overflowed |= !stored;
      unstored -= stored ? 0 : 1;
      page = oldest.lent || (!stored && oldest.index < takenRecords) ? null : oldest;
    }
    page = page == null ? new Page(format.newSamples()) : page;
    page.index = index;
    page.filled = 0;
    page.gapEdges = 0;
    pages.addLast(page);
    unstored++;
    return page;
  }

  private void finishNewest() {
    Page newest = pages.peekLast();
    if (newest != null) {
      skipTo(newest, format.samples(), newest.filled - 1);
    }
  }

  /**
   * Pads with one of the page's samples, since other tools would draw any other value as a step.
   */
  private void skipTo(Page page, int sample, int held) {
    if (sample <= page.filled) {
      return;
    }
    // The last place is kept for a gap at the record's end, which tells where a stream ended.
    if (page.gapEdges < page.gaps.length - 2 || sample == format.samples()) {
      format.hold(page.bytes, held, page.bytes, page.filled, sample);
      page.gaps[page.gapEdges++] = page.filled;
      page.gaps[page.gapEdges++] = sample;
    } else {
      format.blank(page.bytes, page.filled, sample);
    }
    page.filled = sample;
  }

  /** How much EEG waits for the disk. */
  synchronized double backlogSeconds() {
    return unstored * format.seconds();
  }

  /** Gaps can spread samples over more records than they would fill, so half the room is spare. */
  synchronized boolean hasRoomFor(int samples) {
    return unstored + samples / format.samples() <= capacity / 2;
  }

  synchronized boolean isEnded() {
    return ended;
  }

  /** Whether EEG was dropped before it was stored, since this was last asked. */
  synchronized boolean takeOverflow() {
    boolean was = overflowed;
    overflowed = false;
    return was;
  }

  synchronized Waiting waiting() {
    var records = new ArrayDeque<DataRecord>();
    for (Iterator<Page> newestFirst = pages.descendingIterator(); newestFirst.hasNext(); ) {
      Page page = newestFirst.next();
      if (page.index < storedRecords) {
        break;
      }
      if (page.filled == format.samples()) {
        records.addFirst(record(page));
        takenRecords = Math.max(takenRecords, page.index + 1);
      }
    }
    return new Waiting(
        List.copyOf(records),
        scores.since(storedScores),
        trends.since(storedTrends),
        scores.count(),
        trends.count());
  }

  /** The records that {@link #waiting} gave last are on disk. */
  synchronized void recordsStored() {
    storedRecords = takenRecords;
    unstored = 0;
    for (Iterator<Page> newestFirst = pages.descendingIterator();
        newestFirst.hasNext() && newestFirst.next().index >= storedRecords; ) {
      unstored++;
    }
  }

  synchronized void rowsStored(Track track, Waiting waiting) {
    if (track == Track.SCORES) {
      storedScores = waiting.scoreCount();
    } else {
      storedTrends = waiting.trendCount();
    }
  }

  /** The time that is held. */
  synchronized Period period() {
    double end = stream.written().time(endSample);
    return stream.placed(
        new Period(pages.isEmpty() ? end : format.time(pages.getFirst().index), end));
  }

  /** The records that are held from {@code first} up to {@code end}. */
  synchronized List<DataRecord> lend(long first, long end) {
    var records = new ArrayDeque<DataRecord>();
    for (Iterator<Page> newestFirst = pages.descendingIterator(); newestFirst.hasNext(); ) {
      Page page = newestFirst.next();
      if (page.index < first) {
        break;
      }
      if (page.index < end) {
        page.lent = true;
        records.addFirst(record(page));
      }
    }
    return List.copyOf(records);
  }

  private DataRecord record(Page page) {
    boolean full = page.filled == format.samples();
    int[] gaps = Arrays.copyOf(page.gaps, page.gapEdges + (full ? 0 : 2));
    if (!full) {
      gaps[page.gapEdges] = page.filled;
      gaps[page.gapEdges + 1] = format.samples();
    }
    return new DataRecord(page.index, page.bytes, gaps);
  }

  /** Rows in memory, and the time before which the others are to be found on disk. */
  record Recent(Rows rows, double since) {}

  synchronized Recent recent(Track track, Period period) {
    Rows rows = track == Track.SCORES ? scores : trends;
    return new Recent(
        rows.during(period), rows.isWhole() ? Double.NEGATIVE_INFINITY : rows.oldestTime());
  }
}
