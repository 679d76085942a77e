package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.delivery.Format;
import org.ictus.internal.delivery.Messages;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.delivery.Topic;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.monitor.ClockedBed.Feed;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.ScriptedReceiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A bed with a nurse and a doctor, who waits two minutes. What they must be told is worked out from
 * what the amplifier did, and not from the alarms.
 */
class EscalationPropertyTest {
  private static final int WAIT_SECONDS = 120;
  private static final int STEPS_PER_SECOND = (int) (1 / ClockedBed.STEP_SECONDS);

  /** The bed takes up to this long to notice a loss or a seizure. */
  private static final int NOTICE_SECONDS = 12;

  private static final List<Feed> LOSSES = List.of(Feed.SILENT, Feed.SILENT, Feed.ALL_FLAT);

  @TempDir Path state;
  private final ManualClock clock = new ManualClock();
  private final ScriptedReceiver network = new ScriptedReceiver(clock);

  /** For each second since the last answer, whether the signal was lost. */
  private final List<Boolean> lost = new ArrayList<>();

  private final List<Instant> ignoredSeizures = new ArrayList<>();
  private final Outlet nurse = outlet("nurse", 0);
  private Outlet doctor = outlet("doctor", WAIT_SECONDS);
  private AlarmHub hub;
  private ClockedBed bed;
  private int checks;

  private static Outlet outlet(String name, int afterSeconds) {
    return new Outlet(
        Webhook.of("http://127.0.0.1/" + name, null),
        name,
        Set.of(Topic.SEIZURE, Topic.BLIND),
        Set.of(Hubs.BED),
        Duration.ofSeconds(afterSeconds),
        Format.Fixed.EVENT);
  }

  @BeforeEach
  void start() throws InterruptedException {
    hub =
        Hubs.open(
            state,
            clock,
            new Receivers(List.of(nurse, doctor), Messages.WITHOUT_LINKS, clock, network));
    bed = new ClockedBed(clock, hub);
    bed.play(10, Feed.CALM);
  }

  @AfterEach
  void stop() {
    bed.close();
    hub.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"SILENT", "ALL_FLAT"})
  void aCableThatIsOnFor25SecondsAndOffFor50IsOneAlarmThatEscalates(Feed loss) throws Exception {
    for (int cycle = 0; cycle < 5; cycle++) {
      play(50, loss);
      play(25, Feed.CALM);
    }

    assertThat(pages(nurse)).hasSize(1);
    assertThat(pages(doctor)).isEqualTo(pages(nurse));
    assertThat(hub.alarms()).singleElement().matches(Alarm::ringing);
    play(WAIT_SECONDS, Feed.CALM);
    assertThat(hub.alarms()).singleElement().matches(alarm -> !alarm.active());
  }

  @Test
  void anAnsweredAlarmEndsWithItsCauseAndTheNextLossRings() throws Exception {
    play(50, Feed.SILENT);
    play(10, Feed.CALM);
    answer();
    play(1, Feed.CALM);
    assertThat(hub.alarms()).noneMatch(Alarm::active);

    play(5, Feed.SILENT);
    assertThat(pages(nurse)).hasSize(2);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void whoeverWaitsIsToldOfABedThatWasMostlyBlindOrSeizedUnanswered(long seed) throws Exception {
    var random = new Random(new SplittableRandom(seed).nextLong());
    for (int spell = 0; spell < 14 || checks == 0; spell++) {
      switch (random.nextInt(12)) {
        case 0 -> answer();
        case 1 -> restart(/* newToken= */ random.nextBoolean());
        case 2 -> seize(20 + random.nextInt(30));
        default -> play(5 + random.nextInt(60), LOSSES.get(random.nextInt(LOSSES.size())));
      }
      play(1 + random.nextInt(35), Feed.CALM);
    }
  }

  /** {@code -Dseeds=200} tries more. */
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 5));
  }

  private void seize(int seconds) throws InterruptedException {
    play(20, Feed.CALM);
    ignoredSeizures.add(clock.now());
    play(seconds, Feed.SEIZURE);
    play(15, Feed.CALM);
  }

  private void answer() throws InterruptedException {
    hub.alarms().stream()
        .filter(Alarm::ringing)
        .forEach(alarm -> hub.acknowledge(alarm.alarmId(), Actor.NOBODY));
    ignoredSeizures.clear();
    // An answer covers its fault for as long as that lasts.
    while (hub.alarms().stream().anyMatch(alarm -> alarm.active() && alarm.blind())) {
      bed.play(1, Feed.CALM);
    }
    lost.clear();
  }

  private void restart(boolean newToken) throws InterruptedException {
    stop();
    if (newToken) {
      doctor = outlet(doctor.name() + "+", WAIT_SECONDS);
    }
    start();
    lost.addAll(Collections.nCopies(10, false));
  }

  private void play(int seconds, Feed feed) throws InterruptedException {
    for (int second = 0; second < seconds; second++) {
      for (int step = 0; step < STEPS_PER_SECOND; step++) {
        bed.step(feed);
      }
      lost.add(LOSSES.contains(feed));
      hub.awaitDispatch();
      checkBlindness();
      checkSeizures();
    }
  }

  private void checkBlindness() {
    int now = lost.size();
    int from = now - WAIT_SECONDS - NOTICE_SECONDS;
    if (from < 0
        || lost.subList(from, from + 5).contains(false)
        || lost.subList(now - 5, now).contains(false)
        || Collections.frequency(lost.subList(from, now), true) < 0.65 * (now - from)) {
      return;
    }
    checks++;
    var open = new HashSet<String>();
    for (Event event : told(doctor)) {
      if (event.type() == EventType.TECHNICAL_STARTED) {
        open.add(event.alarmId());
      } else if (event.type() == EventType.TECHNICAL_ENDED) {
        open.remove(event.alarmId());
      }
    }
    assertThat(open).as("what the doctor believes to be blind at %s", clock.now()).isNotEmpty();
  }

  private void checkSeizures() {
    for (Instant onset : ignoredSeizures) {
      if (clock.now().isAfter(onset.plusSeconds(WAIT_SECONDS + NOTICE_SECONDS))) {
        checks++;
        assertThat(told(doctor))
            .as("the seizure of %s", onset)
            .anyMatch(
                event ->
                    event.type() == EventType.SEIZURE_STARTED
                        && Duration.between(onset, event.timestamp()).abs().toSeconds()
                            <= NOTICE_SECONDS);
      }
    }
  }

  private List<Event> told(Outlet outlet) {
    return network.taken().stream()
        .filter(request -> request.to().equals(outlet.webhook()))
        .map(ScriptedReceiver.Request::event)
        .toList();
  }

  private List<Event> pages(Outlet outlet) {
    return told(outlet).stream()
        .filter(event -> event.type() == EventType.TECHNICAL_STARTED)
        .toList();
  }
}
