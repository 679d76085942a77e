package org.ictus.internal.stay.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each sample's value is its own index, so any EEG shows where it came from. */
class ArchiveTest {
  private static final int RATE_HZ = 20;
  private static final StreamLayout LAYOUT = StreamLayout.of(RATE_HZ, List.of("C3", "C4"));
  private static final double START = Period.seconds(Instant.parse("2026-03-28T23:59:30.250Z"));
  private static final Retention AMPLE = new Retention(Duration.ofDays(3), Retention.UNLIMITED, 0);
  @TempDir Path state;
  private final ManualClock clock = new ManualClock(Instant.now());
  private final List<Event> events = new CopyOnWriteArrayList<>();
  private Archive archive;
  private Archive.Turn turn;
  private StayStore store;
  private StayWriter writer;
  private Archive.Chore beforeStoring = () -> {};
  private long next;

  private void start(Retention retention) {
    var alarm = new Announcer("b", Mode.LIVE, clock, events::add).alarm(Cause.STORAGE);
    archive = new Archive(state, new Volume(1L << 40, () -> 1L << 39), retention, 1, alarm, clock);
    turn =
        archive.join(
            () -> {
              beforeStoring.run();
              writer.store();
            });
    store = new StayStore(state, List.of("."));
    writer = new StayWriter(store, archive, turn);
    writer.begin(new Timeline("first", LAYOUT, START, 0), stream -> span -> {});
    archive.start(pause -> {});
  }

  @AfterEach
  void stop() {
    archive.close();
  }

  private void feed(int gap, int samples) {
    next += gap;
    var values = new double[2 * samples];
    Arrays.setAll(values, i -> (next + i / 2) * (i % 2 == 0 ? 1 : -1));
    writer.add(Signals.block(values, 2, 0, samples, gap), List.of());
    next += samples;
  }

  private void playUntil(int seconds) {
    while (next < (long) seconds * RATE_HZ) {
      if (!writer.hasRoomFor(RATE_HZ)) {
        turn.await(() -> {});
      }
      feed(0, RATE_HZ);
      writer.score((double) next / RATE_HZ, (double) next / RATE_HZ, 1, 1);
    }
    turn.await(() -> {});
  }

  private static Period during(double fromSeconds, double toSeconds) {
    return new Period(START + fromSeconds, START + toSeconds);
  }

  private StayStore reopened() {
    return StayStore.load(state, List.of("."), Map.of());
  }

  private List<Path> segments() throws IOException {
    try (Stream<Path> files = Files.walk(state)) {
      return files.filter(file -> file.toString().endsWith(".bdf")).sorted().toList();
    }
  }

  private static void assertHolds(Kept kept, int fromSeconds, int toSeconds) {
    float[] samples = kept.eeg(during(fromSeconds, toSeconds)).orElseThrow().microvolts(0);
    var expected = new float[(toSeconds - fromSeconds) * RATE_HZ];
    IntStream.range(0, expected.length)
        .forEach(i -> expected[i] = (float) fromSeconds * RATE_HZ + i);
    assertThat(samples).containsExactly(expected);
  }

  @Test
  void givesBackEverySampleInItsPlaceAndLostOnesAsNanFromMemoryAndFromDisk() {
    start(new Retention(Duration.ofMinutes(10), Retention.UNLIMITED, 0));
    var random = new SplittableRandom(7);
    var present = new BitSet();
    for (int round = 0; round < 1_500; round++) {
      int longest = random.nextInt(10) == 0 ? 1_000 : 30;
      int gap = round > 0 && random.nextInt(10) == 0 ? random.nextInt(longest) : 0;
      int samples = 1 + random.nextInt(45);
      feed(gap, samples);
      present.set((int) next - samples, (int) next);
      if (round % 50 == 0) {
        turn.await(() -> {});
      }
    }
    var expected = new float[(int) next];
    IntStream.range(0, expected.length).forEach(i -> expected[i] = present.get(i) ? -i : Float.NaN);
    Period all = during(0, (double) next / RATE_HZ);

    float[] live = store.eeg(all).orElseThrow().microvolts(1);
    writer.end();
    turn.await(() -> {});

    for (float[] read : List.of(live, reopened().eeg(all).orElseThrow().microvolts(1))) {
      assertThat(read).hasSameSizeAs(expected);
      assertThat(
              IntStream.range(0, read.length)
                  .filter(
                      i ->
                          read[i] != expected[i]
                              && !(Float.isNaN(read[i]) && Float.isNaN(expected[i]))))
          .isEmpty();
    }
    assertThat(events).isEmpty();
  }

  @Test
  void aSegmentIsAnOrdinaryRecordingThatBeginsAtItsTime() throws IOException {
    start(AMPLE);
    playUntil(40);

    Recording segment = Recordings.open(segments().get(0), InputOverrides.NONE);

    assertThat(segment.durationSeconds()).isEqualTo(40);
    assertThat(segment.start())
        .isEqualTo(LocalDateTime.ofInstant(Period.instant(START), ZoneId.systemDefault()));
    assertThat(segment.notes()).noneMatch(note -> note.contains("record"));
  }

  @Test
  void aCrashLosesOnlyWhatCameSinceTheBedsLastTurnAndATornRecord() throws IOException {
    start(AMPLE);
    playUntil(100);
    feed(0, 3 * RATE_HZ);
    Files.write(segments().get(0), new byte[77], StandardOpenOption.APPEND);

    StayStore after = reopened();
    after.mend();

    assertThat(after.period()).contains(during(0, 100));
    assertHolds(after, 0, 100);
    assertThat(new Stay(Admission.unnamed("b"), after).watched(during(0, 200)))
        .containsExactly(during(0, 100));
    assertThat(Recordings.open(segments().get(0), InputOverrides.NONE).notes())
        .noneMatch(note -> note.contains("record"));
  }

  @Test
  void theRoundsStoreABedWithinFiveSeconds() {
    start(AMPLE);
    feed(0, 3 * RATE_HZ);

    for (int second = 0; second < 4; second++) {
      clock.advanceSeconds(1);
      archive.join(() -> {}).await(() -> {});
    }

    assertHolds(reopened(), 0, 3);
  }

  @Test
  void aHungDiskIsAnAlarmAndHoldsUpNeitherTheBedNorItsLiveEeg() throws InterruptedException {
    var entered = new CountDownLatch(1);
    var mended = new Semaphore(0);
    beforeStoring =
        () -> {
          entered.countDown();
          mended.acquireUninterruptibly();
        };
    start(AMPLE);
    turn.hurry();
    entered.await();

    for (int second = 0; second < 700; second++) {
      feed(0, RATE_HZ);
    }
    assertThat(writer.hasRoomFor(RATE_HZ)).as("a replay waits for a slow disk").isFalse();
    clock.advanceSeconds(7);

    assertThat(events).extracting(Event::type).containsExactly(EventType.TECHNICAL_STARTED);
    assertThat(writer.hasRoomFor(RATE_HZ)).as("but not for a hung one").isTrue();
    assertHolds(store, 690, 700);
    mended.release(Integer.MAX_VALUE / 2);
    turn.await(() -> {});
    assertHolds(reopened(), 100, 700);
  }

  @Test
  void whatCouldNotBeWrittenIsWrittenOnceItCanBeAndTheAlarmEnds() throws IOException {
    start(AMPLE);
    Path obstacle = Files.writeString(state.resolve("eeg"), "in the way");
    playUntil(30);
    assertThat(events).extracting(Event::type).containsExactly(EventType.TECHNICAL_STARTED);

    Files.delete(obstacle);
    playUntil(40);

    assertHolds(reopened(), 0, 40);
    Eventually.holds(
        () -> {
          clock.advanceSeconds(1);
          assertThat(events).extracting(Event::type).endsWith(EventType.TECHNICAL_ENDED);
        });
  }
}
