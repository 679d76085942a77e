package org.ictus.internal.bedside;

import java.io.IOException;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.reading.KeptReading;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.Settings;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.store.Archive;
import org.ictus.internal.stay.store.BaselineFile;
import org.ictus.internal.stay.store.Change;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.Spares;
import org.ictus.internal.stay.store.StayWriter;
import org.jspecify.annotations.Nullable;

/**
 * One bed's stays, one after another. They are changed in memory; the hub stores the changes, and
 * the archive the signals. Any thread. Locks are taken in this order: this, the stay, the hub.
 */
public final class Stays {
  /** A stay whose signals are not all written yet. */
  record Open(
      KeptStay kept, StayWriter writer, AtomicReference<BaselineFile.@Nullable Learned> unwritten) {
    Open(KeptStay kept, StayWriter writer) {
      this(kept, writer, new AtomicReference<>());
    }

    Stay stay() {
      return kept.stay();
    }
  }

  private final AlarmHub hub;
  private final Archive archive;
  private final Archive.Turn turn;
  private final Patient started;

  /** Oldest first. All but the last have ended. */
  private final Deque<Open> open = new ConcurrentLinkedDeque<>();

  private volatile Open present;

  /** Takes up a stay, for a monitor that was started with these settings. */
  Stays(KeptStay kept, Patient started, AlarmHub hub, Archive archive) {
    this.hub = hub;
    this.archive = archive;
    this.started = started;
    turn = archive.join(this::store);
    present = new Open(kept, new StayWriter(kept.store(), archive, turn));
    open.add(present);
  }

  Open present() {
    return present;
  }

  Stay stay() {
    return present.stay();
  }

  /** The patient as the monitor was started, before anything was chosen. */
  Patient started() {
    return started;
  }

  Settings settings() {
    Settings chosen = stay().settings();
    return chosen == null ? Settings.of(started) : chosen.under(started);
  }

  /**
   * Edits the present stay, and stores that together with the events that {@code telling}
   * publishes.
   */
  synchronized void commit(Function<KeptStay, Change> edit, Runnable telling) {
    synchronized (stay()) {
      hub.commit(List.of(edit.apply(present.kept)), telling);
    }
  }

  void commit(Function<KeptStay, Change> edit) {
    commit(edit, () -> {});
  }

  void amend(UnaryOperator<Admission> change, Runnable telling) {
    commit(
        kept -> {
          kept.stay().amend(change);
          return kept.change(List.of());
        },
        telling);
  }

  void choose(UnaryOperator<Settings> change, Runnable telling) {
    commit(
        kept -> {
          kept.stay().choose(change.apply(settings()));
          return kept.change(List.of());
        },
        telling);
  }

  /** Ends the present stay at this time, and begins the next. For the bed's worker. */
  synchronized void begin(
      Admission next, @Nullable Settings settings, double time, Runnable telling) {
    KeptStay kept = KeptStay.begin(hub.stateFolder(), next);
    kept.stay().choose(settings);
    present.writer.end();
    synchronized (stay()) {
      hub.commit(List.of(present.kept.end(time), kept.whole()), telling);
    }
    present = new Open(kept, new StayWriter(kept.store(), archive, turn));
    open.add(present);
    turn.hurry();
  }

  /** The present stay, for people to read and mark. */
  KeptReading reading() {
    KeptStay kept = present.kept;
    return new KeptReading(
        kept, hub, hub.clock(), clip -> turn.await(() -> kept.store().sync(clip)));
  }

  /** Returns once the stay's files are written, unless the disk fails. */
  void awaitFiles() {
    turn.await(() -> {});
  }

  void hurry() {
    turn.hurry();
  }

  /** For a journal that has been begun anew. */
  public void storeAgain() {
    commit(KeptStay::whole);
  }

  public List<KeptStay> open() {
    return open.stream().map(Open::kept).toList();
  }

  public double bytesPerSecond() {
    return present.writer.bytesPerSecond();
  }

  private void store() throws IOException {
    for (Open each : List.copyOf(open)) {
      boolean ended = !each.equals(open.peekLast());
      Spares.write(each.kept);
      each.writer.store();
      BaselineFile.Learned learned = each.unwritten.getAndSet(null);
      if (learned != null) {
        BaselineFile.write(each.kept.store(), learned);
      }
      if (ended && each.writer.isDone()) {
        open.remove(each);
      }
    }
  }
}
