package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Path;
import org.ictus.internal.common.Folders;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.stay.Rows;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.Track;

/** Adds to a stay EEG that was kept in another form, and puts it on the disk itself. */
final class StreamImport {
  private static final int BLOCK_SAMPLES = 256;
  private static final double SEGMENT_SECONDS = 3600;

  private final Tail tail;
  private final StreamLayout layout;
  private final Rows scores = new Rows(Track.SCORES, Integer.MAX_VALUE);
  private long endSample;
  private double lastScoreTime = Double.NEGATIVE_INFINITY;

  /** Replaces what an earlier try at the stream has left. */
  StreamImport(StayStore store, Timeline timeline) throws IOException {
    store.createHome();
    tail = new Tail(store.replace(timeline), 0);
    layout = timeline.layout();
  }

  /**
   * Adds samples, one value a channel side by side, with NaN for a gap. Calls come in order of
   * their first sample, and what overlaps an earlier call is passed over.
   */
  void add(long firstSample, float[] microvolts) throws IOException {
    int channels = layout.channelCount();
    long end = firstSample + microvolts.length / channels;
    var values = new double[BLOCK_SAMPLES * channels];
    var block = new SampleBlock();
    int most = Math.min(BLOCK_SAMPLES, tail.stream().format().samples());
    for (long at = Math.max(firstSample, endSample); at < end; at = endSample) {
      int count = (int) Math.min(most, end - at);
      int from = (int) (at - firstSample) * channels;
      for (int i = 0; i < count * channels; i++) {
        values[i] = microvolts[from + i];
      }
      block.wrap(values, 0, channels, count);
      block.place(at, 0, 0);
      tail.add(block);
      endSample = at + count;
      if (!tail.hasRoomFor(0)) {
        store();
      }
    }
    store();
  }

  void score(double time, double score, double threshold) {
    if (time > lastScoreTime) {
      lastScoreTime = time;
      Track.putScore(scores.add(time), score, threshold, Double.NaN);
    }
  }

  void finish() throws IOException {
    tail.end();
    store();
    StoredStream stream = tail.stream();
    stream.append(Track.SCORES, scores);
    stream.close();
    for (Path file : Folders.children(stream.folder())) {
      Disk.sync(file);
    }
  }

  private void store() throws IOException {
    StoredStream stream = tail.stream();
    long segmentRecords = (long) (SEGMENT_SECONDS / stream.format().seconds());
    stream.append(tail.waiting().records(), segmentRecords);
    tail.recordsStored();
  }
}
