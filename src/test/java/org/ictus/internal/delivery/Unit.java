package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.ScriptedReceiver;
import org.ictus.internal.testing.ScriptedReceiver.Request;

/** A hub with two beds and some outlets, on a manual clock, which a test can restart. */
final class Unit implements AutoCloseable {
  static final Set<String> BEDS = Set.of(Hubs.BED, "bed-2");
  static final Messages MESSAGES = new Messages("https://eeg.example/", ZoneId.of("Europe/Berlin"));

  final Path state;
  List<Outlet> outlets;
  Set<String> beds = BEDS;
  ManualClock clock;
  ScriptedReceiver network;
  Receivers receivers;
  AlarmHub hub;

  Unit(Path state, Outlet... outlets) {
    this.state = state;
    this.outlets = List.of(outlets);
    open(new ManualClock());
  }

  static Outlet outlet(String name, int afterSeconds, Format format, Topic... topics) {
    return new Outlet(
        Webhook.of("http://127.0.0.1/" + name, null),
        name,
        Set.of(topics),
        BEDS,
        Duration.ofSeconds(afterSeconds),
        format);
  }

  static Outlet outlet(String name, int afterSeconds, Topic... topics) {
    return outlet(name, afterSeconds, Format.Fixed.EVENT, topics);
  }

  static Template shipped(String name) {
    return new Template(
        Path.of("examples/outlets", name + ".mustache"),
        null,
        Map.of("topic", "t", "routing_key", "k"),
        new Environment(Map.of()));
  }

  private void open(ManualClock fresh) {
    clock = fresh;
    network = new ScriptedReceiver(clock);
    receivers = new Receivers(outlets, MESSAGES, clock, network);
    hub =
        AlarmHub.open(
            new HubOptions(
                state,
                beds.stream().collect(Collectors.toMap(bed -> bed, bed -> Mode.LIVE)),
                Duration.ofMinutes(1),
                clock),
            receivers);
    settle();
  }

  /** A new process, whose steady clock has nothing to do with the last one's. */
  void restartAfter(int seconds) {
    hub.close();
    open(new ManualClock(clock.now().plusSeconds(seconds)));
  }

  void publish(News news) {
    publish(Hubs.BED, news);
  }

  void publish(String bed, News news) {
    hub.announcer(bed).publish(news);
    settle();
  }

  void acknowledge(String alarmId, String by, String note) {
    hub.acknowledge(alarmId, new Actor(by, note));
    settle();
  }

  void pass(double seconds) {
    clock.advanceSeconds(seconds);
    settle();
  }

  List<Request> taken(Outlet outlet) {
    return network.taken().stream()
        .filter(request -> request.to().equals(outlet.webhook()))
        .toList();
  }

  List<String> types(Outlet outlet) {
    return taken(outlet).stream().map(request -> request.event().type().id()).toList();
  }

  List<JsonNode> bodies(Outlet outlet) {
    return taken(outlet).stream().map(request -> Json.tree(request.body())).toList();
  }

  static News seizure(String alarmId) {
    return new News.SeizureStarted(
        alarmId,
        10,
        15,
        1,
        List.of("T3"),
        1,
        null,
        "left",
        "temporal",
        4.5,
        "2029-12-31T23:59:55Z",
        null);
  }

  static News fault(String alarmId, boolean blind) {
    return new News.TechnicalStarted(alarmId, Cause.BAD_SIGNAL, blind, "Flat.", null);
  }

  static News mended(String alarmId) {
    return new News.TechnicalEnded(alarmId, Cause.BAD_SIGNAL, "Flat.", null, null);
  }

  private void settle() {
    assertThatCode(hub::awaitSubscribers).doesNotThrowAnyException();
  }

  @Override
  public void close() {
    hub.close();
  }
}
