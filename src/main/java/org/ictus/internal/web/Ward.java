package org.ictus.internal.web;

import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.bedside.Counts;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.common.Latency;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedStatus;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.stay.StayFolder;

/** The beds and their alarms, as the API shows them. Any thread. */
final class Ward {
  /** A page polls more often than this. */
  private static final Duration POLL = Duration.ofMillis(1500);

  private record Ranked(Station station, BedStatus status, Concern concern) {}

  private final Map<String, Station> byId = new LinkedHashMap<>();
  private final AlarmHub hub;
  private final String run = Event.newId();
  private final String startedAt;
  private List<Alarm> open = List.of();
  private long openRevision = -1;
  private volatile Instant lastPolled = Instant.EPOCH;

  Ward(List<Station> stations, AlarmHub hub) {
    this.hub = hub;
    startedAt = hub.clock().now().toString();
    stations.forEach(station -> byId.put(station.id(), station));
  }

  List<Station> stations() {
    return List.copyOf(byId.values());
  }

  Optional<Station> find(String idOrName) {
    return Optional.ofNullable(byId.getOrDefault(idOrName, byId.get(StayFolder.bedId(idOrName))));
  }

  Station station(Context request) {
    return find(request.pathParam("bed"))
        .orElseThrow(() -> new Refusal(404, "There is no such bed. /api/beds lists them."));
  }

  /** Every bed, worst first. */
  List<Map<String, Object>> beds(boolean inFull) {
    return byId.values().stream()
        .map(this::rank)
        .sorted(Comparator.comparing(Ranked::concern))
        .map(ranked -> inFull ? full(ranked) : brief(ranked))
        .toList();
  }

  Map<String, Object> bed(Station station) {
    return full(rank(station));
  }

  /** What every view needs so that it can ring for any bed. */
  Map<String, Object> overview() {
    lastPolled = hub.clock().now();
    var view = new LinkedHashMap<String, Object>();
    view.put("run", run);
    view.put("started_at", startedAt);
    view.put("now", hub.clock().now().toString());
    view.put("zone", ZoneId.systemDefault().getId());
    view.put("finished", hasFinished());
    view.put("open_alarms", openAlarms());
    return view;
  }

  private boolean hasFinished() {
    return byId.values().stream().allMatch(station -> station.bed().hasFinished());
  }

  /**
   * Gives an open page time to learn that the replay is over, or it would ring for a lost server.
   */
  void lingerIfFinished() throws InterruptedException {
    if (hasFinished() && lastPolled.plus(POLL).isAfter(hub.clock().now())) {
      Thread.sleep(POLL.toMillis());
    }
  }

  /** The alarms that ring or go on: those that ring first, and of them the seizures. */
  private synchronized List<Alarm> openAlarms() {
    long revision = hub.revision();
    if (revision != openRevision) {
      openRevision = revision;
      open =
          hub.alarms().stream()
              .filter(alarm -> alarm.ringing() || alarm.active())
              .sorted(Comparator.comparing(Alarm::acknowledged).thenComparing(Concern::ofAlarm))
              .toList();
    }
    return open;
  }

  private Ranked rank(Station station) {
    BedStatus status = station.bed().status();
    return new Ranked(
        station, status, Concern.of(status.state(), hub.alarms(station.bed().name())));
  }

  private static Map<String, Object> brief(Ranked ranked) {
    BedStatus status = ranked.status();
    var view = new LinkedHashMap<String, Object>();
    view.put("bed", ranked.station().bed().name());
    view.put("id", ranked.station().id());
    view.put("mode", ranked.station().bed().mode().id());
    view.put("state", status.state().id());
    view.put("stay", StayShapes.ofBed(ranked.station().stay()));
    view.put("concern", ranked.concern().id());
    view.put("explanation", ranked.station().bed().concern());
    view.put("unusable_channels", status.unusableChannels());
    view.put("excluded_channels", ranked.station().bed().patient().controls().excludedChannels());
    view.put("finished", ranked.station().bed().hasFinished());
    view.put("signal_s", status.signalSeconds());
    view.put("score", Numbers.rounded(status.score(), 3));
    view.put("threshold", Numbers.rounded(status.threshold(), 3));
    view.put("burden", Numbers.rounded(status.burden(), 4));
    view.put("seizure_alarm_id", status.seizureAlarmId());
    view.put("standby_left_s", Numbers.rounded(status.standbyLeftSeconds(), 0));
    return view;
  }

  private static Map<String, Object> full(Ranked ranked) {
    Bed bed = ranked.station().bed();
    BedStatus status = ranked.status();
    StreamLayout layout = status.layout();
    Controls controls = bed.patient().controls();
    Map<String, Object> view = brief(ranked);
    view.put("source", bed.source());
    view.put("channels", layout == null ? List.of() : layout.labels());
    view.put("rate_hz", layout == null ? Double.NaN : layout.rateHz());
    Counts counts = ranked.station().stays().counts();
    view.put("samples", counts.samples());
    view.put("samples_lost", counts.samplesLost());
    view.put("windows", counts.windows());
    view.put("seizures", counts.seizures());
    view.put("latency_ms", bed.latency(Latency.Stage.TOTAL));
    view.put("sensitivity", controls.sensitivity().id());

    view.put("model", ranked.station().models().status());
    return view;
  }
}
