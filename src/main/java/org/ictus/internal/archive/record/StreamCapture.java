package org.ictus.internal.archive.record;

import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.edf.BdfScale;
import org.ictus.internal.recording.edf.BdfWriter;
import org.jspecify.annotations.Nullable;

/** Writes one stream, starting a new file whenever the last should end. For one thread. */
public final class StreamCapture implements AutoCloseable {
  /** Padding costs as much disk as signal, so a longer outage starts a new file. */
  private static final double LONGEST_PADDING_SECONDS = 3600;

  private static final int MAX_WAITING_ANNOTATIONS = 10_000;

  private final CaptureTarget target;
  private final StreamLayout layout;
  private final Clock clock;
  private final List<Annotation> unwritten = new ArrayList<>();
  private @Nullable BdfWriter writer;
  private LocalDate day = LocalDate.EPOCH;
  private long position;
  private long fileStart;

  public StreamCapture(CaptureTarget target, StreamLayout layout, Clock clock) {
    this.target = target;
    this.layout = layout;
    this.clock = clock;
  }

  /** Adds a block. After a failure, the next block starts a new file. */
  public void write(SampleBlock block) throws IOException {
    long first = position + block.gapSamples();
    skip(block);
    LocalDateTime now = LocalDateTime.now(clock);
    if (writer != null
        && ((target.isDaily() && !now.toLocalDate().equals(day))
            || block.gapSamples() > LONGEST_PADDING_SECONDS * layout.rateHz()
            || writer.waitingAnnotations() > MAX_WAITING_ANNOTATIONS)) {
      close();
    }
    if (writer == null) {
      writer = target.create(rangedFor(block), now);
      day = now.toLocalDate();
      fileStart = first;
      block.place(first, 0, 0);
      unwritten.forEach(this::annotate);
      unwritten.clear();
    }
    try {
      writer.write(block);
    } catch (IOException e) {
      try {
        close();
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  /** Counts a block that is not being written, so that later annotations keep their place. */
  public void skip(SampleBlock block) {
    position += block.gapSamples() + block.count();
  }

  /** Adds a note, timed from the stream's first sample. */
  public void annotate(Annotation note) {
    if (writer != null) {
      double onset = note.onsetSeconds() - fileStart / layout.rateHz();
      writer.annotate(onset, note.durationSeconds() + Math.min(0, onset), note.text());
    } else if (position == 0) {
      unwritten.add(note);
    }
  }

  public void sync() throws IOException {
    if (writer != null) {
      writer.sync();
    }
  }

  /** Ends the present file; a later block would start another. */
  @Override
  public void close() throws IOException {
    BdfWriter ending = writer;
    writer = null;
    if (ending != null) {
      ending.close();
    }
  }

  /** A channel with no known rails may sit on any offset; move the file's range to hold it. */
  private StreamLayout rangedFor(SampleBlock block) {
    var channels = new ArrayList<>(layout.channels());
    int range = BdfScale.OPEN_RANGE_MICROVOLTS;
    for (int i = 0; i < channels.size(); i++) {
      double level = Math.rint(block.value(0, i));
      if (Double.isInfinite(channels.get(i).highRailMicrovolts())
          && Math.abs(level) > range / 2.0) {
        channels.set(
            i,
            new Channel(
                channels.get(i).label(), Math.min(level, 0) - range, Math.max(level, 0) + range));
      }
    }
    return new StreamLayout(layout.rateHz(), channels);
  }
}
