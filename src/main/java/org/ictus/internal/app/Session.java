package org.ictus.internal.app;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.News;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.bedside.FolderCommands;
import org.ictus.internal.bedside.ScoreOutlet;
import org.ictus.internal.bedside.record.Recorder;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Latency;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.config.BedRequest;
import org.ictus.internal.config.RunRequest;
import org.ictus.internal.delivery.MarkerStream;
import org.ictus.internal.delivery.Messages;
import org.ictus.internal.delivery.Reach;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.delivery.WebhookClient;
import org.ictus.internal.detect.Models;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedObserver;
import org.ictus.internal.monitor.BedStatus;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.monitor.SeizureTypes;
import org.ictus.internal.monitor.WarmUp;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.stay.store.Volume;
import org.ictus.internal.web.Site;
import org.ictus.internal.web.SitePlan;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A monitor or a ward, from its start to its summaries. */
public final class Session implements AutoCloseable {
  /**
   * So many beds would outrun code that is not compiled yet, so they wait for the warm-up, and
   * gather no backlog meanwhile.
   */
  private static final int CROWD = 50;

  private final RunRequest request;

  /** Closed last to first, so that each part outlives those that feed it. */
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();

  private final Map<String, Recorder> recorders = new ConcurrentHashMap<>();
  private final Map<String, ScoreOutlet> scoreOutlets = new HashMap<>();
  private final @Nullable ReplayFolder replay;
  private final Receivers outlets;
  private final Monitor monitor;
  private final Bedside bedside;
  private final List<BedPlan> plans;
  private final WarmUp warmUp = own(new WarmUp());

  /** Checks everything and opens the journal and the page; no bed runs until {@link #start}. */
  public Session(RunRequest request, EventSink console) {
    this.request = request;
    try {
      if (isCrowd()) {
        warmUp.add(() -> Models.resolve(Models.SCALP));
      }
      var run =
          new RunPlan(request, isCrowd() ? source -> {} : source -> own(source.connectEarly()));
      plans = run.beds();
      HeapNeed.require(plans, Runtime.getRuntime().maxMemory());
      replay = run.lastingStateFolder().isPresent() ? null : own(new ReplayFolder());
      Path state = replay == null ? run.lastingStateFolder().orElseThrow() : replay.path();
      new FolderCommands(state).rename(run.formerNames());
      // First, since an alarm that waited through a restart goes out at once, with its link.
      Optional<Site> site =
          SitePlan.ofMonitor(run.site(), state, WallClock.SYSTEM)
              .map(SitePlan::open)
              .map(this::own);

      var markers = new ArrayList<MarkerStream>();
      parts.push(() -> markers.forEach(MarkerStream::close));
      parts.push(() -> scoreOutlets.values().forEach(ScoreOutlet::close));
      outlets = outlets(run.reach(), site);
      var options =
          new HubOptions(
              state,
              run.byBed(plan -> plan.source().mode()),
              request.repeatInterval(),
              WallClock.SYSTEM);
      AlarmHub hub = own(AlarmHub.open(options, outlets));
      hub.subscribe(console);
      Optional.ofNullable(replay).ifPresent(hub::subscribe);
      var alarms = new ArrayList<Runnable>();
      List<Monitor.Plan> beds =
          plans.stream().map(plan -> plan.forMonitor(equip(plan, hub, markers, alarms))).toList();
      Retention.Asked retention =
          replay == null ? request.retention() : replay.limited(request.retention());
      bedside =
          own(
              new Bedside(
                  beds,
                  new Bedside.Shared(
                      hub,
                      event -> publish(event, hub),
                      outlets,
                      request.workers(),
                      retention,
                      Volume.of(state),
                      site.orElse(null))));
      monitor = own(bedside.monitor());
      monitor
          .beds()
          .forEach(
              bed ->
                  Optional.ofNullable(scoreOutlets.get(bed.name()))
                      .ifPresent(bed.scoreListeners()::add));
      alarms.forEach(Runnable::run);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Where the bedside page is, unless it is off. */
  public Optional<String> address() {
    return bedside.address();
  }

  /** Whose stays were taken up. */
  public List<String> notices() {
    return bedside.notices();
  }

  public List<Bed> beds() {
    return List.copyOf(monitor.beds());
  }

  /** The live alarms that ring, and that nobody is being told of. */
  public List<Alarm> unheard() {
    return outlets.unheard();
  }

  /** Starts the beds. The result completes once all have ended by themselves. */
  public CompletableFuture<?> start() {
    plans.stream()
        .filter(plan -> Double.isFinite(plan.request().speed()))
        .map(BedPlan::model)
        .distinct()
        .limit(2)
        .forEach(model -> warmUp.add(() -> model));

    if (isCrowd()) {
      warmUp.await();
    }
    monitor.start(/* retryRefused= */ request.ward());
    return monitor.ended();
  }

  private boolean isCrowd() {
    return request.beds().size() >= CROWD;
  }

  /** Why a bed could not run, if one could not. */
  public Optional<RuntimeException> failure() {
    return monitor.failure();
  }

  /** One for each bed; final once the session is closed. */
  public List<Event> summaries() {
    return bedside.stations().stream()
        .map(station -> summary(station.bed()).inStay(station.stay().id()))
        .toList();
  }

  /** Where people's work is, if they did not choose the place; final once the session is closed. */
  public Optional<String> partingWords() {
    return Optional.ofNullable(replay).flatMap(ReplayFolder::partingWords);
  }

  /** Stops the beds and passes on every event they raised. Safe to call twice. */
  @Override
  public void close() {
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Session.class)
            .warn("A part did not close cleanly: {}", e.toString());
      }
    }
  }

  private Receivers outlets(Reach reach, Optional<Site> site) {
    if (!request.outlets().isEmpty()) {
      reach.warnings().forEach(LoggerFactory.getLogger(Session.class)::warn);
    }
    if (!reach.outlets().isEmpty()) {
      WebhookClient.prepare();
    }
    String page =
        Objects.requireNonNullElse(request.site().publicUrl(), site.map(Site::address).orElse(""));
    return new Receivers(
        reach.outlets(),
        new Messages(page, ZoneId.systemDefault()),
        WallClock.SYSTEM,
        new WebhookClient());
  }

  /**
   * Returns the bed's observers. What fails is added to the alarms, which wait until the bed has
   * its stay.
   */
  private List<BedObserver> equip(
      BedPlan plan, AlarmHub hub, List<MarkerStream> markers, List<Runnable> alarms) {
    var observers = new ArrayList<BedObserver>();
    if (plan.isBroken()) {
      return observers;
    }
    if (plan.typeModel() != null) {
      observers.add(new SeizureTypes(plan.typeModel()));
    }
    BedRequest asked = plan.request();
    Announcer events = hub.announcer(asked.name());
    optional(
        events.alarm(Cause.STORAGE),
        alarms,
        () -> {
          if (asked.record() != null) {
            Recorder recorder =
                own(Recorder.open(asked.record(), asked.name(), events.mode(), hub));
            recorders.put(asked.name(), recorder);
            observers.add(recorder);
          }
        });
    optional(
        events.alarm(Cause.DELIVERY),
        alarms,
        () -> {
          if (asked.lslMarkers()) {
            var stream = new MarkerStream(asked.name());
            markers.add(stream);
            hub.subscribe(asked.name(), stream);
          }
          if (asked.lslScores()) {
            scoreOutlets.put(asked.name(), new ScoreOutlet(asked.name()));
          }
        });
    return observers;
  }

  /** In a ward, a bed is better watched without an extra than not at all. */
  private void optional(TechnicalAlarm alarm, List<Runnable> alarms, Runnable extra) {
    try {
      extra.run();
    } catch (BadInputException e) {
      if (!request.ward()) {
        throw e;
      }
      alarms.add(() -> alarm.raise(String.valueOf(e.getMessage())));
    }
  }

  private void publish(Event event, AlarmHub hub) {
    hub.publish(event);
    // Not through the hub's threads: an annotation must keep its place among the samples.
    Recorder recorder = recorders.get(event.bed());
    if (recorder != null) {
      recorder.publish(event);
    }
  }

  private <T extends AutoCloseable> T own(T part) {
    parts.push(part);
    return part;
  }

  private static Event summary(Bed bed) {
    BedStatus status = bed.status();
    var summary =
        new News.Summary(
            status.samples(),
            status.samplesLost(),
            Numbers.millis(status.signalSeconds()),
            status.windows(),
            status.blindWindows(),
            status.seizures(),
            Numbers.rounded(status.measuredRateHz(), 2),
            bed.latency(Latency.Stage.TOTAL));
    return new Event(Event.newId(), WallClock.SYSTEM.now(), bed.name(), bed.mode(), summary);
  }
}
