package org.ictus.internal.stay;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.SignalReader;

/** Streams a period of kept EEG, a few seconds at a time. Time with no sample at all is a gap. */
public final class KeptReader implements SignalReader {
  private static final int VALUES_PER_READ = 1 << 18;

  private final Kept kept;
  private final Timeline timeline;
  private final StreamLayout layout;
  private final int[] channels;
  private final Map<String, List<Period>> missing;
  private final long first;
  private final long end;
  private final double[] values;
  private long next;
  private long loadedFrom;
  private long loadedTo;
  private long expected;

  /**
   * Reads on the timeline's samples.
   *
   * @param missing by label, when a channel is to read NaN; one that always would is left out
   */
  public KeptReader(
      Kept kept, Timeline timeline, Period period, Map<String, List<Period>> missing) {
    this.kept = kept;
    this.timeline = timeline;
    this.missing = missing;
    StreamLayout all = timeline.layout();
    int[] used =
        IntStream.range(0, all.channelCount())
            .filter(c -> isEverPresent(all.labels().get(c), period))
            .toArray();
    channels = used.length > 0 ? used : IntStream.range(0, all.channelCount()).toArray();
    layout =
        new StreamLayout(
            all.rateHz(), Arrays.stream(channels).mapToObj(all.channels()::get).toList());
    first = timeline.sample(period.from());
    end = timeline.sample(period.to());
    next = first;
    expected = first;
    loadedTo = first;
    values = new double[VALUES_PER_READ / channels.length * channels.length];
  }

  private boolean isEverPresent(String label, Period period) {
    return Period.without(List.of(period), missing.getOrDefault(label, List.of())).stream()
        .anyMatch(part -> part.seconds() * timeline.layout().rateHz() >= 1);
  }

  @Override
  public StreamLayout layout() {
    return layout;
  }

  @Override
  public boolean read(SampleBlock block) {
    while (next < end) {
      if (next == loadedTo) {
        load();
      }
      long start = next;
      while (next < loadedTo && isPresent(next)) {
        next++;
      }
      if (next > start) {
        block.wrap(values, offset(start), channels.length, (int) (next - start));
        block.place(start - first, start - expected, 0);
        expected = next;
        return true;
      }
      next++;
    }
    return false;
  }

  private int offset(long sample) {
    return (int) (sample - loadedFrom) * channels.length;
  }

  private boolean isPresent(long sample) {
    for (int c = 0; c < channels.length; c++) {
      if (!Double.isNaN(values[offset(sample) + c])) {
        return true;
      }
    }
    return false;
  }

  private void load() {
    loadedFrom = next;
    loadedTo = Math.min(end, next + values.length / channels.length);
    Arrays.fill(values, Double.NaN);
    var period = new Period(timeline.time(loadedFrom), timeline.time(loadedTo));
    kept.eeg(period).filter(eeg -> timeline.joins(eeg.timeline())).ifPresent(this::copy);
    for (int c = 0; c < channels.length; c++) {
      for (Period out : period.parts(missing.getOrDefault(layout.labels().get(c), List.of()))) {
        for (long i = timeline.sample(out.from()); i < timeline.sample(out.to()); i++) {
          values[offset(i) + c] = Double.NaN;
        }
      }
    }
  }

  private void copy(Eeg eeg) {
    long from = timeline.sample(eeg.period().from());
    for (int c = 0; c < channels.length; c++) {
      float[] row = eeg.microvolts(channels[c]);
      for (long i = Math.max(from, loadedFrom); i < Math.min(from + row.length, loadedTo); i++) {
        values[offset(i) + c] = row[(int) (i - from)];
      }
    }
  }

  @Override
  public void close() {}
}
