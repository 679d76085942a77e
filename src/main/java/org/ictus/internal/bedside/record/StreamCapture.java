package org.ictus.internal.bedside.record;

import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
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
      writer = target.create(BdfScale.rangedFor(layout, block), now);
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
}
