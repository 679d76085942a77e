package org.ictus.internal.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.bedside.Housekeeping;
import org.ictus.internal.bedside.PersonalModels;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.bedside.Stays;
import org.ictus.internal.bedside.learn.Learner;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.stay.store.Archive;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.web.Site;
import org.ictus.internal.web.WebServer;
import org.jspecify.annotations.Nullable;

/** All that a run offers the people at its beds: the page and API, review and learning. */
public final class Bedside implements AutoCloseable {
  private final AlarmHub hub;
  private final Archive archive;
  private final Learner learner;
  private final List<Station> stations = new ArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private @Nullable WebServer server;

  private Bedside(AlarmHub hub, Archive archive, Learner learner) {
    this.learner = learner;
    this.hub = hub;
    this.archive = archive;
  }

  /**
   * Attaches to beds that have not started yet, and takes up their stays.
   *
   * @param site null if no page is served
   */
  public static Bedside open(
      AlarmHub hub,
      Receivers outlets,
      List<? extends Bed> beds,
      Path stateFolder,
      Retention retention,
      @Nullable Site site) {
    TechnicalAlarm storage = hub.ward().alarm(Cause.STORAGE);
    var bedside =
        new Bedside(
            hub,
            new Archive(stateFolder, retention, beds.size(), storage, hub.clock()),
            new Learner(stateFolder));
    try {
      beds.forEach(bed -> bedside.attach(bed, stateFolder));
      List<Stays> stays = bedside.stations.stream().map(Station::stays).toList();
      bedside.archive.start(new Housekeeping(stateFolder, retention, hub.clock(), stays));
      bedside.server = site == null ? null : WebServer.start(site, bedside.stations, hub, outlets);
      return bedside;
    } catch (RuntimeException e) {
      bedside.close();
      throw e;
    }
  }

  private void attach(Bed bed, Path stateFolder) {
    var stays = new Stays(bed, hub, archive, stateFolder);
    bed.observe(stays);
    bed.timeBy(stays::timeOf);
    hub.tap(bed.name(), stays);
    stations.add(new Station(bed, stays, new PersonalModels(bed, stays, learner)));
  }

  /** Whose stays were taken up, as sentences for the person who started the monitor. */
  public List<String> notices() {
    return stations.stream()
        .flatMap(
            station ->
                station.stays().notice().map(text -> station.bed().name() + ": " + text).stream())
        .toList();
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
