package org.ictus.internal.app;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.News;
import org.ictus.internal.bedside.record.Recorder;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Latency;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.TemporaryFolder;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.config.BedRequest;
import org.ictus.internal.config.RunRequest;
import org.ictus.internal.config.StateFolder;
import org.ictus.internal.delivery.MarkerStream;
import org.ictus.internal.delivery.Messages;
import org.ictus.internal.delivery.Reach;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.delivery.WebhookClient;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedStatus;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.monitor.MonitoredBed;
import org.ictus.internal.monitor.SeizureTypes;
import org.ictus.internal.monitor.WarmUp;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.web.Site;
import org.ictus.internal.web.SitePlan;
import org.slf4j.LoggerFactory;

/** A monitor or a ward, from its start to its summaries. */
public final class Session implements AutoCloseable {
  /** So many beds would outrun code that is not compiled yet, so they wait for the warm-up. */
  private static final int CROWD = 50;

  private final RunRequest request;

  /** Closed last to first, so that each part outlives those that feed it. */
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();

  private final Map<String, Recorder> recorders = new ConcurrentHashMap<>();
  private final Monitor monitor;
  private final Bedside bedside;
  private final List<BedPlan> plans;

  /** Checks everything and opens the journal and the page; no bed runs until {@link #start}. */
  public Session(RunRequest request, EventSink console) {
    this.request = request;
    var run = new RunPlan(request);
    plans = run.beds();
    HeapNeed.require(plans, Runtime.getRuntime().maxMemory());
    try {
      Path state = run.lastingStateFolder().orElseGet(() -> own(new TemporaryFolder()).path());
      // First, since an alarm that waited through a restart goes out at once, with its link.
      Optional<Site> site =
          SitePlan.ofMonitor(run.site(), state, WallClock.SYSTEM)
              .map(SitePlan::open)
              .map(this::own);
      boolean temporary = request.stateFolder() == null && !state.equals(StateFolder.ofUser());
      Retention retention = temporary ? request.retention().within(state) : request.retention();
      var markers = new ArrayList<MarkerStream>();
      parts.push(() -> markers.forEach(MarkerStream::close));
      Receivers outlets = outlets(run.reach(), site);
      var options =
          new HubOptions(
              state,
              run.byBed(plan -> plan.source().mode()),
              request.repeatInterval(),
              WallClock.SYSTEM);
      AlarmHub hub = own(AlarmHub.open(options, outlets));
      hub.subscribe(console);
      monitor =
          new Monitor(
              plans.stream().map(BedPlan::forMonitor).toList(),
              request.workers(),
              Simd.preferred(),
              event -> publish(event, hub));
      List<MonitoredBed> beds = monitor.beds();
      bedside =
          own(Bedside.open(hub, outlets, List.copyOf(beds), state, retention, site.orElse(null)));
      for (int i = 0; i < beds.size(); i++) {
        equip(beds.get(i), plans.get(i), hub, markers);
      }
      own(monitor);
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

  /** Starts the beds. The result completes once all have ended by themselves. */
  public CompletableFuture<?> start() {
    plans.stream()
        .filter(plan -> Double.isFinite(plan.request().speed()))
        .map(BedPlan::model)
        .distinct()
        .limit(2)
        .forEach(
            plans.size() < CROWD
                ? WarmUp::inBackground
                : model -> WarmUp.run(model, Simd.preferred()));
    monitor.start(/* retryRefused= */ request.ward());
    return monitor.ended();
  }

  /** Why a bed could not run, if one could not. */
  public Optional<RuntimeException> failure() {
    return monitor.failure();
  }

  /** One for each bed; final once the session is closed. */
  public List<Event> summaries() {
    return monitor.beds().stream().map(Session::summary).toList();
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

  private void equip(Bed bed, BedPlan plan, AlarmHub hub, List<MarkerStream> markers) {
    if (plan.isBroken()) {
      return;
    }
    if (plan.typeModel() != null) {
      bed.observe(new SeizureTypes(plan.typeModel()));
    }
    BedRequest asked = plan.request();
    optional(
        bed,
        hub,
        Cause.STORAGE,
        () -> {
          if (asked.record() != null) {
            Recorder recorder = own(Recorder.open(asked.record(), bed.name(), bed.mode(), hub));
            recorders.put(bed.name(), recorder);
            bed.observe(recorder);
          }
        });
    optional(
        bed,
        hub,
        Cause.DELIVERY,
        () -> {
          if (asked.lslMarkers()) {
            var stream = new MarkerStream(bed.name());
            markers.add(stream);
            hub.subscribe(bed.name(), stream);
          }
        });
  }

  /** In a ward, a bed is better watched without an extra than not at all. */
  private void optional(Bed bed, AlarmHub hub, Cause cause, Runnable extra) {
    try {
      extra.run();
    } catch (BadInputException e) {
      if (!request.ward()) {
        throw e;
      }
      hub.announcer(bed.name()).alarm(cause).raise(String.valueOf(e.getMessage()));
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
