package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.News;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.ScriptedReceiver;
import org.ictus.internal.testing.ScriptedReceiver.Answer;
import org.ictus.internal.testing.ScriptedReceiver.Request;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fifty beds lose their signal three times, and the receiver takes a second for each message. */
class BacklogTest {
  private static final List<String> BEDS =
      IntStream.range(0, 50).mapToObj(bed -> "bed-" + bed).toList();

  @TempDir Path state;
  private final ManualClock clock = new ManualClock();
  private final ScriptedReceiver pager = new ScriptedReceiver(clock);
  private AlarmHub hub;

  @BeforeEach
  void open() {
    var outlet = Outlet.of(Webhook.of("http://127.0.0.1/pager", null), Set.copyOf(BEDS));
    var options =
        new HubOptions(
            state,
            BEDS.stream().collect(Collectors.toMap(bed -> bed, bed -> Mode.LIVE)),
            Duration.ofMinutes(1),
            clock);
    hub = AlarmHub.open(options, new Receivers(List.of(outlet), Unit.MESSAGES, clock, pager));
  }

  @AfterEach
  void close() {
    pager.answering(Answer.TAKEN);
    hub.close();
  }

  private void atEachBed(Function<String, News> news) throws InterruptedException {
    BEDS.forEach(bed -> hub.announcer(bed).publish(news.apply(bed)));
    hub.awaitSubscribers();
  }

  /** The first bed stays blind in the end. */
  private void loseTheSignalThreeTimes() throws InterruptedException {
    for (int loss = 0; loss < 3; loss++) {
      String id = "/" + loss;
      atEachBed(bed -> Unit.fault(bed + id, /* blind= */ true));
      atEachBed(bed -> new News.StateChanged(BedState.BLIND, List.of(), "", null));
      clock.advanceSeconds(3);
      atEachBed(bed -> new News.Heartbeat(BedState.BLIND));
      atEachBed(bed -> Unit.mended(bed + id));
      atEachBed(bed -> new News.StateChanged(BedState.MONITORING, List.of(), "", null));
      clock.advanceSeconds(4);
    }
    hub.announcer(BEDS.get(0)).publish(Unit.fault("lasting", /* blind= */ true));
    hub.awaitSubscribers();
  }

  /** The beds whose last message about blindness said that it had begun. */
  private Set<String> believedBlind() {
    var blind = new HashSet<String>();
    for (Request request : pager.taken()) {
      if (request.event().type() == EventType.TECHNICAL_STARTED) {
        blind.add(request.event().bed());
      } else if (request.event().type() == EventType.TECHNICAL_ENDED) {
        blind.remove(request.event().bed());
      }
    }
    return blind;
  }

  private void assertHeartbeatsWentOn(int seconds) {
    assertThat(pager.taken())
        .filteredOn(request -> request.event().type() == EventType.MONITOR_HEARTBEAT)
        .hasSizeGreaterThanOrEqualTo(seconds / 10);
  }

  @Test
  void oneThatServesSeveralAtOnceSoonKnowsHowEachBedStands() throws InterruptedException {
    pager.answering(Answer.TAKEN.after(1));
    loseTheSignalThreeTimes();
    clock.advanceSeconds(5);

    assertThat(believedBlind()).containsExactly(BEDS.get(0));
    assertHeartbeatsWentOn(23);
    clock.advanceSeconds(10);
    assertThat(believedBlind()).containsExactly(BEDS.get(0));
    assertThat(Hubs.caused(hub, Cause.DELIVERY)).isEmpty();
  }

  @Test
  void everyBedsHeartbeatComesLongBeforeItsNext() throws InterruptedException {
    pager.answering(Answer.TAKEN.after(1.5));
    atEachBed(bed -> new News.Heartbeat(BedState.MONITORING));
    clock.advanceSeconds(20);

    assertThat(pager.taken())
        .extracting(request -> request.event().bed())
        .containsExactlyInAnyOrderElementsOf(BEDS);
  }

  @Test
  void oneThatServesThemInTurnIsSparedTheHistoryAndGetsASeizureAtOnce()
      throws InterruptedException {
    var freeAtSeconds = new double[1];
    pager.answering(
        event -> {
          double now = clock.nanos() / 1e9;
          freeAtSeconds[0] = Math.max(now, freeAtSeconds[0]) + 1;
          return Answer.TAKEN.after(freeAtSeconds[0] - now);
        });
    loseTheSignalThreeTimes();
    Instant lost = clock.now();
    hub.announcer(BEDS.get(1)).publish(Unit.seizure("s"));
    hub.awaitSubscribers();
    clock.advanceSeconds(6);

    assertThat(pager.taken()).extracting(request -> request.event().alarmId()).contains("s");
    clock.advanceSeconds(24);
    assertThat(believedBlind()).containsExactly(BEDS.get(0));
    assertHeartbeatsWentOn(48);
    // Long before each bed's own message could have come.
    Request status =
        pager.taken().stream()
            .filter(
                request ->
                    request.event().news() instanceof News.WardStatus news
                        && news.blindBeds().size() == 1)
            .findFirst()
            .orElseThrow();
    assertThat(status.body()).contains("As things stand: SEIZURE at bed bed-1; BLIND at bed bed-0");
    assertThat(status.answeredAt()).isBefore(lost.plusSeconds(10));
  }

  @Test
  void aQuickOneGetsEverythingAfterAnOutageAndEachBedsBlindnessInOrder()
      throws InterruptedException {
    pager.answering(Answer.UNREACHABLE);
    loseTheSignalThreeTimes();
    pager.answering(Answer.TAKEN);
    clock.advanceSeconds(5);

    assertThat(pager.taken())
        .filteredOn(request -> request.event().type().isDurable())
        .hasSize(601);
    assertThat(believedBlind()).containsExactly(BEDS.get(0));
    assertThat(pager.taken().get(0).body()).contains("bed-0", "It has since ended.");
  }
}
