package org.ictus.internal.bedside;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.News;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.Period;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedObserver;
import org.ictus.internal.recording.edf.BdfScale;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.StayClock;
import org.ictus.internal.stay.StayFolder;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.store.Archive;
import org.ictus.internal.stay.store.KeptStay;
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

  /** The patient as the monitor was started, before anything was restored or chosen. */
  private final Patient started;

  private final StayQueue unstored;
  private final IdentityCheck identity;
  private final LiveMarks marks;
  private final Optional<String> notice;
  private final AtomicReference<@Nullable Admission> arriving = new AtomicReference<>();
  private volatile Stay present;
  private volatile Counts countsAtStart;

  /** A stream that has been announced, until its first samples come. */
  private @Nullable StreamStart announced;

  private double announcedSeconds;

  /**
   * A replay's clock runs on into a stream that states no start, as when a patient changes in
   * mid-file.
   */
  private double replayZero = Double.NaN;

  /** Takes up the bed's stay. The bed has not started yet. */
  public Stays(Bed bed, AlarmHub hub, Archive archive, Path stateFolder) {
    this.bed = bed;
    this.hub = hub;
    this.archive = archive;
    started = bed.patient();
    clock = new StayClock(hub.clock(), bed.mode());
    unrestored = hub.announcer(bed.name()).alarm(Cause.STORAGE);

    var resumption = Resumption.of(bed, hub.alarms(bed.name()), stateFolder, hub.clock().now());
    folder = resumption.stay().folder();
    notice = resumption.notice();
    identity = new IdentityCheck(resumption, hub.announcer(bed.name()));
    marks = new LiveMarks(hub.announcer(bed.name()));
    unstored = new StayQueue(folder, hub.clock());
    turn = archive.join(unstored);
    present = new Stay(bed.name(), resumption.stay(), hub, archive, turn, resumption.isResumed());
    long earlierAlarms =
        present.marks().stream().filter(mark -> mark.kind() == Mark.Kind.SEIZURE).count();
    countsAtStart = new Counts(0, 0, 0, -earlierAlarms);
    unstored.add(present);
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
    identity.confirm(present);
    turn.await();
  }

  /** The time on the stay's clock of a signal time in the present stream. */
  public Instant timeOf(double signalSeconds) {
    return Period.instant(present.zero() + signalSeconds);
  }

  @Override
  public void streamStarted(StreamStart start, double originSeconds) {
    present.writer().end();
    marks.leaveOut(present, List.of(), present.now());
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
    marks.leaveOut(stay, excluded, counted + lost);
    stay.writer().add(block, excluded);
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
    replayZero = bed.mode() == Mode.LIVE ? Double.NaN : present.zero();
    identity.heard(present, bed.mode() == Mode.LIVE ? start.sender() : bed.source());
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
    marks.leaveOut(present, List.of(), present.now());
    present.finish();
    countsAtStart = Counts.of(bed.status());

    announced = null;
    identity.patientChanged();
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
    unstored.add(present);
    turn.hurry();
  }

  @Override
  public void publish(Event event) {
    News news = event.news();
    marks.follow(present, news);
    if (news instanceof News.ControlsChanged || news instanceof News.ModelChanged) {
      present.remember(bed.patient(), started);
      unrestored.clear();
    } else if (news instanceof News.MonitorStopped) {
      present.finish();
    } else if (news instanceof News.SeizureStarted) {
      turn.hurry();
    }
  }
}
