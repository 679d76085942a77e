package org.ictus.internal.bedside;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.Verdicts;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.PatientSettings;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.store.Archive;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.MarkLog;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.stay.store.StayWriter;
import org.jspecify.annotations.Nullable;

/** The stay of the patient who is in a running bed. Any thread. */
public final class Stay implements Reading {
  private final String bed;
  private final KeptStay kept;
  private final AlarmHub hub;
  private final Archive.Turn turn;
  private final StayWriter writer;
  private final boolean resumed;
  private final AtomicReference<Admission> admission;
  private volatile Archive.@Nullable Chore settings;
  private volatile @Nullable Timeline stream;
  private volatile boolean growing;
  private @Nullable Admission storedAdmission;
  private Archive.@Nullable Chore storedSettings;

  /** For a stay whose folder has been read, or is yet to be made. */
  Stay(
      String bed,
      KeptStay kept,
      AlarmHub hub,
      Archive archive,
      Archive.Turn turn,
      boolean resumed) {
    this.bed = bed;
    this.kept = kept;
    this.hub = hub;
    this.turn = turn;
    this.resumed = resumed;
    writer = new StayWriter(kept.store(), archive, turn);
    admission = new AtomicReference<>(kept.admission());
  }

  @Override
  public String bed() {
    return bed;
  }

  @Override
  public Admission admission() {
    return Objects.requireNonNull(admission.get());
  }

  /** Whether it goes on from before the monitor started. */
  public boolean isResumed() {
    return resumed;
  }

  @Override
  public Kept kept() {
    return kept.store();
  }

  @Override
  public Optional<Period> span() {
    return hub.announcer(bed).mode() == Mode.LIVE
        ? KeptStay.span(admission(), kept(), hub.clock().now())
        : kept().period();
  }

  /** The newest stream since the monitor started. */
  public Optional<Timeline> stream() {
    return Optional.ofNullable(stream);
  }

  @Override
  public List<Mark> marks() {
    return kept.marks().all();
  }

  @Override
  public Optional<Mark> mark(String id) {
    return kept.marks().find(id);
  }

  @Override
  public Mark save(Mark mark, Actor actor) {
    boolean isNew = mark(mark.id()).isEmpty();
    Mark saved = kept.marks().put(mark);
    if (saved.review() != null) {
      hub.announcer(bed).by(actor).publish(Verdicts.news(saved, isNew, now()));
    }
    if (saved.kind() == Mark.Kind.SEIZURE) {
      // Whoever has judged an alarm has seen it.
      hub.acknowledge(saved.id(), actor);
    }
    awaitDisk();
    return saved;
  }

  @Override
  public void remove(Mark mark, Actor actor) {
    kept.marks().remove(mark.id());
    if (mark.kind() == Mark.Kind.MISSED) {
      hub.announcer(bed).by(actor).publish(new News.Removed(mark.id()));
    }
    awaitDisk();
  }

  /** Waits until a restart would keep all that has been said and chosen, unless the disk fails. */
  public void awaitDisk() {
    turn.await();
    hub.awaitJournal();
  }

  /** When signal time was 0, going by the newest stream. */
  double zero() {
    return stream().map(Timeline::zero).orElseGet(() -> Period.seconds(hub.clock().now()));
  }

  MarkLog markLog() {
    return kept.marks();
  }

  StayWriter writer() {
    return writer;
  }

  void begin(Timeline timeline) {
    writer.begin(timeline);
    stream = timeline;
    growing = true;
  }

  /** No more signal will come. */
  void finish() {
    writer.end();
    kept.endMarks();
    growing = false;
  }

  void change(UnaryOperator<Admission> change) {
    admission.updateAndGet(change);
  }

  void remember(Patient patient, Patient started) {
    settings = () -> PatientSettings.save(patient, started, kept.folder().path());
    turn.hurry();
  }

  public Retention.Holding holding() {
    return kept.holding(growing);
  }

  /** Writes all that waits, the smallest and dearest first. For the archive's thread. */
  void store() throws IOException {
    if (storedAdmission != null && !Files.exists(kept.folder().path())) {
      // Someone has deleted the folder, but all except the older EEG is still in memory.
      storedAdmission = null;
      storedSettings = null;
      kept.marks().forgetStored();
    }
    Admission now = admission();
    if (!now.equals(storedAdmission) && (now.isByPerson() || now.sender() != null)) {
      now.write(kept.folder());
      storedAdmission = now;
    }
    kept.marks().store(kept.folder().marks());
    Archive.Chore chosen = settings;
    if (chosen != null && !chosen.equals(storedSettings)) {
      chosen.run();
      storedSettings = chosen;
    }
    writer.store();
  }
}
