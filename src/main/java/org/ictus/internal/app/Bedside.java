package org.ictus.internal.app;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.News;
import org.ictus.internal.bedside.BedChart;
import org.ictus.internal.bedside.LastRun;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.bedside.WardKeeper;
import org.ictus.internal.bedside.learn.Learner;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.monitor.MonitoredBed;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.stay.ClockWatch;
import org.ictus.internal.stay.store.Archive;
import org.ictus.internal.stay.store.Housekeeping;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.stay.store.Volume;
import org.ictus.internal.web.Site;
import org.ictus.internal.web.WebServer;
import org.jspecify.annotations.Nullable;

/** A run's beds with their stays, and all that it offers the people at them. */
public final class Bedside implements AutoCloseable {
  private static final Duration ROUND = Duration.ofSeconds(1);

  /**
   * What the beds share.
   *
   * @param sink takes the beds' events, and must pass them to the hub at once
   * @param site null if no page is served
   */
  public record Shared(
      AlarmHub hub,
      EventSink sink,
      Receivers outlets,
      int workers,
      Retention.Asked retention,
      Volume volume,
      @Nullable Site site) {}

  private final AlarmHub hub;
  private final Archive archive;
  private final Learner learner;
  private final List<BedChart> charts;
  private final Monitor monitor;
  private final List<Station> stations = new ArrayList<>();
  private final List<String> notices;
  private final ClockWatch clock;
  private final WallClock.Rounds rounds;
  private final AtomicBoolean closed = new AtomicBoolean();
  private @Nullable WebServer server;
  private int journalsLost;

  /**
   * Takes up each bed's stay in place of its plan's chart. No bed runs until the {@link #monitor}
   * is started.
   */
  public Bedside(List<Monitor.Plan> plans, Shared shared) {
    hub = shared.hub;
    var left = LastRun.of(hub, plans);
    archive =
        new Archive(
            hub.stateFolder(),
            shared.volume,
            left.retention().with(shared.retention),
            plans.size(),
            hub.ward().alarm(Cause.STORAGE),
            hub.clock());
    notices = left.notices(archive.retention());
    charts =
        IntStream.range(0, plans.size())
            .mapToObj(i -> new BedChart(left.beds().get(i), plans.get(i).source(), hub, archive))
            .toList();
    left.warnOfEmptyBeds(hub);
    left.tellOfDeath(hub, shared.outlets);
    monitor =
        new Monitor(
            IntStream.range(0, plans.size())
                .mapToObj(i -> plans.get(i).with(charts.get(i)))
                .toList(),
            shared.workers,
            Simd.preferred(),
            shared.sink,
            hub.clock());
    learner = new Learner(hub.stateFolder());
    List<MonitoredBed> beds = monitor.beds();
    for (int i = 0; i < beds.size(); i++) {
      stations.add(new Station(beds.get(i), charts.get(i), hub, learner));
    }
    hub.store(archive.retention());
    archive.start(
        new Housekeeping(
            archive,
            new WardKeeper(charts.stream().map(BedChart::stays).toList(), hub),
            hub.ward().alarm(Cause.STORAGE)));
    clock = new ClockWatch(hub.clock());
    rounds = hub.clock().every("bedside", ROUND, this::round);
    try {
      server =
          shared.site == null ? null : WebServer.start(shared.site, stations, hub, shared.outlets);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void round() {
    clock
        .look()
        .ifPresent(
            jump -> {
              charts.forEach(chart -> chart.clockJumped(jump));
              if (jump.stepSeconds() != 0) {
                hub.ward()
                    .publish(new News.ClockStepped(Numbers.millis(jump.stepSeconds()), "monitor"));
              }
            });
    if (journalsLost != hub.journalsLost()) {
      journalsLost = hub.journalsLost();
      charts.forEach(chart -> chart.stays().storeAgain());
    }
  }

  public Monitor monitor() {
    return monitor;
  }

  public List<Station> stations() {
    return List.copyOf(stations);
  }

  /**
   * Whose stays were taken up, and whose were not, as sentences for the person who started the
   * monitor.
   */
  public List<String> notices() {
    return notices;
  }

  /** The page's URL; empty with {@code --http off}. */
  public Optional<String> address() {
    return Optional.ofNullable(server).map(WebServer::address);
  }

  /** Call it after the beds have stopped, and before the hub closes. Safe to call twice. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    rounds.stop();
    boolean interrupted = Thread.interrupted();
    try {
      hub.awaitSubscribers();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (server != null) {
      server.close();
    }
    learner.close();
    archive.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
