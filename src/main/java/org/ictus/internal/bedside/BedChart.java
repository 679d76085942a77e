package org.ictus.internal.bedside;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.detect.Baselines;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.monitor.Chart;
import org.ictus.internal.recording.edf.BdfScale;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.ClockWatch;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.StayClock;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.store.Archive;
import org.ictus.internal.stay.store.BaselineFile;
import org.ictus.internal.stay.store.StayWriter;
import org.jspecify.annotations.Nullable;

/** Puts a bed's samples, scores and episodes on its present stay's timeline. */
public final class BedChart implements Chart {
  /** After longer, the electrodes or the patient's state have probably changed. */
  private static final double BASELINES_HOLD_SECONDS = 1800;

  private final Stays stays;
  private final Resumption resumption;
  private final IdentityCheck identity;
  private final StayClock clock;
  private final WallClock wall;
  private final Source source;
  private final Announcer events;

  /** The present stay's streams since the monitor started, which share this run's clock. */
  private final Set<String> ownStreams = ConcurrentHashMap.newKeySet();

  private volatile boolean admittedInThisRun;
  private volatile @Nullable Supplier<Timeline> newest;

  /** A stream that has been announced, until its first samples come. */
  private @Nullable StreamStart announced;

  private double announcedSeconds;

  /**
   * A replay's clock runs on into a stream that states no start, as when a patient changes in
   * mid-file.
   */
  private double replayZero = Double.NaN;

  /** A replayed file's labels and annotations, until they have been played. */
  private List<Mark> ofFile = List.of();

  private List<String> leftOut = List.of();
  private String leftOutId = "";
  private volatile Patient patient;
  private @Nullable StreamStart running;
  private BaselineFile.@Nullable Learned learned;

  public BedChart(Resumption resumption, Source source, AlarmHub hub, Archive archive) {
    this.resumption = resumption;
    this.source = source;
    wall = hub.clock();
    patient = resumption.patient();
    learned = BaselineFile.read(resumption.kept().store()).orElse(null);
    stays = new Stays(resumption.kept(), resumption.started(), hub, archive);
    events = hub.announcer(stay().admission().bed());
    clock = new StayClock(wall, source.mode());
    identity = new IdentityCheck(stays, events, resumption.isPersonal());
    stays.commit(kept -> kept.change(kept.stay().endMarks()));
    if (!resumption.faults().isEmpty()) {
      hub.notice(events, Cause.STORAGE, String.join(" ", resumption.faults()));
    }
  }

  public Stays stays() {
    return stays;
  }

  IdentityCheck identity() {
    return identity;
  }

  Resumption resumption() {
    return resumption;
  }

  /** The newest stream since the monitor started. */
  Optional<Timeline> stream() {
    return Optional.ofNullable(newest).map(Supplier::get);
  }

  @Override
  public Start start() {
    return new Start(patient, stay().admission().empty(), stays.settings().standbyLeft(wall.now()));
  }

  @Override
  public Stay stay() {
    return stays.stay();
  }

  @Override
  public double timeOf(double signalSeconds) {
    Supplier<Timeline> stream = newest;
    if (stream != null) {
      return stream.get().timeOf(signalSeconds);
    }
    double end = stay().now();
    return Double.isNaN(end) || (isLive() && now() > end) ? now() : end;
  }

  @Override
  public void write(String id, Episode episode, Runnable announce) {
    stays.commit(
        kept -> {
          kept.stay().found(Mark.of(id, episode, this::timeOf));
          return kept.change(List.of(id));
        },
        announce);
    stays.hurry();
  }

  @Override
  public void patientIs(Patient changed) {
    patient = changed;
    noteUntested();
  }

  private void noteUntested() {
    List<String> ways = running == null ? List.of() : patient.model().untested(running.layout());
    if (!stay().untested().containsAll(ways)) {
      stays.commit(
          kept -> {
            kept.stay().addUntested(ways);
            return kept.change(List.of());
          });
    }
  }

  /** A replay keeps none, so that a file gives the same scores each time it is played. */
  @Override
  public void keepBaselinesOf(Detector detector) {
    if (isLive() && running != null) {
      learned = new BaselineFile.Learned(running.sender(), now(), detector.baselines());
      stays.present().unwritten().set(learned);
    }
  }

  @Override
  public Optional<Baselines> baselines() {
    return Optional.ofNullable(learned)
        .filter(last -> isLive() && running != null && last.sender().equals(running.sender()))
        .filter(last -> Math.abs(now() - last.at()) <= BASELINES_HOLD_SECONDS)
        .map(BaselineFile.Learned::baselines);
  }

  @Override
  public void streamStarted(StreamStart start, double originSeconds) {
    streamEnded();
    announced = start;
    running = start;
    announcedSeconds = originSeconds;
  }

  @Override
  public void samples(SampleBlock block) {
    if (announced != null) {
      begin(announced, block);
      noteUntested();
      announced = null;
    }
    StayWriter writer = stays.present().writer();
    Timeline stream = writer.timeline();
    if (stream == null) {
      return;
    }
    long sample = writer.sampleOf(block);
    double countedSeconds = sample / stream.layout().rateHz();
    StayClock.Correction correction = clock.check(countedSeconds, stream.pace());
    if (correction != null && correction.lostSeconds() > 0) {
      begin(
          new Timeline(
              Event.newId(),
              stream.layout(),
              Timeline.startFrom(stream.time(sample) + correction.lostSeconds()),
              stream.originSeconds() + countedSeconds));
    } else if (correction != null) {
      stays.commit(kept -> kept.relabel(store -> store.pace(correction.pace())));
    }
    List<String> excluded = patient.controls().excludedChannels();
    if (!excluded.equals(leftOut)) {
      leaveOut(excluded, timeOf(stream.originSeconds() + countedSeconds));
    }
    writer.add(block, excluded);
  }

  private void begin(StreamStart start, SampleBlock first) {
    identity.heard(isLive() ? start.sender() : source.description());
    double rateHz = start.layout().rateHz();
    double skippedSeconds = first.firstSample() / rateHz;
    double statedStart =
        start.startAt() == null ? replayZero + announcedSeconds : Period.seconds(start.startAt());
    Instant stated =
        Double.isNaN(statedStart) ? null : Period.instant(statedStart + skippedSeconds);
    synchronized (stays) {
      double at =
          clock.start(stated, clock.ageSeconds(first, rateHz), stays.present().kept().reach());
      if (isLive()) {
        stays.commit(kept -> kept.relabel(store -> store.arrangeBefore(at)));
      }
      var timeline =
          new Timeline(
              Event.newId(),
              BdfScale.rangedFor(start.layout(), first),
              at,
              announcedSeconds + skippedSeconds);
      begin(timeline);
      replayZero = isLive() ? Double.NaN : timeline.zeroAt(at);
      ofFile = marksOf(start, timeline.id().substring(0, 8) + "-", at - skippedSeconds);
    }
  }

  private void begin(Timeline timeline) {
    synchronized (stays) {
      newest =
          stays
              .present()
              .writer()
              .begin(timeline, stream -> new PatternMarks(stays, events, stream));
      ownStreams.add(timeline.id());
    }
  }

  private static List<Mark> marksOf(StreamStart file, String prefix, double start) {
    return Stream.concat(
            Objects.requireNonNullElse(file.seizures(), List.<LabelledEvent>of()).stream()
                .map(
                    label ->
                        Mark.of(prefix + Math.round(label.onsetSeconds() * 1000), label, start)),
            Mark.of(prefix, file.annotations(), start).stream())
        .toList();
  }

  /** Labels come only now, so that a replay rings as a patient would. */
  @Override
  public void streamEnded() {
    stays.present().writer().end();
    double end = stay().now();
    leaveOut(List.of(), end);
    List<Mark> played =
        ofFile.stream()
            .filter(mark -> mark.onset() <= end)
            .map(mark -> mark.endedAt(Math.min(end, mark.period(end).to()), /* cutShort= */ false))
            .toList();
    ofFile = List.of();
    if (!played.isEmpty()) {
      stays.commit(
          kept -> {
            played.forEach(kept.stay()::put);
            kept.stay().overruleLabels();
            return kept.change(played.stream().map(Mark::id).toList());
          });
    }
  }

  /** From this time on, just these channels are left out. */
  private void leaveOut(List<String> channels, double time) {
    if (channels.equals(leftOut)) {
      return;
    }
    String endedId = leftOutId;
    leftOut = channels;
    leftOutId = Event.newId();
    stays.commit(
        kept -> {
          Stay stay = kept.stay();
          stay.mark(endedId).ifPresent(mark -> stay.put(mark.endedAt(time, /* cutShort= */ false)));
          if (!channels.isEmpty()) {
            stay.put(
                new Mark(
                    leftOutId,
                    Mark.Kind.LEFT_OUT,
                    stream().orElseThrow().zeroAt(time),
                    time,
                    null,
                    Mark.Detail.ofChannels(channels),
                    null));
          }
          return kept.change(List.of(endedId, leftOutId));
        });
  }

  @Override
  public void window(double endSeconds, double score, double threshold) {
    stays
        .present()
        .writer()
        .score(endSeconds, score, threshold, patient.model().conditioning().windowSeconds());
  }

  @Override
  public boolean hasRoomFor(int samples) {
    return stays.present().writer().hasRoomFor(samples);
  }

  @Override
  public void patientChanged() {
    streamEnded();
    announced = null;
    running = null;
    learned = null;
  }

  /**
   * Ends the present stay and begins another, which may be an empty bed's. For the bed's worker.
   */
  void nextStay(@Nullable String patientId, boolean nobody, Runnable telling) {
    identity.forget();
    synchronized (stays) {
      newest = null;
      ownStreams.clear();
      admittedInThisRun = true;
      if (stay().admission().admitted() == null
          && Double.isNaN(stay().now())
          && stay().marks().isEmpty()) {
        stay().amend(Admission::unused);
      }
      stays.begin(
          stay().admission().next(nobody).of(patientId, nobody ? null : Double.valueOf(now())),
          null,
          now(),
          telling);
    }
  }

  /** Times of day follow the wall clock, unless it has lost the date. Any thread. */
  public void clockJumped(ClockWatch.Jump jump) {
    clock.slept(jump.sleptSeconds());
    if (jump.stepSeconds() == 0 || !isLive()) {
      return;
    }
    stays.commit(
        kept -> {
          Double admitted = kept.stay().admission().admitted();
          if (admittedInThisRun && admitted != null && stream().isEmpty()) {
            kept.stay().amend(who -> who.of(who.patientId(), admitted + jump.stepSeconds()));
          }
          return kept.relabel(
              store ->
                  stream()
                      .filter(any -> StayClock.isSet(now()))
                      .ifPresent(
                          stream ->
                              store.shift(ownStreams, clock.startByTheWall() - stream.start())));
        });
  }

  private boolean isLive() {
    return source.mode() == Mode.LIVE;
  }

  private double now() {
    return Period.seconds(wall.now());
  }
}
