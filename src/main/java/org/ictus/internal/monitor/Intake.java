package org.ictus.internal.monitor;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.SampleBlock;
import org.jspecify.annotations.Nullable;

/** The source's end of a bed: it fills the ring, and counts what comes and what is lost. */
final class Intake implements SampleSink {
  /** A waiting replay is woken once this little is left, so that wake-ups are few. */
  private static final double REFILL_AT = 0.25;

  private final boolean live;
  private final WallClock clock;
  private final Function<StreamStart, SampleRing> openRing;
  private final Runnable wakeWorker;
  private final Runnable overrun;
  private final AtomicLong samples = new AtomicLong();
  private final AtomicLong samplesLost = new AtomicLong();
  private volatile @Nullable SampleRing ring;
  private volatile @Nullable Thread waiting;
  private volatile long lastArrivalNanos;
  private volatile String trouble = "";
  private volatile double measuredRateHz = Double.NaN;
  private long pendingGap;

  Intake(
      boolean live,
      WallClock clock,
      Function<StreamStart, SampleRing> openRing,
      Runnable wakeWorker,
      Runnable overrun) {
    this.live = live;
    this.clock = clock;
    lastArrivalNanos = clock.nanos();
    this.openRing = openRing;
    this.wakeWorker = wakeWorker;
    this.overrun = overrun;
  }

  @Override
  public void begin(StreamStart start) throws InterruptedException {
    SampleRing previous = ring;
    while (!live && previous != null && !previous.isEmpty()) {
      awaitWorker(previous, 0);
    }
    ring = openRing.apply(start);
    pendingGap = 0;
    measuredRateHz = Double.NaN;
  }

  @Override
  public void accept(SampleBlock block) throws InterruptedException {
    SampleRing into = Objects.requireNonNull(ring, "Samples came before their stream began");
    pendingGap += block.gapSamples();
    samplesLost.addAndGet(block.gapSamples());
    if (block.count() > 0) {
      lastArrivalNanos = clock.nanos();
      trouble = "";
    }
    int done = 0;
    while (done < block.count()) {
      int taken = into.offer(block, done, pendingGap);
      if (taken > 0) {
        done += taken;
        pendingGap = 0;
        samples.addAndGet(taken);
        wakeWorker.run();
      } else if (live) {
        pendingGap += block.count() - done;
        samplesLost.addAndGet(block.count() - done);
        overrun.run();
        break;
      } else {
        awaitWorker(into, REFILL_AT);
      }
    }
  }

  @Override
  public void trouble(String explanation) {
    trouble = explanation;
  }

  @Override
  public void measuredRate(double rateHz) {
    measuredRateHz = rateHz;
  }

  /** The worker calls this after each batch. */
  void roomMade(SampleRing in) {
    Thread source = waiting;
    if (source != null && in.fill() <= REFILL_AT) {
      LockSupport.unpark(source);
    }
  }

  /** Starts the silence that {@link #silenceNanos} measures. */
  void expectSamples() {
    lastArrivalNanos = clock.nanos();
  }

  /** A replay that is opening its first file, or waiting for room, is not silent. */
  long silenceNanos(long nowNanos) {
    boolean excused = !live && (waiting != null || ring == null);
    return excused ? 0 : nowNanos - lastArrivalNanos;
  }

  long backlogNanos(long nowNanos) {
    SampleRing now = ring;
    return live && now != null ? now.backlogNanos(nowNanos) : 0;
  }

  double ringFill() {
    SampleRing now = ring;
    return now == null ? 0 : now.fill();
  }

  String explanation() {
    return trouble;
  }

  double measuredRateHz() {
    return measuredRateHz;
  }

  long samples() {
    return samples.get();
  }

  long samplesLost() {
    return samplesLost.get();
  }

  private void awaitWorker(SampleRing in, double untilFill) throws InterruptedException {
    waiting = Thread.currentThread();
    if (in.fill() > untilFill) {
      // The worker may wake this just before it has published its progress; the time-out covers
      // that.
      LockSupport.parkNanos(this, TimeUnit.MILLISECONDS.toNanos(100));
    }
    lastArrivalNanos = clock.nanos();
    waiting = null;
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
