package org.ictus.internal.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.archive.clips.Episode;
import org.ictus.internal.archive.clips.Excerpt;
import org.ictus.internal.archive.clips.PatientFolder;
import org.ictus.internal.archive.clips.ReviewStore;
import org.ictus.internal.archive.clips.Span;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.Hubs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each sample's value is its own index, so any EEG shows where it came from. */
class BedReviewTest {
  private static final int RATE_HZ = 100;
  private static final StreamLayout LAYOUT = StreamLayout.of(RATE_HZ, List.of("C3", "C4"));
  private static final Review SEIZURE = new Review("seizure", null, null);
  private static final Review FALSE = new Review("false", null, null);

  @TempDir Path state;
  private final List<Event> faults = new CopyOnWriteArrayList<>();
  private ReviewStore store;
  private BedReview review;
  private long next;

  private void start(long historyBytes) {
    var alarm = new Announcer("b", Mode.LIVE, WallClock.SYSTEM, faults::add).alarm(Cause.STORAGE);
    store = new ReviewStore(state, 1, alarm, historyBytes);
    review = new BedReview("b", store);
    next = 0;
    review.recorder().streamStarted(new StreamStart("test", LAYOUT, List.of(), null), 0);
  }

  @BeforeEach
  void start() {
    start(10_000_000);
  }

  @AfterEach
  void stop() {
    store.close();
  }

  private void feed(int samples) {
    var values = new double[2 * samples];
    Arrays.setAll(values, i -> (next + i / 2) * (i % 2 == 0 ? 1 : -1));
    var block = new SampleBlock();
    block.wrap(values, 0, 2, samples);
    block.place(next, 0, 0);
    review.recorder().samples(block);
    next += samples;
  }

  private void playUntil(int seconds) {
    while (next < (long) seconds * RATE_HZ) {
      feed(RATE_HZ / 4);
    }
  }

  private void publish(News news) {
    review.recorder().publish(Hubs.event("b", Mode.LIVE, news));
  }

  private void alarm(String id, int onsetSeconds, int endSeconds) {
    playUntil(onsetSeconds + 5);
    publish(Hubs.started(id, onsetSeconds, onsetSeconds));
    playUntil(endSeconds + 2);
    publish(Hubs.ended(id, endSeconds - onsetSeconds));
  }

  private List<ReviewedEeg> reviewed() {
    return review.withPatient(ReviewedEeg::of);
  }

  /** The time that the samples really came from, checking that they are consecutive. */
  private static Span origin(ReviewedEeg eeg) {
    var values = new ArrayList<Double>();
    try (SignalReader reader = eeg.read()) {
      for (var block = new SampleBlock(); reader.read(block); ) {
        for (int i = 0; i < block.count(); i++) {
          values.add(block.value(i, 0));
        }
      }
    }
    assertThat(IntStream.range(1, values.size()))
        .allMatch(i -> values.get(i) == values.get(i - 1) + 1);
    return new Span(values.get(0) / RATE_HZ, (values.get(0) + values.size()) / RATE_HZ);
  }

  @Test
  void keepsFromAMinuteBeforeToHalfAMinuteAfterAcrossARestart() {
    alarm("a", 100, 120);
    playUntil(200);
    review.review("a", SEIZURE);
    stop();
    start();

    assertThat(reviewed()).extracting(BedReviewTest::origin).containsExactly(new Span(40, 150));
    assertThat(reviewed().get(0).seizures()).containsExactly(LabelledEvent.seizure(60, 20));
  }

  @Test
  void anUnreviewedAlarmIsNeitherASeizureNorBackground() {
    alarm("unreviewed", 100, 110);
    alarm("reviewed", 140, 150);
    playUntil(200);
    assertThat(reviewed()).isEmpty();

    review.review("reviewed", FALSE);

    assertThat(reviewed())
        .extracting(BedReviewTest::origin)
        .containsExactly(new Span(80, 85), new Span(125, 180));
    assertThat(reviewed()).allMatch(eeg -> eeg.seizures().isEmpty());
  }

  @Test
  void joinsOverlappingClipsSoThatNoSampleIsExportedTwice() {
    alarm("a", 100, 110);
    alarm("b", 150, 160);
    playUntil(200);
    review.review("a", new Review("seizure", 95.0, 112.0));
    review.review("b", FALSE);

    assertThat(reviewed()).extracting(BedReviewTest::origin).containsExactly(new Span(40, 190));
    assertThat(reviewed().get(0).seizures()).containsExactly(LabelledEvent.seizure(55, 17));
    assertThat(reviewed().get(0).falseAlarms()).isOne();
  }

  @Test
  void aReviewGivenDuringTheSeizureCoversAllOfIt() {
    playUntil(75);
    publish(Hubs.started("a", 70, 70));
    playUntil(80);
    review.review("a", new Review("seizure", 68.0, null));
    playUntil(100);
    publish(Hubs.ended("a", 28));
    playUntil(140);

    assertThat(reviewed().get(0).seizures()).containsExactly(LabelledEvent.seizure(58, 30));
  }

  @Test
  void marksAMissedSeizureOnlyWhereThereIsEeg() {
    playUntil(100);
    review.markMissed(new Span(80, 90));
    playUntil(200);

    assertThat(reviewed()).extracting(BedReviewTest::origin).containsExactly(new Span(20, 120));
    for (Span silly :
        List.of(new Span(190, 300), new Span(90, 80), new Span(-50, 5), new Span(900, 910))) {
      assertThatThrownBy(() -> review.markMissed(silly)).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void samplesQuietBackgroundButNoneThatRunsIntoAnAlarm() {
    for (int second = 1; second <= 1_000; second++) {
      playUntil(second);
      review.recorder().window(second, -1, 0);
      if (second == 630) {
        alarm("a", 630, 640);
        second = 642;
      }
    }
    review.review("a", FALSE);

    assertThat(reviewed())
        .extracting(BedReviewTest::origin)
        .containsExactly(new Span(0, 60), new Span(570, 670), new Span(759, 819));
  }

  @Test
  void leavesAnExcludedElectrodeOutOfWhatIsLearned() {
    publish(new News.ControlsChanged("normal", List.of("C4")));
    alarm("a", 10, 20);
    review.review("a", SEIZURE);

    assertThat(reviewed().get(0).read().layout().labels()).containsExactly("C3");
  }

  @Test
  void aSmallBudgetShortensHistoryAndClipsButCorruptsNeither() {
    stop();
    int bytesPerSecond = RATE_HZ * 2 * Float.BYTES;
    start(40L * bytesPerSecond);
    alarm("a", 100, 400);
    playUntil(500);
    review.review("a", SEIZURE);

    assertThat(review.recorder().held()).contains(new Span(460, 500));
    assertThat(origin(reviewed().get(0))).isEqualTo(new Span(65, 105));
    assertThat(store.account(0)).isZero();
  }

  @Test
  void historyGivesBackEverySampleInItsPlaceAndLostOnesAsNan() {
    stop();
    start(8_000);
    var random = new SplittableRandom(7);
    var lost = new HashSet<Long>();
    var lent = new ArrayList<Excerpt>();
    for (int round = 0; round < 2_000; round++) {
      for (int gap = random.nextInt(20) == 0 ? random.nextInt(250) : 0; gap > 0; gap--) {
        lost.add(next++);
      }
      feed(1 + random.nextInt(130));
      if (random.nextInt(30) == 0) {
        double now = (double) next / RATE_HZ;
        lent.add(review.recorder().recent(new Span(now - 5, now), now).orElseThrow());
      }
    }

    for (Excerpt eeg : lent) {
      var expected = new float[2 * (int) (eeg.endSample() - eeg.firstSample())];
      for (int i = 0; i < expected.length; i++) {
        long sample = eeg.firstSample() + i / 2;
        expected[i] = lost.contains(sample) ? Float.NaN : sample * (i % 2 == 0 ? 1 : -1);
      }
      assertThat(Arrays.equals(eeg.microvolts(eeg.firstSample(), eeg.endSample()), expected))
          .isTrue();
    }
  }

  @Test
  void deletesUnreviewedClipsAfterAWeekAndEarlierPatientsAfterAMonth() {
    alarm("unreviewed", 100, 110);
    alarm("reviewed", 300, 310);
    playUntil(400);
    review.review("reviewed", SEIZURE);
    PatientFolder patient = PatientFolder.present(state, "b");
    Instant now = Instant.now();

    patient.trim(now.plus(Duration.ofDays(6)), Long.MAX_VALUE);
    assertThat(patient.episodes()).hasSize(2);
    patient.trim(now.plus(Duration.ofDays(8)), Long.MAX_VALUE);
    assertThat(patient.episodes()).extracting(Episode::id).containsExactly("reviewed");

    patient.close(now);
    patient.expireEarlier(now.plus(Duration.ofDays(29)));
    assertThat(patient.earlier()).hasSize(1);
    patient.expireEarlier(now.plus(Duration.ofDays(31)));
    assertThat(patient.earlier()).isEmpty();
  }

  @Test
  void aFullBudgetCostsUnreviewedClipsFirst() {
    alarm("reviewed", 100, 110);
    alarm("unreviewed", 300, 310);
    playUntil(400);
    review.review("reviewed", SEIZURE);
    PatientFolder patient = PatientFolder.present(state, "b");

    patient.trim(Instant.now(), 100_000);

    assertThat(patient.episodes()).extracting(Episode::id).containsExactly("reviewed");
  }

  @Test
  void aClipThatCannotBeWrittenIsAStorageAlarm() throws IOException {
    Files.writeString(state.resolve("beds"), "in the way");
    alarm("a", 10, 20);

    Eventually.holds(
        () ->
            assertThat(faults)
                .extracting(event -> Fields.text(event, "cause"))
                .containsExactly("storage"));
  }
}
