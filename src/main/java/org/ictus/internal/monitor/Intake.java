package org.ictus.internal.monitor;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.SampleBlock;
import org.jspecify.annotations.Nullable;

/** The source's end of a bed: it fills the ring, and counts what comes and what is lost. */
final class Intake implements SampleSink {
  /** A waiting replay is woken once this little is left, so that wake-ups are few. */
  private static final double REFILL_AT = 0.25;

  private static final int MOST_WAITS_FOR_ROOM = 20;
  private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long BACKLOG_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A replay loses nothing by waiting, so on a busy machine it is given longer. */
  private static final long REPLAY_STALL_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** Why no samples are coming; the explanation is empty if the source gave none. */
  record Trouble(Cause cause, String explanation) {
    static final Trouble UNKNOWN = new Trouble(Cause.NO_SIGNAL, "");
  }

  private final boolean live;
  private final Announcer events;
  private final WallClock clock;
  private final Function<StreamStart, SampleRing> openRing;
  private final Runnable wakeWorker;
  private final Runnable overrun;
  private final IntPredicate observersHaveRoom;
  private final AtomicLong samples = new AtomicLong();
  private final AtomicLong samplesLost = new AtomicLong();
  private volatile @Nullable SampleRing ring;
  private volatile @Nullable Thread waiting;
  private volatile long lastArrivalNanos;
  private volatile Trouble trouble = Trouble.UNKNOWN;
  private volatile @Nullable RateCheck rate;
  private volatile long lastBatchNanos;
  private volatile double measuredRateHz = Double.NaN;
  private long pendingGap;

  Intake(
      boolean live,
      Announcer events,
      Function<StreamStart, SampleRing> openRing,
      Runnable wakeWorker,
      Runnable overrun,
      IntPredicate observersHaveRoom) {
    this.observersHaveRoom = observersHaveRoom;
    this.live = live;
    this.events = events;
    clock = events.clock();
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
    rate = live ? new RateCheck(start.layout().rateHz()) : null;
    lastArrivalNanos = live ? lastArrivalNanos : clock.nanos();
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
      trouble = Trouble.UNKNOWN;
      RateCheck check = rate;
      if (check != null) {
        check.add(samples.get() + samplesLost.get() + block.count(), lastArrivalNanos / 1e9);
      }
    }
    int done = 0;
    while (done < block.count()) {
      if (!live) {
        awaitObservers(into);
      }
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
  public void awaitRoom() throws InterruptedException {
    SampleRing now = ring;
    for (int waits = 0;
        now != null && now.fill() > REFILL_AT && waits < MOST_WAITS_FOR_ROOM;
        waits++) {
      awaitWorker(now, REFILL_AT);
    }
  }

  /** Finding a sender and reading its clock take nearly as long as the silence that rings. */
  @Override
  public void senderFound() {
    long nowNanos = clock.nanos();
    if (!isSilent(nowNanos)) {
      lastArrivalNanos = nowNanos;
    }
  }

  @Override
  public void trouble(String explanation) {
    trouble = new Trouble(Cause.NO_SIGNAL, explanation);
  }

  @Override
  public void strangerRefused(String explanation) {
    trouble = new Trouble(Cause.IDENTITY, explanation);
  }

  @Override
  public void clockStepped(double seconds) {
    events.publish(new News.ClockStepped(Numbers.millis(seconds), "sender"));
  }

  @Override
  public void measuredRate(double rateHz) {
    measuredRateHz = rateHz;
  }

  /** The worker calls this after each batch. */
  void roomMade(SampleRing in) {
    lastBatchNanos = clock.nanos();
    Thread source = waiting;
    if (source != null && in.fill() <= REFILL_AT) {
      LockSupport.unpark(source);
    }
  }

  /** Starts the silence that {@link #isSilent} measures. */
  void expectSamples() {
    lastBatchNanos = clock.nanos();
    lastArrivalNanos = clock.nanos();
  }

  /** A replay that is opening its first file, or is ahead of its worker, is not silent. */
  boolean isSilent(long nowNanos) {
    SampleRing now = ring;
    if (live) {
      return nowNanos - lastArrivalNanos > SILENCE_NANOS;
    }
    return now != null
        && now.isEmpty()
        && waiting == null
        && nowNanos - lastArrivalNanos > REPLAY_STALL_NANOS;
  }

  /** A replay is always ahead of its worker, which is behind only if it has stopped altogether. */
  boolean isBehind(long nowNanos) {
    SampleRing now = ring;
    if (now == null || now.isEmpty()) {
      lastBatchNanos = nowNanos;
      return false;
    }
    return live
        ? now.backlogNanos(nowNanos) > BACKLOG_NANOS
        : nowNanos - lastBatchNanos > REPLAY_STALL_NANOS;
  }

  /** Null unless a live stream has begun. */
  @Nullable RateCheck rate() {
    return rate;
  }

  double ringFill() {
    SampleRing now = ring;
    return now == null ? 0 : now.fill();
  }

  Trouble trouble() {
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

  /** A slow observer holds up its own replay here, and never the worker that other beds share. */
  private void awaitObservers(SampleRing into) throws InterruptedException {
    while (!observersHaveRoom.test(into.samplesAfterNextOffer())) {
      lastArrivalNanos = clock.nanos();
      Thread.sleep(1);
    }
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
