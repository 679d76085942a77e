package org.ictus.internal.monitor;

import java.time.Duration;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Latency;
import org.ictus.internal.detect.Episodes;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.stay.Patient;
import org.jspecify.annotations.Nullable;

/** A bed at work: it joins a source's thread, a ring, a worker and the watchdog. */
public final class MonitoredBed implements Bed {
  private static final long HEARTBEAT_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final long COMMAND_SECONDS = 10;

  private final BedSettings settings;
  private final Source source;
  private final Chart chart;
  private final String description;
  private final Announcer events;
  private final Vigilance vigilance;

  private final SeizureAlarms seizures;
  private final LatencyMeter latency = new LatencyMeter();
  private final Pipeline pipeline;
  private final Intake intake;
  private final Worker.Ticket ticket;

  /** Work for the worker, which runs it between two blocks. */
  private final Queue<Runnable> commands = new ConcurrentLinkedQueue<>();

  private final CompletableFuture<@Nullable Void> stopped = new CompletableFuture<>();
  private volatile Patient patient;
  private volatile boolean started;
  private volatile boolean finished;
  private @Nullable SampleRing ring;
  private long lastHeartbeatNanos;

  MonitoredBed(Monitor.Plan plan, Announcer events, Simd simd, Worker worker, long ringBytes) {
    settings = plan.settings();
    source = plan.source();
    description = source.description();
    this.events = events;
    chart = plan.chart();
    Chart.Start left = chart.start();
    patient = left.patient();
    lastHeartbeatNanos = events.clock().nanos();
    vigilance = new Vigilance(events, left.empty(), left.standby());
    var observers =
        new Observers(
            Stream.concat(Stream.of(chart), plan.observers().stream()).toList(), vigilance);
    seizures = new SeizureAlarms(events, settings, chart, observers);
    pipeline =
        new Pipeline(
            settings,
            patient,
            simd,
            new Pipeline.Parts(chart, events, vigilance, observers, seizures, latency));
    ticket = worker.admit(this::runBatch);
    intake =
        new Intake(
            source.mode() == Mode.LIVE,
            events,
            start -> openRing(start, ringBytes),
            ticket::wake,
            vigilance::overran,
            observers::hasRoomFor);
  }

  @Override
  public String name() {
    return settings.name();
  }

  @Override
  public Mode mode() {
    return source.mode();
  }

  @Override
  public String source() {
    return description;
  }

  @Override
  public BedStatus status() {
    Sight sight = vigilance.shown();

    double seconds = pipeline.signalSeconds();
    return new BedStatus(
        sight.state(),
        pipeline.layout(),
        sight.unusable(),
        seconds,
        sight.state().isWatched() || sight.equals(Sight.RECOVERING) ? pipeline.score() : Double.NaN,
        pipeline.threshold(),
        seizures.alarmId(),
        seizures.burden(seconds),
        vigilance.standbyLeftSeconds(),
        intake.measuredRateHz(),
        intake.ringFill(),
        intake.samples(),
        intake.samplesLost(),
        pipeline.windows(),
        pipeline.blindWindows(),
        seizures.count());
  }

  @Override
  public String explanation() {
    return vigilance.shown().detail();
  }

  @Override
  public Latency latency(Latency.Stage stage) {
    return latency.read(stage);
  }

  public LatencyMeter latencyMeter() {
    return latency;
  }

  @Override
  public boolean hasFinished() {
    return finished;
  }

  @Override
  public Set<Consumer<LiveScore>> scoreListeners() {
    return pipeline.scoreListeners;
  }

  @Override
  public Patient patient() {
    return patient;
  }

  @Override
  public synchronized void use(Patient changed) {
    StreamLayout layout = pipeline.layout();
    if (layout != null && !changed.model().equals(patient.model())) {
      changed.model().conditioning().requireSuits(layout);
    }
    patient = changed;
    submit(
        () -> {
          chart.patientIs(changed);
          pipeline.change(changed);
        });
  }

  @Override
  public void standby(Duration length, Actor actor) {
    vigilance.standby(length, actor);
    if (!length.isZero()) {
      submit(pipeline::loseSight);
    }
  }

  @Override
  public synchronized void newPatient(boolean nobody, Runnable nextStay) {
    Patient next = settings.arriving();
    patient = next;
    var done = new CompletableFuture<@Nullable Void>();
    submit(
        () -> {
          drain(); // What is still queued is the last patient's.
          chart.patientIs(next);
          pipeline.newPatient(next, nobody, nextStay);
          source.adoptSender();
          done.complete(null);
        });
    done.orTimeout(COMMAND_SECONDS, TimeUnit.SECONDS).join();
  }

  @Override
  public void acceptSender() {
    source.acceptRefusedSender();
  }

  Source feed() {
    return source;
  }

  SampleSink sink() {
    return intake;
  }

  void announce() {
    events.publish(new News.MonitorStarted(state(), source(), patient.model().name()));
  }

  boolean isWorkerIdle() {
    return ticket.isWorkerIdle();
  }

  /** From now on the bed must prove that it is watched. Until then it shows that it is starting. */
  void start() {
    intake.expectSamples();
    vigilance.start();
    started = true;
  }

  /** The watchdog's round. */
  void check(long nowNanos) {
    if (!started) {
      return;
    }
    vigilance.check(intake, source());
    if (seizures.isOpen() && vigilance.unscoredSeconds() > Episodes.LOST_SECONDS) {
      submit(pipeline::loseSight); // With no samples coming, the worker would never notice.
    }
    if (nowNanos - lastHeartbeatNanos >= HEARTBEAT_NANOS && !stopped.isDone()) {
      lastHeartbeatNanos = nowNanos;
      events.publish(new News.Heartbeat(state()));
    }
  }

  void sourceFailed(Throwable failure) {
    vigilance.failed("The source", failure, /* blinding= */ false);
  }

  /** Analyses what is left in the ring, then stops. Safe to call twice. */
  void stop(boolean playedToTheEnd, @Nullable String failure) {
    submit(
        () -> {
          if (stopped.isDone()) {
            return;
          }
          drain();
          pipeline.finish(playedToTheEnd);
          chart.streamEnded();
          finished = failure == null && mode() != Mode.LIVE;
          vigilance.stop(failure);
          events.publish(new News.MonitorStopped(state()));
          stopped.complete(null);
        });
  }

  CompletableFuture<@Nullable Void> stopped() {
    return stopped;
  }

  private BedState state() {
    return vigilance.shown().state();
  }

  /** Samples have come again: say so now, ahead of whatever they bring. */
  private void analyse(SampleBlock block) {
    if (vigilance.awaitsSamples()) {
      vigilance.check(intake, source());
    }
    pipeline.accept(block);
  }

  private SampleRing openRing(StreamStart start, long ringBytes) {
    patient.model().conditioning().requireSuits(start.layout());
    if (settings.byDefault() && patient.model().equals(settings.model())) {
      Models.objection(start.layout())
          .ifPresent(
              why -> {
                throw new BadInputException(why);
              });
    }
    var next = new SampleRing(start, ringBytes, this::analyse);
    submit(
        () -> {
          drain();
          ring = next;
          pipeline.begin(start);
        });
    return next;
  }

  private void submit(Runnable command) {
    commands.add(command);
    ticket.wake();
  }

  private void drain() {
    if (ring != null) {
      ring.pollAll();
    }
  }

  private boolean runBatch() {
    try {
      for (Runnable command = commands.poll(); command != null; command = commands.poll()) {
        command.run();
      }
      if (ring != null && !stopped.isDone()) {
        ring.pollBatch();
        intake.roomMade(ring);
      }
    } catch (RuntimeException | Error e) {
      vigilance.failed("The bed's worker", e, /* blinding= */ true);
    }
    return !commands.isEmpty() || (ring != null && !ring.isEmpty() && !stopped.isDone());
  }
}
