package org.ictus.internal.monitor;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.stay.Patient;
import org.jspecify.annotations.Nullable;

/** The worker's end of a bed: blocks in, alarms out. Only the bed's worker may change it. */
final class Pipeline {
  /** A new model runs beside the old for this long past its first window, to settle. */
  private static final double HANDOVER_SECONDS = 10;

  private static final int KEEP_BASELINES_EVERY_WINDOWS = 30;

  /** Any thread may change it. */
  final Set<Consumer<LiveScore>> scoreListeners = new CopyOnWriteArraySet<>();

  private final Simd simd;
  private final Chart chart;
  private final Announcer events;
  private final Vigilance vigilance;
  private final Observers observers;
  private final SeizureAlarms seizures;
  private final LatencyMeter latency;
  private final LabelCheck labels;

  private final BedSettings settings;
  private final AtomicLong windows = new AtomicLong();
  private final AtomicLong blindWindows = new AtomicLong();

  private Patient patient;
  private @Nullable Watch watch;
  private @Nullable Watch successor;
  private double originSeconds;
  private long nextSample;
  private long skippedSamples;

  private long arrivedNanos;
  private long begunNanos;
  private long lastTakenNanos;

  private volatile @Nullable StreamStart stream;
  private volatile double signalSeconds;

  private volatile double score = Double.NaN;
  private volatile double threshold = Double.NaN;

  /** What a bed's worker shares with the threads that report on it. */
  record Parts(
      Chart chart,
      Announcer events,
      Vigilance vigilance,
      Observers observers,
      SeizureAlarms seizures,
      LatencyMeter latency) {}

  Pipeline(BedSettings settings, Patient patient, Simd simd, Parts parts) {
    this.settings = settings;
    this.patient = patient;
    this.simd = simd;
    chart = parts.chart();
    events = parts.events();
    vigilance = parts.vigilance();
    observers = parts.observers();
    seizures = parts.seizures();
    latency = parts.latency();
    labels = seizures.labels;
  }

  /** A replay's next file, or a live sender. */
  void begin(StreamStart start) {
    finish(/* playedToTheEnd= */ true);
    startAfresh(start);
    labels.expect(Objects.requireNonNullElse(start.seizures(), List.of()), originSeconds);
    events.publish(
        new News.StreamStarted(
            start.name(),
            Numbers.millis(originSeconds),
            start.layout().rateHz(),
            start.layout().labels(),
            patient.model().name(),
            Stream.concat(start.notes().stream(), patient.model().caveat(start.layout()).stream())
                .toList(),
            patient.model().untested(start.layout())));
  }

  void finish(boolean playedToTheEnd) {
    seizures.interrupt(signalSeconds);
    labels.finish(signalSeconds, playedToTheEnd);
  }

  void accept(SampleBlock block) {
    StreamLayout layout = Objects.requireNonNull(stream).layout();
    arrivedNanos = block.arrivalNanos();
    lastTakenNanos = arrivedNanos - block.ageNanos();
    begunNanos = events.clock().nanos();
    long gap = block.gapSamples();
    double startSeconds = signalSeconds;
    block.place(nextSample + gap, gap, arrivedNanos);
    nextSample += gap + block.count();
    signalSeconds = originSeconds + nextSample / layout.rateHz();
    if (!vigilance.isEmpty()) {
      observers.samples(block);
    }
    vigilance.heard(
        signalSeconds,
        block.count() / layout.rateHz(),
        patient.model().conditioning().windowSeconds());
    if (vigilance.isResting()) {
      skippedSamples += gap + block.count();
      return;
    }
    if (gap / layout.rateHz() > Conditioner.BRIDGED_SECONDS) {
      score = Double.NaN;
      vigilance.interrupted(gap / layout.rateHz());
    }
    if (seizures.isLost(signalSeconds)) {
      loseSight();
    }

    // To the detector, standby is a gap: re-gelling must not reach its filters or its baseline.
    block.place(block.firstSample(), gap + skippedSamples, arrivedNanos);
    try {
      if (watch == null) {
        watch = newWatch(layout, startSeconds - skippedSamples / layout.rateHz());
      }
      skippedSamples = 0;
      watch.detector.accept(block);
      handOver(block);
    } catch (RuntimeException | Error e) {
      watch = null;
      successor = null;
      score = Double.NaN;
      vigilance.failed("The detector", e, /* blinding= */ true);
    }
  }

  /** The same patient, with other controls or another model. */
  void change(Patient changed) {
    boolean otherModel = !changed.model().equals(patient.model());
    patient = changed;
    Stream.of(watch, successor)
        .filter(Objects::nonNull)
        .forEach(each -> each.apply(changed.controls(), settings));
    StreamStart now = stream;
    if (otherModel && watch != null && now != null) {
      successor = newWatch(now.layout(), signalSeconds - skippedSamples / now.layout().rateHz());
    }
  }

  /** On standby, or after long blindness: what was going on is interrupted. */
  void loseSight() {
    seizures.interrupt(signalSeconds);
    score = Double.NaN;
    Stream.of(watch, successor)
        .filter(Objects::nonNull)
        .forEach(each -> each.detector.assumeSeizure(false));
  }

  void newPatient(Patient next, boolean nobody, Runnable nextStay) {
    seizures.interrupt(signalSeconds);
    patient = next;
    observers.patientChanged();
    vigilance.newPatient(nobody, nextStay);
    StreamStart now = stream;
    if (now != null) {
      startAfresh(now.rest());
    }
  }

  @Nullable StreamLayout layout() {
    StreamStart now = stream;
    return now == null ? null : now.layout();
  }

  double signalSeconds() {
    return signalSeconds;
  }

  double score() {
    return score;
  }

  double threshold() {
    return threshold;
  }

  long blindWindows() {
    return blindWindows.get();
  }

  long windows() {
    return windows.get();
  }

  private void startAfresh(StreamStart start) {
    stream = start;
    originSeconds = signalSeconds;
    nextSample = 0;
    skippedSamples = 0;
    watch = null;
    successor = null;
    score = Double.NaN;
    vigilance.starting();
    if (!vigilance.isEmpty()) {
      observers.streamStarted(start, originSeconds);
    }
  }

  private Watch newWatch(StreamLayout layout, double fromSeconds) {
    var made = new Watch(patient.model(), layout, simd, fromSeconds, this::decided);
    made.apply(patient.controls(), settings);
    made.detector.assumeSeizure(seizures.alarmId() != null);
    Optional.ofNullable(watch)
        .map(outgoing -> outgoing.detector.baselines())
        .or(chart::baselines)
        .ifPresent(made.detector::resume);
    return made;
  }

  private void handOver(SampleBlock block) {
    Watch next = successor;
    if (next == null) {
      return;
    }
    next.detector.accept(block);
    if (next.decidedSeconds - next.originSeconds
        >= next.conditioning.windowSeconds() + HANDOVER_SECONDS) {
      // The alarm may have begun or ended since the successor was told of it.
      next.detector.assumeSeizure(seizures.alarmId() != null);
      watch = next;
      successor = null;
    }
  }

  private void decided(Watch by, Decision decision) {
    double endSeconds = by.originSeconds + decision.endSeconds();
    by.decidedSeconds = endSeconds;
    if (by == successor) {
      return;
    }
    long decidedNanos = events.clock().nanos();
    latency.record(arrivedNanos, begunNanos, decidedNanos);
    windows.incrementAndGet();
    score = vigilance.isMisled() ? Double.NaN : decision.score();
    blindWindows.addAndGet(Double.isNaN(score) ? 1 : 0);
    threshold = decision.threshold();
    observers.window(endSeconds, score, threshold);
    vigilance.saw(
        by.sight.read(decision),
        by.sight.faultyChannels(),
        endSeconds,
        by.conditioning.hopSeconds());
    if (!scoreListeners.isEmpty()) {
      share(decision, endSeconds);
    }
    seizures.follow(by, decision, score, (decidedNanos - arrivedNanos) / 1e6);
    labels.passed(endSeconds);
    if (windows.get() % KEEP_BASELINES_EVERY_WINDOWS == 0
        && !Double.isNaN(score)
        && !decision.inPossibleSeizure()) {
      chart.keepBaselinesOf(by.detector);
    }
  }

  private void share(Decision decision, double endSeconds) {
    LiveScore.State state = LiveScore.State.of(vigilance.shown().state(), score, decision);
    // A replay may run at any speed, so its samples have no time but their arrival.
    long takenNanos =
        events.mode() == Mode.LIVE
            ? lastTakenNanos - Math.round(1e9 * (signalSeconds - endSeconds))
            : arrivedNanos;
    var live =
        new LiveScore(
            Numbers.millis(endSeconds),
            seizures.timeOf(endSeconds),
            state == LiveScore.State.BLIND ? Double.NaN : score,
            threshold,
            state,
            takenNanos);
    for (Consumer<LiveScore> listener : scoreListeners) {
      try {
        listener.accept(live);
      } catch (RuntimeException e) {
        vigilance.failed("The sending of scores", e, /* blinding= */ false);
      }
    }
  }
}
