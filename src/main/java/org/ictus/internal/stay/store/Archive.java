package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Threads;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The one thread that writes every bed's stay to the state folder, and the {@code storage} alarm
 * for when it cannot. Beds keep in memory what they have to store, so none waits for the disk.
 */
public final class Archive implements AutoCloseable {
  private static final Duration ROUND = Duration.ofSeconds(1);

  /** Each bed is stored once in this many rounds, and the beds take turns. */
  private static final int ROUNDS_PER_TURN = 4;

  private static final long STALLED_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(2L * ROUNDS_PER_TURN);
  private static final long SWEEP_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final long PATIENCE_SECONDS = 10;
  private static final int HEAP_PER_TAILS = 8;

  /** An alarm that stands for as long as its fault does. */
  public interface Warning {
    void raise(String message);

    void clear();

    boolean isOn();
  }

  /** Writes that are tried again if they fail. */
  @FunctionalInterface
  public interface Chore {
    void run() throws IOException;
  }

  /**
   * Applies the retention. It may take long, so it calls {@code pause} often, for the beds to be
   * stored.
   */
  @FunctionalInterface
  public interface Sweep {
    void run(Runnable pause) throws IOException;
  }

  /** One bed's place in the rounds. Any thread. */
  public final class Turn {
    private final Chore store;
    private final AtomicBoolean queued = new AtomicBoolean();

    private Turn(Chore store) {
      this.store = store;
    }

    /** Stores the bed out of turn, and returns at once. */
    public void hurry() {
      if (!queued.getAndSet(true)) {
        disk.execute(
            () -> {
              queued.set(false);
              attempt(store);
              sweepIfDue();
            });
      }
    }

    /**
     * Stores the bed, does something more, and waits for both unless the disk has hung. A failure
     * is the alarm's to tell.
     */
    public void await(Chore then) {
      Archive.this.await(
          () -> {
            store.run();
            then.run();
          });
    }
  }

  private final Path stateFolder;
  private final Retention retention;
  private final int beds;
  private final Volume volume;
  private final Warning alarm;
  private final long startNanos;
  private final WallClock clock;
  private final ScheduledExecutorService disk = Threads.timer("archive");
  private final List<Turn> turns = new CopyOnWriteArrayList<>();
  private final AtomicBoolean roundDue = new AtomicBoolean();
  private volatile Chore sweep = () -> {};
  private WallClock.@Nullable Rounds rounds;
  private volatile boolean busy;
  private volatile long busySinceNanos;
  private volatile long troubleNanos;
  private int round;
  private long sweptNanos;
  private long unsweptBytes;
  private long spareBytes;

  public Archive(
      Path stateFolder,
      Volume volume,
      Retention retention,
      int beds,
      Warning alarm,
      WallClock clock) {
    this.volume = volume;
    startNanos = clock.nanos();
    this.stateFolder = stateFolder;
    this.retention = retention;
    this.beds = beds;
    this.alarm = alarm;
    this.clock = clock;
    sweptNanos = clock.nanos() - SWEEP_NANOS;
  }

  public Retention retention() {
    return retention;
  }

  public Path stateFolder() {
    return stateFolder;
  }

  Volume volume() {
    return volume;
  }

  /** How long monitors have run on the folder. */
  double runSeconds() {
    return retention.runSeconds() + (clock.nanos() - startNanos) / 1e9;
  }

  /** Gives a bed its place in the rounds. */
  public Turn join(Chore store) {
    var turn = new Turn(store);
    turns.add(turn);
    return turn;
  }

  /**
   * Begins the rounds. The sweep applies the retention, each minute and whenever much is stored.
   */
  public void start(Sweep sweep) {
    this.sweep = () -> sweep.run(this::pause);
    rounds = clock.every("archive-rounds", ROUND, this::tick);
  }

  /** Whether waiting for the disk would be in vain. */
  boolean isFailing() {
    return alarm.isOn();
  }

  long memoryBytesPerBed() {
    return Runtime.getRuntime().maxMemory() / HEAP_PER_TAILS / beds;
  }

  long segmentRecords(RecordFormat format) {
    return retention.segmentRecords(format, beds, volume.totalBytes());
  }

  /** Counts EEG that is about to be written, and refuses it if the disk is nearly full. */
  void claim(long bytes) throws IOException {
    if (bytes > spareBytes) {
      long spare = volume.spareBytes();
      if (bytes > spare) {
        unsweptBytes = Long.MAX_VALUE / 2;
        throw new IOException("the disk is nearly full");
      }
      // Asking is slow, so one answer serves for a part of the room that it found.
      spareBytes = Math.min(spare / 2, volume.reserveBytes());
    }
    spareBytes -= bytes;
    unsweptBytes += bytes;
  }

  void overflowed() {
    trouble("The disk under %s was too slow, so some EEG was not kept.".formatted(stateFolder));
  }

  private void tick() {
    long now = clock.nanos();
    if (busy && now - busySinceNanos > STALLED_NANOS) {
      trouble(
          "The disk under %s does not answer, so EEG is not being kept.".formatted(stateFolder));
    }
    if (!roundDue.getAndSet(true)) {
      disk.execute(this::round);
    }
  }

  private void pause() {
    storeInTurn();
    busySinceNanos = clock.nanos();
    busy = true;
  }

  private void storeInTurn() {
    if (roundDue.getAndSet(false)) {
      round = (round + 1) % ROUNDS_PER_TURN;
      spareBytes = 0;
      for (int i = round; i < turns.size(); i += ROUNDS_PER_TURN) {
        attempt(turns.get(i).store);
      }
    }
  }

  private void round() {
    storeInTurn();
    sweepIfDue();
    if (clock.nanos() - troubleNanos > CALM_NANOS) {
      alarm.clear();
    }
  }

  private void sweepIfDue() {
    if (clock.nanos() - sweptNanos >= SWEEP_NANOS
        || unsweptBytes >= Math.min(retention.slackBytes(), volume.reserveBytes() / 2)) {
      sweptNanos = clock.nanos();
      unsweptBytes = 0;
      attempt(sweep);
    }
  }

  private void attempt(Chore chore) {
    busySinceNanos = clock.nanos();
    busy = true;
    try {
      if (!Files.isDirectory(stateFolder)) {
        throw new NoSuchFileException(stateFolder.toString());
      }
      chore.run();
    } catch (IOException e) {
      trouble(String.valueOf(BadInputException.cannot("keep EEG in", stateFolder, e).getMessage()));
    } catch (RuntimeException | Error e) {
      if (!(e instanceof BadInputException) && !alarm.isOn()) {
        LoggerFactory.getLogger(Archive.class).error("The archive failed", e);
      }
      trouble("EEG cannot be kept. " + (e instanceof BadInputException ? e.getMessage() : e));
    } finally {
      busy = false;
    }
  }

  private void trouble(String why) {
    troubleNanos = clock.nanos();
    alarm.raise(why + " Detection goes on.");
  }

  private void await(Chore chore) {
    if (disk.isShutdown()) {
      return;
    }
    Future<?> done = disk.submit(() -> attempt(chore));
    try {
      done.get(isFailing() ? 1 : PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LoggerFactory.getLogger(Archive.class).debug("The disk was not waited for", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Stores what is waiting and applies the retention, within a bound. */
  @Override
  public void close() {
    if (rounds != null) {
      rounds.stop();
    }
    turns.forEach(turn -> disk.execute(() -> attempt(turn.store)));
    await(sweep);
    disk.shutdown();
  }
}
