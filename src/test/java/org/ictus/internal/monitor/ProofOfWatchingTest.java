package org.ictus.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.alarm.News;
import org.ictus.internal.monitor.ClockedBed.Feed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a live bed shows and rings, by the wall clock. */
class ProofOfWatchingTest {
  @ParameterizedTest
  @CsvSource({
    "DOUBLE_RATE, wrong_rate",
    "HALF_RATE, wrong_rate",
    "AT_200_HZ, wrong_rate",
    "TRICKLE, wrong_rate",
    "TIMED_TRICKLE, low_coverage",
    "DROPOUTS, low_coverage",
    "BURSTS_WITH_LOSS, low_coverage"
  })
  void aFaultyFlowIsBlindWithinAMinuteAndStaysSo(Feed feed, String cause) throws Exception {
    try (var test = new ClockedBed()) {
      List<String> faults = test.play(20, Feed.CALM).play(50, feed).faults();
      int events = test.events.size();

      test.play(200, feed);

      assertThat(faults).contains(cause + " blind");
      assertThat(test.state()).isEqualTo(BedState.BLIND);
      assertThat(test.events.subList(events, test.events.size()))
          .extracting(Event::type)
          .containsOnly(EventType.MONITOR_HEARTBEAT);

      test.play(60, Feed.CALM);

      assertThat(test.state()).isEqualTo(BedState.MONITORING);
      assertThat(test.faults()).allMatch(fault -> fault.endsWith("ended"));
    }
  }

  @ParameterizedTest
  @CsvSource({"SLIGHTLY_FAST", "WHOLE_SECONDS"})
  void anOrdinarySenderRingsNothing(Feed feed) throws Exception {
    try (var test = new ClockedBed()) {
      assertThat(test.play(300, feed).faults()).isEmpty();
      assertThat(test.news(News.StateChanged.class))
          .extracting(News.StateChanged::state)
          .containsExactly(BedState.MONITORING);
    }
  }

  @Test
  void aPauseOrARushIsNoWrongRate() {
    var check = new RateCheck(256);
    var random = new Random(1);
    for (int tenth = 0; tenth < 6000; tenth++) {
      double sent = tenth / 10.0;
      double paused = tenth > 2000 ? 7 : 0;
      double held = sent % 100 > 90 ? 100 - sent % 100 : 0;
      check.add(Math.round(sent * 256), sent + paused + held + 0.08 * random.nextDouble());

      assertThat(check.wrongHz()).as("at %s s", sent).isNaN();
    }

    for (int second = 0; second < 20; second++) {
      check.add(600 * 256 + 200 * second, 607.1 + second);
    }
    assertThat(check.wrongHz()).as("once the rate really is wrong").isCloseTo(200, within(1.0));
  }

  @Test
  void allChannelsGoingFlatIsANewAlarmAboveOneFlatChannel() throws Exception {
    try (var test = new ClockedBed()) {
      assertThat(test.play(20, Feed.ONE_FLAT).faults()).containsExactly("bad_signal");
      assertThat(test.play(5, Feed.ALL_FLAT).faults())
          .containsExactly("bad_signal", "bad_signal blind");
      assertThat(test.play(20, Feed.ONE_FLAT).faults())
          .containsExactly("bad_signal", "bad_signal blind ended");
    }
  }

  @Test
  void losingManyMoreChannelsRingsAgain() throws Exception {
    try (var test = new ClockedBed()) {
      assertThat(test.play(20, Feed.ONE_FLAT).play(20, Feed.THREE_FLAT).faults())
          .containsExactly("bad_signal ended", "bad_signal");
    }
  }

  @Test
  void aLongSilenceIsOneAlarmAndTheBedThenProvesItselfInSilence() throws Exception {
    try (var test = new ClockedBed()) {
      test.play(20, Feed.CALM).play(120, Feed.SILENT).play(10, Feed.CALM);

      assertThat(test.state()).isEqualTo(BedState.STARTING);
      assertThat(test.play(8, Feed.SEIZURE).news(News.SeizureStarted.class)).hasSize(1);
      assertThat(test.play(20, Feed.CALM).state()).isEqualTo(BedState.MONITORING);
      assertThat(test.faults()).containsExactly("no_signal blind ended");
    }
  }

  @ParameterizedTest
  @CsvSource({"ALL_FLAT", "SILENT"})
  void blindTimeIsNeitherSeizureNorBurden(Feed loss) throws Exception {
    try (var test = new ClockedBed()) {
      test.play(10, Feed.CALM).play(25, Feed.SEIZURE).play(900, loss);

      TestBed.until(() -> test.bed.status().seizureAlarmId() == null);
      News.SeizureEnded ended = test.news(News.SeizureEnded.class).get(0);
      assertThat(ended.interrupted()).isTrue();
      assertThat(ended.durationS()).isBetween(23.0, 28.0);
      assertThat(test.bed.status().burden()).isCloseTo(ended.durationS() / 3600, within(1e-6));
      assertThat(test.news(News.SeizureProlonged.class)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"SEIZURE, false, 40, 20", "CALM, true, 20, 0"})
  void aBriefLossKeepsTheAlarmAndIsLeftOutOfItsLength(
      Feed afterwards, boolean interrupted, double seenSeconds, double blindSeconds)
      throws Exception {
    try (var test = new ClockedBed()) {
      test.play(10, Feed.CALM)
          .play(20, Feed.SEIZURE)
          .play(20, Feed.ALL_FLAT)
          .play(20, afterwards)
          .play(20, Feed.CALM);

      assertThat(test.news(News.SeizureStarted.class)).hasSize(1);
      News.SeizureEnded ended = test.news(News.SeizureEnded.class).get(0);
      assertThat(ended.interrupted()).isEqualTo(interrupted);
      assertThat(ended.durationS()).isCloseTo(seenSeconds, within(4.0));
      assertThat(ended.blindS()).isCloseTo(blindSeconds, within(2.0));
    }
  }

  @Test
  void aSourceAtTheWrongRateRaisesNoSeizureAlarm() throws Exception {
    try (var test = new ClockedBed()) {
      test.play(20, Feed.DOUBLE_RATE).play(4, Feed.SEIZURE);

      assertThat(test.news(News.SeizureStarted.class)).isEmpty();
      assertThat(test.play(20, Feed.SEIZURE).news(News.SeizureStarted.class)).hasSize(1);
    }
  }

  @Test
  void anEmptyBedIsSilentUntilSomeoneIsInIt() throws Exception {
    try (var test = new ClockedBed()) {
      test.play(10, Feed.SILENT).bed.newPatient(/* nobody= */ true, () -> {});
      test.play(20, Feed.SEIZURE).play(100, Feed.SILENT);

      assertThat(test.state()).isEqualTo(BedState.EMPTY);
      assertThat(test.faults()).containsExactly("no_signal blind ended");
      assertThat(test.news(News.SeizureStarted.class)).isEmpty();

      test.bed.newPatient(/* nobody= */ false, () -> {});

      assertThat(test.play(1, Feed.SILENT).faults()).endsWith("no_signal blind");
    }
  }
}
