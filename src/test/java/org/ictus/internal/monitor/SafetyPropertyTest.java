package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.monitor.ClockedBed.Feed;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.ScriptedReceiver;
import org.ictus.internal.testing.ScriptedReceiver.Answer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bed, its hub and a receiver through random faults, acknowledgements and restarts. */
class SafetyPropertyTest {
  private static final Webhook PAGER = Webhook.of("http://127.0.0.1/pager", null);
  private static final long MINUTE_NANOS = 60_000_000_000L;
  private static final double HOP_SECONDS = 0.5;
  private static final List<Feed> FEEDS = List.of(Feed.values());
  private static final List<Answer> ANSWERS =
      List.of(
          Answer.TAKEN,
          Answer.TAKEN,
          Answer.TAKEN.after(6),
          Answer.NEVER,
          Answer.UNREACHABLE,
          Answer.status(422),
          Answer.status(500),
          Answer.status(503).retryAfter(300));

  @TempDir Path state;
  private final ManualClock clock = new ManualClock();
  private final ScriptedReceiver pager = new ScriptedReceiver(clock);
  private final List<Event> untold = new CopyOnWriteArrayList<>();
  private AlarmHub hub;
  private ClockedBed test;
  private Instant started;
  private long startedNanos;

  private int blindUnalarmedSteps;
  private int watchedSteps;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void aBedNeverLooksWatchedWhileBlindAndNoAlarmGoesUntold(long seed) throws Exception {
    var random = new Random(seed);
    start();
    try {
      for (int spell = 0; spell < 40; spell++) {
        Feed feed = random.nextInt(3) == 0 ? Feed.CALM : FEEDS.get(random.nextInt(FEEDS.size()));
        Answer answer = ANSWERS.get(random.nextInt(ANSWERS.size()));
        boolean onlyToAlarms = random.nextBoolean();
        pager.answering(event -> onlyToAlarms && !isAlarm(event) ? Answer.TAKEN : answer);
        for (int steps = 1 + random.nextInt(random.nextBoolean() ? 40 : 240); steps > 0; steps--) {
          test.step(feed);
          hub.awaitSubscribers();
          checkWatching();
          checkTelling();
        }
        hub.alarms().stream()
            .filter(alarm -> alarm.ringing() && random.nextBoolean())
            .forEach(alarm -> hub.acknowledge(alarm.alarmId(), Actor.NOBODY));
        if (random.nextInt(10) == 0) {
          restart();
        }
      }
    } finally {
      stop();
    }
    assertThat(watchedSteps).as("a bed that is always blind would be safe too").isPositive();
    assertThat(pager.taken())
        .as("the run had alarms to tell of")
        .anyMatch(request -> isAlarm(request.event()));
  }

  private void start() throws InterruptedException {
    hub = Hubs.open(state, clock, Hubs.receivers(Map.of(Hubs.BED, List.of(PAGER)), clock, pager));
    hub.subscribe(
        event -> {
          if (isAlarm(event) && !isOfDelivery(event)) {
            untold.add(event);
          }
        });
    test = new ClockedBed(clock, hub);
    started = clock.now();
    startedNanos = clock.nanos();

    blindUnalarmedSteps = 0;
  }

  private void stop() {
    test.close();
    hub.close();
  }

  private void restart() throws InterruptedException {
    List<String> ringing = ringingSeizures();
    stop();
    start();
    assertThat(ringingSeizures()).isEqualTo(ringing);
  }

  private List<String> ringingSeizures() {
    return hub.alarms().stream()
        .filter(alarm -> alarm.ringing() && alarm.kind().equals(Alarm.SEIZURE))
        .map(Alarm::alarmId)
        .toList();
  }

  private static boolean isOfDelivery(Event event) {
    return event.news() instanceof News.TechnicalStarted fault && fault.cause() == Cause.DELIVERY;
  }

  private void checkWatching() {
    watchedSteps += test.state().isWatched() ? 1 : 0;
    long minuteAgo = clock.nanos() - MINUTE_NANOS;
    test.scoredAtNanos.removeIf(at -> at <= minuteAgo);
    boolean alarmed = hub.alarms().stream().anyMatch(alarm -> alarm.blind() && alarm.active());
    if (minuteAgo >= startedNanos && test.scoredAtNanos.size() * HOP_SECONDS < 30) {
      assertThat(test.state().isWatched()).as("shown as watched at %s", clock.now()).isFalse();
    }
    blindUnalarmedSteps = test.state() == BedState.BLIND && !alarmed ? blindUnalarmedSteps + 1 : 0;
    assertThat(blindUnalarmedSteps * ClockedBed.STEP_SECONDS)
        .as("blind with no alarm at %s", clock.now())
        .isLessThan(11);
  }

  private void checkTelling() {
    if (untold.isEmpty()) {
      return;
    }
    pager
        .taken()
        .forEach(request -> untold.removeIf(event -> event.id().equals(request.event().id())));
    Instant due = clock.now().minusSeconds(15);
    for (Event event : List.copyOf(untold)) {
      if (event.timestamp().isBefore(due) && started.isBefore(due)) {
        untold.remove(event);
        assertThat(Hubs.caused(hub, Cause.DELIVERY))
            .as("%s is untold at %s", event, clock.now())
            .anyMatch(Alarm::active);
      }
    }
  }

  private static boolean isAlarm(Event event) {
    return Set.of(
            EventType.SEIZURE_STARTED, EventType.SEIZURE_PROLONGED, EventType.TECHNICAL_STARTED)
        .contains(event.type());
  }
}
