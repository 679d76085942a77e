package org.ictus.internal.review;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicReference;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.News;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.archive.Period;
import org.ictus.internal.archive.Timeline;
import org.ictus.internal.archive.store.Archive;
import org.ictus.internal.common.Folders;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedObserver;
import org.ictus.internal.patient.Admission;
import org.ictus.internal.patient.Patient;
import org.ictus.internal.patient.StayFolder;
import org.ictus.internal.recording.edf.BdfScale;
import org.jspecify.annotations.Nullable;

/**
 * One bed's stays, one after another. It puts the bed's samples, scores and alarms on the present
 * stay's timeline, in memory; the archive's thread stores them. It must get the bed's events on the
 * thread that publishes them, so that they keep their place among the samples.
 */
public final class Stays implements BedObserver, EventSink {
  private final Bed bed;
  private final AlarmHub hub;
  private final Archive archive;
  private final Archive.Turn turn;
  private final StayFolder folder;
  private final StayClock clock;
  private final TechnicalAlarm unrestored;
  private final TechnicalAlarm identity;

  /** The patient as the monitor was started, before anything was restored or chosen. */
  private final Patient started;

  /** Oldest first. All but the last have ended, and wait to be set aside. */
  private final Deque<Stay> inFolder = new ConcurrentLinkedDeque<>();

  /** The marks of stays that were set aside, until they are sure to be stored. */
  private final Map<StayFolder, MarkLog> setAside = new HashMap<>();

  private final Optional<String> notice;
  private final AtomicReference<@Nullable Admission> arriving = new AtomicReference<>();
  private volatile Stay present;
  private volatile Counts countsAtStart;

  /** Until the first samples have shown who is sending. */
  private @Nullable Resumption unchecked;

  /** A stream that has been announced, until its first samples come. */
  private @Nullable StreamStart announced;

  private double announcedSeconds;

  /**
   * A replay's clock runs on into a stream that states no start, as when a patient changes in
   * mid-file.
   */
  private double replayZero = Double.NaN;

  private List<String> leftOut = List.of();
  private String leftOutMarkId = "";

  /** Takes up the bed's stay. The bed has not started yet. */
  public Stays(Bed bed, AlarmHub hub, Archive archive, Path stateFolder) {
    this.bed = bed;
    this.hub = hub;
    this.archive = archive;
    started = bed.patient();
    clock = new StayClock(hub.clock(), bed.mode());
    unrestored = hub.announcer(bed.name()).alarm(Cause.STORAGE);
    identity = hub.announcer(bed.name()).alarm(Cause.IDENTITY);
    turn = archive.join(this::store);
    var resumption = Resumption.of(bed, hub.alarms(bed.name()), stateFolder, hub.clock().now());
    folder = resumption.stay().folder();
    notice = resumption.notice();
    unchecked = resumption;
    present = new Stay(bed.name(), resumption.stay(), hub, archive, turn, resumption.isResumed());
    long earlierAlarms =
        present.marks().stream().filter(mark -> mark.kind() == Mark.Kind.SEIZURE).count();
    countsAtStart = new Counts(0, 0, 0, -earlierAlarms);
    inFolder.add(present);
    if (!resumption.faults().isEmpty()) {
      unrestored.raise(String.join(" ", resumption.faults()));
    }
  }

  public Stay present() {
    return present;
  }

  /** The present stay's. Only its seizure alarms are counted across a restart. */
  public Counts counts() {
    Counts start = countsAtStart;
    return Counts.of(bed.status()).since(start);
  }

  /** Whose stay was taken up, if one was. */
  public Optional<String> notice() {
    return notice;
  }

  StayFolder folder() {
    return folder;
  }

  /**
   * Ends the present stay and begins another, which may be an empty bed's. Whatever rings for the
   * last patient is acknowledged in the actor's name. Callers take turns.
   */
  public void change(Admission next, Actor actor) {
    hub.alarms(bed.name()).stream()
        .filter(alarm -> alarm.ringing() && alarm.kind().equals(Alarm.SEIZURE))
        .forEach(alarm -> hub.acknowledge(alarm.alarmId(), actor));
    arriving.set(next);
    bed.newPatient(next.empty(), actor);
    present.awaitDisk();
  }

  /** A person says that the stay that was taken up is this patient's. */
  public void confirm() {
    present.change(admission -> admission.doubted(null));
    identity.clear();
    turn.await();
  }

  /** The time on the stay's clock of a signal time in the present stream. */
  public Instant timeOf(double signalSeconds) {
    return Period.instant(zero() + signalSeconds);
  }

  private double zero() {
    return present.stream().map(Timeline::zero).orElseGet(() -> Period.seconds(hub.clock().now()));
  }

  @Override
  public void streamStarted(StreamStart start, double originSeconds) {
    present.writer().end();
    endLeftOut();
    announced = start;
    announcedSeconds = originSeconds;
  }

  @Override
  public void samples(SampleBlock block) {
    if (announced != null) {
      begin(announced, block);
      announced = null;
    }
    Stay stay = present;
    Timeline stream = stay.writer().timeline();
    if (stream == null) {
      return;
    }
    double counted = stay.writer().timeOf(block);
    double lost = clock.lost(counted);
    if (lost > 0) {
      stay.begin(
          new Timeline(
              Event.newId(),
              stream.layout(),
              Timeline.startFrom(counted + lost),
              counted - stream.zero()));
    }
    List<String> excluded = bed.patient().controls().excludedChannels();
    if (!excluded.equals(leftOut)) {
      leaveOut(excluded, counted + lost);
    }
    stay.writer().add(block, leftOut);
  }

  private void begin(StreamStart start, SampleBlock first) {
    double rateHz = start.layout().rateHz();
    double skippedSeconds = first.firstSample() / rateHz;
    double statedStart =
        start.startAt() == null ? replayZero + announcedSeconds : Period.seconds(start.startAt());
    Instant stated =
        Double.isNaN(statedStart) ? null : Period.instant(statedStart + skippedSeconds);
    double at = clock.start(stated, clock.ageSeconds(first, rateHz), present.now());
    present.begin(
        new Timeline(
            Event.newId(),
            BdfScale.rangedFor(start.layout(), first),
            at,
            announcedSeconds + skippedSeconds));
    replayZero = bed.mode() == Mode.LIVE ? Double.NaN : zero();
    checkSender(bed.mode() == Mode.LIVE ? start.sender() : bed.source());
  }

  private void checkSender(String sender) {
    Resumption resumption = unchecked;
    unchecked = null;
    present.change(admission -> admission.from(sender, bed.mode() == Mode.LIVE));
    if (resumption == null) {
      return;
    }
    // A question that nobody answered before the last restart still stands.
    String doubt = resumption.doubt(sender, hub.clock().now()).orElse(present.admission().doubt());
    if (doubt != null) {
      present.change(admission -> admission.doubted(doubt));
      if (bed.mode() == Mode.LIVE && resumption.isPersonal()) {
        identity.raise(
            "Is this the same patient? " + doubt + " Confirm that it is, or admit a new patient.");
      }
    }
  }

  private void leaveOut(List<String> excluded, double time) {
    present.markLog().end(leftOutMarkId, time, /* interrupted= */ false);
    leftOut = excluded;
    if (!excluded.isEmpty()) {
      leftOutMarkId = Event.newId();
      present
          .markLog()
          .add(
              new Mark(
                  leftOutMarkId,
                  Mark.Kind.LEFT_OUT,
                  zero(),
                  time,
                  null,
                  Mark.Detail.ofChannels(excluded),
                  null));
    }
  }

  private void endLeftOut() {
    leaveOut(List.of(), present.now());
  }

  @Override
  public void window(double endSeconds, double score, double threshold) {
    present.writer().score(endSeconds, score, threshold);
  }

  @Override
  public boolean hasRoomFor(int samples) {
    return present.writer().hasRoomFor(samples);
  }

  @Override
  public void patientChanged() {
    endLeftOut();
    present.finish();
    countsAtStart = Counts.of(bed.status());
    unchecked = null;
    announced = null;
    identity.clear();
    unrestored.clear();
    Admission admission =
        Objects.requireNonNullElseGet(arriving.getAndSet(null), Admission::unnamed);
    present =
        new Stay(
            bed.name(),
            KeptStay.begin(folder, admission),
            hub,
            archive,
            turn,
            /* resumed= */ false);
    inFolder.add(present);
    turn.hurry();
  }

  @Override
  public void publish(Event event) {
    News news = event.news();
    if (news instanceof News.SeizureStarted seizure) {
      found(
          seizure.alarmId(),
          Mark.Kind.SEIZURE,
          seizure.onsetS(),
          Mark.Detail.ofFinding(
              seizure.channels(),
              seizure.side(),
              seizure.region(),
              seizure.frequencyHz(),
              seizure.score()));
      turn.hurry();
    } else if (news instanceof News.SeizurePossible possible) {
      found(
          possible.alarmId(),
          Mark.Kind.POSSIBLE,
          possible.onsetS(),
          Mark.Detail.ofFinding(
              possible.channels(),
              possible.side(),
              possible.region(),
              possible.frequencyHz(),
              possible.score()));
    } else if (news instanceof News.SeizureEnded ended) {
      ended(ended.alarmId(), ended.durationS() + ended.blindS(), ended.interrupted());
    } else if (news instanceof News.PossibleEnded ended) {
      ended(ended.alarmId(), ended.durationS(), ended.interrupted());
    } else if (news instanceof News.ControlsChanged || news instanceof News.ModelChanged) {
      present.remember(bed.patient(), started);
      unrestored.clear();
    } else if (news instanceof News.MonitorStopped) {
      present.finish();
    }
  }

  private void found(String id, Mark.Kind kind, double onsetSeconds, Mark.Detail detail) {
    present.markLog().add(new Mark(id, kind, zero(), zero() + onsetSeconds, null, detail, null));
  }

  private void ended(String id, double seconds, boolean interrupted) {
    MarkLog marks = present.markLog();
    marks
        .find(id)
        .ifPresent(
            mark ->
                marks.end(
                    id,
                    Double.isNaN(seconds) ? present.now() : mark.foundOnset() + seconds,
                    interrupted));
    Mark mark = marks.find(id).orElse(null);
    Review review = mark == null ? null : mark.review();
    if (mark != null && review != null && (review.onset() != null || review.end() != null)) {
      // The journal has just taken the detector's length, over what a person said meanwhile.
      hub.announcer(bed.name())
          .by(new Actor(review.by(), null))
          .publish(Verdicts.news(mark, /* isNew= */ false, present.now()));
    }
  }

  /** For the archive's thread. */
  private void store() throws IOException {
    while (inFolder.size() > 1) {
      Stay ended = inFolder.getFirst();
      try {
        ended.store();
      } finally {
        // Even on a full disk, or the next patient's EEG would join this one's.
        if (ended.admission().empty()) {
          Folders.delete(folder.path());
        } else {
          setAside.put(folder.setAside(hub.clock().now()), ended.markLog());
        }
        inFolder.removeFirst();
      }
    }
    for (StayFolder earlier : List.copyOf(setAside.keySet())) {
      Objects.requireNonNull(setAside.get(earlier)).store(earlier.marks());
      setAside.remove(earlier);
    }
    inFolder.getFirst().store();
  }
}
