package org.ictus.internal.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Threads;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One or more beds on a fixed pool of workers, under one watchdog. */
public final class Monitor implements AutoCloseable {
  private static final Duration WATCHDOG_ROUND = Duration.ofMillis(200);
  private static final long RETRY_MILLIS = 2000;
  private static final long STOP_SECONDS = 10;

  /** Beds start this far apart, so that their windows do not fall due together. */
  private static final long START_STEP_MILLIS = 7;

  /** Each waits for its worker to be idle, but the ward takes no longer than this for each bed. */
  private static final long SLOWEST_START_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** The rings may take this part of the heap; each has a least size whatever that comes to. */
  private static final int HEAP_PER_RINGS = 16;

  /** All that a bed is made of. */
  public record Plan(
      BedSettings settings, Source source, Chart chart, List<BedObserver> observers) {
    /** A bed whose stay is not kept. */
    public Plan(BedSettings settings, Source source, BedObserver... observers) {
      this(settings, source, Chart.unkept(settings), List.of(observers));
    }

    public Plan with(Chart kept) {
      return new Plan(settings, source, kept, observers);
    }
  }

  private final List<Worker> workers = new ArrayList<>();
  private final List<MonitoredBed> beds = new ArrayList<>();
  private final List<Thread> sources = new ArrayList<>();
  private final Thread starter = Threads.named("starter").newThread(this::startInTurn);
  private final WallClock clock;
  private WallClock.Rounds watchdog = () -> {};
  private volatile @Nullable RuntimeException failure;
  private boolean started;

  /** Nothing runs until {@link #start}. */
  public Monitor(List<Plan> plans, int workerCount, Simd simd, EventSink sink) {
    this(plans, workerCount, simd, sink, WallClock.SYSTEM);
  }

  public Monitor(List<Plan> plans, int workerCount, Simd simd, EventSink sink, WallClock clock) {
    this.clock = clock;
    var shared = new ArrayList<Worker>();
    int sharing = 0;
    long ringBytes = Runtime.getRuntime().maxMemory() / HEAP_PER_RINGS / plans.size();
    for (Plan plan : plans) {
      Worker worker;
      if (plan.settings().model().network() != null) {
        // Nobody knows how long someone else's network takes, so no other bed waits for it.
        worker = newWorker();
      } else {
        if (shared.size() < workerCount) {
          shared.add(newWorker());
        }
        worker = shared.get(sharing++ % workerCount);
      }
      var events = new Announcer(plan.settings().name(), plan.source().mode(), clock, sink);
      beds.add(new MonitoredBed(plan, events, simd, worker, ringBytes));
    }
  }

  private Worker newWorker() {
    var worker = new Worker("worker-" + workers.size());
    workers.add(worker);
    return worker;
  }

  public List<MonitoredBed> beds() {
    return List.copyOf(beds);
  }

  /**
   * Runs each source on a thread of its own.
   *
   * @param retryRefused whether a live source that is refused is tried again, and does not stop its
   *     bed
   */
  public void start(boolean retryRefused) {
    open();
    for (MonitoredBed bed : beds) {
      sources.add(
          Threads.named("source-" + sources.size()).newThread(() -> feed(bed, retryRefused)));
    }
    starter.start();
  }

  /**
   * Starting a bed costs many windows' time, and a thousand at once would put all of them seconds
   * behind.
   */
  private void startInTurn() {
    long latestNanos = System.nanoTime();
    try {
      for (int i = 0; i < beds.size(); i++, latestNanos += SLOWEST_START_NANOS) {
        while (System.nanoTime() - latestNanos < 0) {
          Thread.sleep(START_STEP_MILLIS);
          if (beds.get(i).isWorkerIdle()) {
            break;
          }
        }
        beds.get(i).start();
        // A bed that can get no thread then rings, and the rest still start.
        Threads.survive("starter", sources.get(i)::start);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  /** Starts all but the sources, and gives each bed's sink for the caller to feed. */
  public List<SampleSink> startUnfed() {
    beds.forEach(MonitoredBed::start);
    open();
    return beds.stream().map(MonitoredBed::sink).toList();
  }

  private void open() {
    started = true;
    beds.forEach(MonitoredBed::announce);
    workers.forEach(Worker::start);
    watchdog = clock.every("watchdog", WATCHDOG_ROUND, this::watch);
  }

  /** Completes once every bed has stopped. */
  public CompletableFuture<?> ended() {
    return CompletableFuture.allOf(
        beds.stream().map(MonitoredBed::stopped).toArray(CompletableFuture<?>[]::new));
  }

  /** Why a source stopped its bed, if one did. */
  public Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  /** Stops the sources, analyses what has arrived, and ends every thread. Safe to call twice. */
  @Override
  public void close() {
    watchdog.stop();
    starter.interrupt();
    sources.forEach(Thread::interrupt);
    try {
      starter.join();
      sources.forEach(Thread::interrupt);
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(STOP_SECONDS / 2);
      for (Thread source : sources) {
        TimeUnit.NANOSECONDS.timedJoin(source, deadline - System.nanoTime());
      }
      if (started) {
        beds.forEach(bed -> bed.stop(/* playedToTheEnd= */ false, null));
        ended().get(STOP_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      LoggerFactory.getLogger(Monitor.class).warn("Some beds did not stop in time.");
    } finally {
      workers.forEach(Worker::stop);
    }
  }

  private void feed(MonitoredBed bed, boolean retryRefused) {
    try {
      while (!runSource(bed, retryRefused)) {
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns whether the bed is finished; if not, its source is to be run again. */
  private boolean runSource(MonitoredBed bed, boolean retryRefused) throws InterruptedException {
    boolean live = bed.mode() == Mode.LIVE;
    try {
      bed.feed().run(bed.sink());
      bed.stop(!Thread.currentThread().isInterrupted(), null);
      return true;
    } catch (RuntimeException | Error e) {
      if (Thread.interrupted()) {
        throw new InterruptedException(); // An interrupt closes the file that was being read.
      }
      boolean refused = e instanceof BadInputException;
      String why = refused ? String.valueOf(e.getMessage()) : "The source failed: " + e;
      bed.sink().trouble(why);
      if (!refused) {
        bed.sourceFailed(e);
      }
      if (live && (retryRefused || !refused)) {
        return false;
      }
      failure = e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
      bed.stop(/* playedToTheEnd= */ false, why);
      return true;
    }
  }

  private void watch() {
    for (MonitoredBed bed : beds) {
      // Without the watchdog a dead source would look like a quiet patient, so it never gives up.
      Threads.survive("watchdog", () -> bed.check(clock.nanos()));
    }
  }
}
