package org.ictus.internal.bedside.record;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.BedObserver;
import org.ictus.internal.recording.contents.Annotation;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records what a bed receives, with its alarms. The disk is touched only by a thread of its own. A
 * worker never waits for it. A replay's source does, so that its recording is whole.
 */
public final class Recorder implements BedObserver, EventSink, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
  private static final long ROUND_NANOS = 200_000_000L;
  private static final long SYNC_NANOS = 2_000_000_000L;

  private static final long PATIENCE_NANOS = 10_000_000_000L;
  private static final int MAX_WAITING_TAKES = 8;

  /** One stream of one patient. */
  private static final class Take {
    final StreamLayout layout;
    final double originSeconds;
    final SampleQueue samples;
    final Queue<Annotation> notes = new ConcurrentLinkedQueue<>();
    final StreamCapture capture;
    final AtomicLong position = new AtomicLong();
    volatile boolean ended;

    Take(StreamLayout layout, double originSeconds, StreamCapture capture) {
      this.layout = layout;
      this.originSeconds = originSeconds;
      this.capture = capture;
      samples = new SampleQueue(layout);
    }
  }

  private final CaptureTarget target;
  private final Mode mode;
  private final Clock clock;
  private final RecorderDisk disk;
  private final TechnicalAlarm behind;
  private final RecorderNotes notes = new RecorderNotes();
  private final Queue<Take> takes = new LinkedBlockingQueue<>();
  private final Thread thread = new Thread(this::writeUntilClosed, "ictus-recorder");
  private volatile @Nullable Take current;
  private volatile long roundNanos = System.nanoTime();
  private volatile boolean closed;

  private Recorder(
      CaptureTarget target,
      String bed,
      Mode mode,
      EventSink events,
      Clock clock,
      LongSupplier freeBytes) {
    this.target = target;
    this.mode = mode;
    this.clock = clock;
    var announcer = new Announcer(bed, mode, WallClock.SYSTEM, events);
    disk = new RecorderDisk(target.folder(), freeBytes, clock, announcer);
    behind = announcer.alarm(Cause.STORAGE);
  }

  /**
   * Checks the file or folder, and starts the recorder's thread.
   *
   * @param events gets the recorder's own {@code storage} alarms
   */
  public static Recorder open(Path fileOrFolder, String bed, Mode mode, EventSink events) {
    CaptureTarget target = CaptureTarget.of(fileOrFolder, bed);
    return open(
        target,
        bed,
        mode,
        events,
        Clock.system(ZoneId.systemDefault()),
        () -> RecorderDisk.freeBytes(target.folder()));
  }

  static Recorder open(
      CaptureTarget target,
      String bed,
      Mode mode,
      EventSink events,
      Clock clock,
      LongSupplier freeBytes) {
    var recorder = new Recorder(target, bed, mode, events, clock, freeBytes);
    recorder.thread.setDaemon(true);
    recorder.thread.start();
    return recorder;
  }

  @Override
  public void streamStarted(StreamStart start, double originSeconds) {
    endTake();

    var take =
        new Take(start.layout(), originSeconds, new StreamCapture(target, start.layout(), clock));
    takes.add(take);
    current = take;
  }

  @Override
  public void patientChanged() {
    endTake();
  }

  @Override
  public boolean hasRoomFor(int samples) {
    Take take = current;
    boolean room =
        takes.size() < MAX_WAITING_TAKES && (take == null || take.samples.hasRoomFor(samples));
    if (!room) {
      LockSupport.unpark(thread);
    }
    return room || !holdsBackSource();
  }

  @Override
  public void samples(SampleBlock block) {
    Take take = current;
    if (take == null) {
      return;
    }
    take.position.addAndGet(block.gapSamples() + block.count());
    take.samples.skip(block.gapSamples());
    if (holdsBackSource()) {
      take.samples.makeRoomFor(block.count());
    }
    int queued = take.samples.offer(block);
    if (queued < block.count()) {
      take.samples.skip(block.count() - queued);
      behind.raise(
          "The disk under %s is too slow or has hung, so the recording has a gap. Detection goes on."
              .formatted(target.folder()));
    } else {
      behind.clear();
    }
  }

  /** Call this as the event happens, so that it lands among the right samples. Never blocks. */
  @Override
  public void publish(Event event) {
    Take take = current;
    if (take != null) {
      notes
          .of(event, take.originSeconds, take.position.get() / take.layout.rateHz())
          .ifPresent(take.notes::add);
    }
  }

  /** Writes what is waiting and ends the file. Gives up on a disk that has hung. */
  @Override
  public void close() {
    endTake();
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(TimeUnit.NANOSECONDS.toMillis(PATIENCE_NANOS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void endTake() {
    Take take = current;
    current = null;
    if (take != null) {
      take.ended = true;
    }
  }

  /** A replay waits for a slow disk, but not for one that has hung. */
  private boolean holdsBackSource() {
    return mode != Mode.LIVE && System.nanoTime() - roundNanos < PATIENCE_NANOS;
  }

  private void writeUntilClosed() {
    long syncedNanos = System.nanoTime() - SYNC_NANOS;
    while (!(closed && takes.isEmpty())) {
      roundNanos = System.nanoTime();
      Take take = takes.peek();
      boolean last = take != null && take.ended;
      if (take != null) {
        boolean sync = roundNanos - syncedNanos >= SYNC_NANOS;
        syncedNanos = sync ? roundNanos : syncedNanos;
        writeWaiting(take, sync, last);
      }
      if (last) {
        takes.remove();
      } else {
        LockSupport.parkNanos(ROUND_NANOS);
      }
    }
  }

  private void writeWaiting(Take take, boolean sync, boolean last) {
    try {
      if (sync) {
        disk.measure(take.layout);
      }
      for (Annotation note = take.notes.poll(); note != null; note = take.notes.poll()) {
        take.capture.annotate(note);
      }
      take.samples.drain(block -> write(take.capture, block));
      if (last || !disk.mayWrite()) {
        take.capture.close();
      } else if (sync) {
        take.capture.sync();
      }
    } catch (IOException e) {
      disk.failed(e);
    } catch (RuntimeException e) {
      LOG.error("The recorder failed", e);
      disk.failed(new IOException(e.toString(), e));
    }
  }

  private void write(StreamCapture capture, SampleBlock block) {
    if (!disk.mayWrite()) {
      capture.skip(block);
      return;
    }
    try {
      capture.write(block);
      disk.wrote();
    } catch (IOException e) {
      disk.failed(e);
    }
  }
}
