package org.ictus.internal.archive.clips;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * A bed's recent raw EEG, in pages of about a second. The caller locks.
 *
 * <p>A reader is lent the pages themselves, so it copies nothing under the lock and never holds up
 * the bed. A page that was lent is left to its readers; any other is used again.
 */
final class EegHistory {
  private static final double LONGEST_SECONDS = 30 * 60;
  private static final int MOST_VALUES_PER_PAGE = 65_536;
  private static final int LEAST_PAGES = 3;

  private static final class Page {
    final Timeline timeline;
    final float[] microvolts;
    long first;
    long end;
    boolean lent;

    Page(Timeline timeline, float[] microvolts) {
      this.timeline = timeline;
      this.microvolts = microvolts;
    }
  }

  private final long budgetBytes;
  private final ArrayDeque<Page> pages = new ArrayDeque<>();
  private @Nullable Timeline timeline;
  private int pageSamples;
  private long bytes;

  EegHistory(long budgetBytes) {
    this.budgetBytes = budgetBytes;
  }

  void begin(Timeline next) {
    timeline = next;
    StreamLayout layout = next.layout();
    pageSamples =
        Math.min((int) Math.ceil(layout.rateHz()), MOST_VALUES_PER_PAGE / layout.channelCount());
  }

  void clear() {
    pages.clear();
    timeline = null;
    bytes = 0;
  }

  void add(SampleBlock block) {
    if (timeline == null || block.channels() != timeline.layout().channelCount()) {
      return;
    }
    int channels = block.channels();
    double[] source = block.microvolts();
    for (int done = 0; done < block.count(); ) {
      long sample = block.firstSample() + done;
      Page page = pageFor(timeline, sample);
      int count = (int) Math.min(block.count() - done, page.first + pageSamples - sample);
      int at = (int) (sample - page.first) * channels;
      Arrays.fill(
          page.microvolts, Math.min(at, (int) (page.end - page.first) * channels), at, Float.NaN);
      int from = block.offset() + done * channels;
      for (int i = 0; i < count * channels; i++) {
        page.microvolts[at + i] = (float) source[from + i];
      }
      page.end = sample + count;
      done += count;
    }
  }

  private Page pageFor(Timeline stream, long sample) {
    Page newest = pages.peekLast();
    if (newest != null && isOf(newest, stream)) {
      if (sample >= newest.first && sample < newest.first + pageSamples) {
        return newest;
      }
      int used = (int) (newest.end - newest.first) * stream.layout().channelCount();
      Arrays.fill(newest.microvolts, used, newest.microvolts.length, Float.NaN);
    }
    int length = pageSamples * stream.layout().channelCount();
    Page page = null;
    while (pages.size() >= LEAST_PAGES && isFull(length, stream.seconds(sample))) {
      Page oldest = pages.removeFirst();
      bytes -= (long) Float.BYTES * oldest.microvolts.length;
      page = !oldest.lent && isOf(oldest, stream) ? oldest : page;
    }
    page = page == null ? new Page(stream, new float[length]) : page;
    page.first = sample - sample % pageSamples;
    page.end = page.first;
    pages.addLast(page);
    bytes += (long) Float.BYTES * length;
    return page;
  }

  private boolean isFull(int moreValues, double nowSeconds) {
    Page oldest = pages.getFirst();
    return bytes + (long) Float.BYTES * moreValues > budgetBytes
        || nowSeconds - oldest.timeline.seconds(oldest.first) > LONGEST_SECONDS;
  }

  private static boolean isOf(Page page, Timeline stream) {
    return page.timeline.id().equals(stream.id());
  }

  /** The time that is held, which may run over several streams. */
  Optional<Span> held() {
    return pages.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Span(pages.getFirst().timeline.seconds(pages.getFirst().first), endSeconds()));
  }

  /** When the newest sample ends; NaN if there is none. */
  double endSeconds() {
    Page newest = pages.peekLast();
    return newest == null ? Double.NaN : newest.timeline.seconds(newest.end);
  }

  /** What is held of a span, from the one stream that had begun last at {@code anchorSeconds}. */
  Optional<Excerpt> lend(Span span, double anchorSeconds) {
    Timeline stream = null;
    var pieces = new ArrayDeque<Excerpt.Piece>();
    long end = 0;
    for (Iterator<Page> newestFirst = pages.descendingIterator(); newestFirst.hasNext(); ) {
      Page page = newestFirst.next();
      if (stream == null && page.timeline.originSeconds() <= anchorSeconds) {
        stream = page.timeline;
      }
      if (stream == null) {
        continue;
      }
      if (!isOf(page, stream) || stream.seconds(page.end) <= span.fromS()) {
        break;
      }
      if (stream.seconds(page.first) < span.toS()) {
        page.lent = true;
        pieces.addFirst(new Excerpt.Piece(page.first, page.microvolts));
        end = Math.max(end, page.end);
      }
    }
    if (stream == null || pieces.isEmpty()) {
      return Optional.empty();
    }
    long first = Math.max(pieces.getFirst().first(), stream.sample(span.fromS()));
    return Optional.of(
        new Excerpt(stream, first, Math.min(end, stream.sample(span.toS())), List.copyOf(pieces)));
  }
}
