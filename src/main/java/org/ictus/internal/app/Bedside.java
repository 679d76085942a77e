package org.ictus.internal.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.archive.clips.ReviewStore;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.review.BedReview;
import org.ictus.internal.train.bedside.Learner;
import org.ictus.internal.train.bedside.PersonalModels;
import org.ictus.internal.web.HttpAddress;
import org.ictus.internal.web.Station;
import org.ictus.internal.web.WebServer;
import org.jspecify.annotations.Nullable;

/** All that a run offers the people at its beds: the page and API, review and learning. */
public final class Bedside implements AutoCloseable {
  private final AlarmHub hub;
  private final ReviewStore store;
  private final Learner learner;
  private final List<Station> stations = new ArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private @Nullable WebServer server;

  private Bedside(AlarmHub hub, ReviewStore store, Learner learner) {
    this.learner = learner;
    this.hub = hub;
    this.store = store;
  }

  /**
   * Attaches to beds that have not started yet, and restores what was set for their patients.
   *
   * @param http the value of {@code --http}; null for port 8080 on loopback, or else a free one
   * @param token null or blank if there is none
   */
  public static Bedside open(
      AlarmHub hub,
      Receivers outlets,
      List<? extends Bed> beds,
      Path stateFolder,
      @Nullable String http,
      @Nullable String token) {
    Optional<HttpAddress> address = HttpAddress.parse(http);
    TechnicalAlarm storage = hub.ward().alarm(Cause.STORAGE);
    var bedside =
        new Bedside(
            hub, new ReviewStore(stateFolder, beds.size(), storage), new Learner(stateFolder));
    try {
      beds.forEach(bedside::attach);
      bedside.store.expireHourly(
          bedside.stations.stream().map(station -> station.review().patient()).toList());
      bedside.server =
          address
              .map(at -> WebServer.start(at, token, bedside.stations, hub, outlets))
              .orElse(null);
      return bedside;
    } catch (RuntimeException e) {
      bedside.close();
      throw e;
    }
  }

  private void attach(Bed bed) {
    var review = new BedReview(bed.name(), store);
    bed.observe(review.recorder());
    var models = new PersonalModels(bed, review, learner, store, hub.announcer(bed.name()));
    hub.tap(
        bed.name(),
        event -> {
          review.recorder().publish(event);
          if (event.type() == EventType.CONTROLS_CHANGED) {
            models.saveLater();
          }
        });
    models.restore();
    stations.add(new Station(bed, review, models));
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
    stations.forEach(station -> station.review().recorder().finishAll());
    store.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
