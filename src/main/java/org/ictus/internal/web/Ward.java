package org.ictus.internal.web;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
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
import org.ictus.internal.alarm.AlarmShape;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.bedside.Counts;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Latency;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedStatus;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.stay.Mark;
import org.jspecify.annotations.Nullable;

/** The beds and their alarms, as the API shows them. Any thread. */
final class Ward {
  /** A page polls more often than this. */
  private static final Duration POLL = Duration.ofMillis(1500);

  private record Ranked(Station station, BedStatus status, Concern concern) {}

  private final Map<String, Station> byId = new LinkedHashMap<>();
  private final AlarmHub hub;
  private final Shelf shelf;
  private final String run = Event.newId();
  private final String startedAt;
  private List<Alarm> open = List.of();
  private long openRevision = -1;
  private volatile Instant lastPolled = Instant.EPOCH;

  Ward(List<Station> stations, AlarmHub hub) {
    this.hub = hub;
    shelf = new Shelf(hub.stateFolder(), hub, hub.clock());
    startedAt = hub.clock().now().toString();
    stations.forEach(station -> byId.put(station.id(), station));
  }

  List<Station> stations() {
    return List.copyOf(byId.values());
  }

  Optional<Station> find(String idOrName) {
    return Optional.ofNullable(byId.getOrDefault(idOrName, byId.get(Admission.bedId(idOrName))));
  }

  Station station(Context request) {
    return find(request.pathParam("bed"))
        .orElseThrow(() -> new Refusal(404, "There is no such bed. /api/beds lists them."));
  }

  /**
   * The stay that a route names in place of its bed: by its own id, or as a bed's present one,
   * whether or not that bed is running. A mark that is an alarm's is looked for in the alarm's
   * stay.
   */
  Reading reading(Context request) {
    String name = request.pathParam("bed");
    Optional<String> ofAlarm =
        Optional.ofNullable(request.pathParamMap().get("id"))
            .flatMap(hub::alarm)
            .filter(alarm -> isNamed(alarm.bed(), name))
            .map(Alarm::stayId);
    String stayId =
        ofAlarm
            .or(() -> find(name).map(station -> station.stay().id()))
            .or(() -> kept(name))
            .orElseThrow(
                () ->
                    new Refusal(
                        404, "There is no such bed or stay. /api/beds and /api/stays list them."));
    return find(name)
        .filter(station -> station.stay().id().equals(stayId))
        .or(() -> holder(stayId))
        .map(Station::reading)
        .orElseGet(
            () ->
                request.method().equals(HandlerType.GET)
                    ? shelf.recent(stayId)
                    : shelf.open(stayId));
  }

  private static boolean isNamed(String bed, String idOrName) {
    return bed.equals(idOrName) || Admission.bedId(bed).equals(idOrName);
  }

  private Optional<String> kept(String name) {
    return shelf.admissions(null).stream()
        .filter(
            stay ->
                stay.stayId().equals(name) || (stay.ended() == null && isNamed(stay.bed(), name)))
        .map(Admission::stayId)
        .findAny();
  }

  private Optional<Station> holder(String stayId) {
    return byId.values().stream().filter(station -> station.stay().id().equals(stayId)).findAny();
  }

  /** The state folder's stays, oldest first; of one bed, unless that is null. */
  List<Map<String, Object>> stays(@Nullable String bed) {
    return shelf.all(bed).stream()
        .map(reading -> StayShapes.heading(reading, reading.stay().id()))
        .toList();
  }

  /** For a page that reads a bed's past stays, and so rings for nothing. */
  Map<String, Object> pastFrame(String bed) {
    List<Admission> ended =
        shelf.admissions(bed).stream().filter(stay -> stay.ended() != null).toList();
    return StayShapes.reviewFrame(
        run,
        startedAt,
        ended.stream()
            .map(stay -> StayShapes.heading(shelf.recent(stay.stayId()), stay.stayId()))
            .toList());
  }

  /** An alarm with what a running bed's stay says of it. It never waits for the disk. */
  Map<String, Object> shown(Alarm alarm) {
    return AlarmShape.of(alarm, markInMemory(alarm));
  }

  /** The same with what any stay says. */
  Map<String, Object> inFull(Alarm alarm) {
    return AlarmShape.of(alarm, markInMemory(alarm).or(() -> markOnDisk(alarm)));
  }

  private Optional<Mark> markInMemory(Alarm alarm) {
    return find(alarm.bed()).flatMap(station -> station.stay().mark(alarm.alarmId()));
  }

  private Optional<Mark> markOnDisk(Alarm alarm) {
    try {
      return alarm
          .announced()
          .map(any -> alarm.stayId())
          .flatMap(stayId -> shelf.recent(stayId).mark(alarm.alarmId()));
    } catch (BadInputException stayIsGone) {
      return Optional.empty();
    }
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
    view.put("open_alarms", openAlarms().stream().map(this::shown).toList());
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
    view.put("stay", StayShapes.ofBed(ranked.station()));
    view.put("explanation", ranked.station().bed().explanation());
    view.put("unusable_channels", status.unusableChannels());
    view.put("excluded_channels", ranked.station().bed().patient().controls().excludedChannels());
    view.put("finished", ranked.station().bed().hasFinished());
    view.put("signal_s", status.signalSeconds());
    view.put("score", Numbers.rounded(status.score(), 3));
    view.put("threshold", Numbers.rounded(status.threshold(), 3));
    view.put("burden", Numbers.rounded(status.burden(), 4));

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
    Counts counts = ranked.station().counts();
    view.put("samples", counts.samples());
    view.put("samples_lost", counts.samplesLost());
    view.put("windows", counts.windows());
    view.put("seizures", counts.seizures());
    view.put("latency_ms", bed.latency(Latency.Stage.TOTAL));
    view.put("sensitivity", controls.sensitivity().id());

    view.put("model", ranked.station().models());
    view.put("untested", layout == null ? List.of() : bed.patient().model().untested(layout));
    return view;
  }
}
