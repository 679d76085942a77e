package org.ictus.internal.bedside.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.Hubs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private static final int RATE_HZ = 100;
  private static final StreamStart STREAM =
      new StreamStart("test", StreamLayout.of(RATE_HZ, List.of("C3")), List.of(), null);

  @TempDir Path folder;
  private final List<Event> events = new CopyOnWriteArrayList<>();
  private final AtomicReference<Instant> now =
      new AtomicReference<>(Instant.parse("2026-03-01T23:59:00Z"));
  private final AtomicLong freeBytes = new AtomicLong(Long.MAX_VALUE);

  @Test
  void annotatesAlarmsInTheStreamsOwnTime() {
    try (Recorder recorder = open(folder.resolve("a.bdf"), Mode.LIVE, freeBytes::get)) {
      recorder.streamStarted(STREAM, 1000);
      recorder.samples(seconds(10, 0));
      recorder.publish(Hubs.event(Hubs.started("a", 1003, 1007.5)));
      recorder.publish(Hubs.event(Hubs.ended("a", 6)));
      recorder.publish(Hubs.fault("b"));
    }

    assertThat(read("a.bdf").annotations())
        .contains(
            new Annotation(7.5, Double.NaN, "Ictus seizure alarm raised"),
            new Annotation(3, 6, "Ictus detected seizure"),
            new Annotation(10, Double.NaN, "Ictus technical alarm: no_signal"));
  }

  @Test
  void aNewPatientGetsANewFile() {
    try (Recorder recorder = open(folder.resolve("a.bdf"), Mode.LIVE, freeBytes::get)) {
      recorder.streamStarted(STREAM, 0);
      recorder.samples(seconds(3, 0));
      recorder.patientChanged();
      recorder.streamStarted(STREAM, 3);
      recorder.samples(seconds(2, 0));
    }

    assertThat(read("a.bdf").durationSeconds()).isEqualTo(3);
    assertThat(read("a_002.bdf").durationSeconds()).isEqualTo(2);
  }

  @Test
  void aFolderGetsAFileEachDayAndEachStart() {
    try (Recorder recorder = open(folder, Mode.LIVE, freeBytes::get)) {
      recorder.streamStarted(STREAM, 0);
      recorder.samples(seconds(3, 0));
      Background.until(() -> !files().isEmpty());
      now.set(Instant.parse("2026-03-02T00:00:00Z"));
      recorder.samples(seconds(2, 0));
    }
    try (Recorder recorder = open(folder, Mode.LIVE, freeBytes::get)) {
      recorder.streamStarted(STREAM, 0);
      recorder.samples(seconds(1, 0));
    }

    assertThat(files())
        .containsExactly(
            "ICU_1_20260301T235900.bdf",
            "ICU_1_20260302T000000.bdf",
            "ICU_1_20260302T000000_002.bdf");
    assertThat(files().stream().map(name -> read(name).durationSeconds()))
        .containsExactly(3.0, 2.0, 1.0);
  }

  @Test
  void keepsASignalThatSitsOnAHugeOffset() {
    try (Recorder recorder = open(folder.resolve("a.bdf"), Mode.LIVE, freeBytes::get)) {
      recorder.streamStarted(STREAM, 0);
      recorder.samples(seconds(1, 2_000_000));
    }

    var block = new SampleBlock();
    try (SignalReader reader = read("a.bdf").read()) {
      reader.read(block);
      assertThat(block.value(7, 0)).isCloseTo(2_000_007, within(0.1));
    }
  }

  @Test
  void refusesAFileThatExistsOrCannotBeMade() throws IOException {
    Path old = Files.writeString(folder.resolve("old.bdf"), "precious");

    assertThatThrownBy(() -> Recorder.open(old, "b", Mode.LIVE, events::add))
        .hasMessageContaining("never records over");
    assertThatThrownBy(() -> Recorder.open(old.resolve("a.bdf"), "b", Mode.LIVE, events::add))
        .isInstanceOf(BadInputException.class);
    assertThat(old).hasContent("precious");
  }

  @Test
  void warnsBeforeTheDiskFillsStopsShortOfItAndResumes() {
    var disk =
        new RecorderDisk(
            folder,
            freeBytes::get,
            clock(),
            new Announcer("b", Mode.LIVE, WallClock.SYSTEM, events::add));

    freeBytes.set(RecorderDisk.WARNING_BYTES - 1);
    disk.measure(STREAM.layout());
    assertThat(disk.mayWrite()).isTrue();
    assertThat(events)
        .singleElement()
        .satisfies(e -> assertThat(Fields.text(e, "message")).contains("499 MB left"));

    freeBytes.set(RecorderDisk.RESERVE_BYTES - 1);
    disk.measure(STREAM.layout());
    assertThat(disk.mayWrite()).isFalse();

    freeBytes.set(Long.MAX_VALUE);
    disk.measure(STREAM.layout());
    disk.wrote();
    assertThat(disk.mayWrite()).isTrue();
    assertThat(events.stream().map(e -> e.type().id() + " " + Fields.text(e, "cause")))
        .containsExactly(
            "technical.started storage",
            "technical.started storage",
            "technical.ended storage",
            "technical.ended storage");
  }

  @Test
  void aFailedWriteIsAnAlarmUntilANewFileCanBeMade() throws IOException {
    Path target = folder.resolve("sub");
    try (Recorder recorder = open(target, Mode.LIVE, freeBytes::get)) {
      Files.delete(target);
      Files.createFile(target);
      recorder.streamStarted(STREAM, 0);
      recorder.samples(seconds(1, 0));
      Background.until(() -> !events.isEmpty());

      Files.delete(target);
      now.updateAndGet(time -> time.plusSeconds(11));
      recorder.samples(seconds(2, 0));
    }

    assertThat(events)
        .extracting(Event::type)
        .containsExactly(EventType.TECHNICAL_STARTED, EventType.TECHNICAL_ENDED);
    assertThat(read("sub/ICU_1_20260301T235911.bdf").durationSeconds()).isEqualTo(2);
  }

  @Test
  void aSlowDiskHoldsBackAReplaysSourceButNeverItsWorkerAndLosesNothing() {
    var disk = new Semaphore(0);
    LongSupplier slow =
        () -> {
          disk.acquireUninterruptibly();
          return Long.MAX_VALUE;
        };
    try (Recorder recorder = open(folder.resolve("a.bdf"), Mode.REPLAY, slow)) {
      recorder.streamStarted(STREAM, 0);
      recorder.samples(seconds(60, 0));
      assertThat(recorder.hasRoomFor(RATE_HZ)).isFalse();

      disk.release(1000);
      Background.until(() -> recorder.hasRoomFor(RATE_HZ));
    }

    assertThat(read("a.bdf").durationSeconds()).isEqualTo(60);
    assertThat(events).isEmpty();
  }

  @Test
  void aHungDiskCostsALiveBedAGapAndAnAlarmButNoTime() {
    var disk = new Semaphore(0);
    LongSupplier hangs =
        () -> {
          disk.acquireUninterruptibly();
          return Long.MAX_VALUE;
        };
    try (Recorder recorder = open(folder.resolve("a.bdf"), Mode.LIVE, hangs)) {
      recorder.streamStarted(STREAM, 0);
      recorder.samples(seconds(35, 0));
      assertThat(events)
          .singleElement()
          .satisfies(e -> assertThat(Fields.text(e, "message")).contains("too slow"));

      disk.release(1000);
      Background.until(() -> !files().isEmpty());
      recorder.samples(seconds(1, 0));
    }

    assertThat(read("a.bdf").gaps()).containsExactly(new Gap(30, 5));
    assertThat(events).hasSize(2);
  }

  @Test
  void aReplayWaitsAndLosesNothing() {
    try (Recorder recorder = open(folder.resolve("a.bdf"), Mode.REPLAY, freeBytes::get)) {
      recorder.streamStarted(STREAM, 0);
      recorder.samples(seconds(600, 0));
    }

    assertThat(read("a.bdf").durationSeconds()).isEqualTo(600);
    assertThat(read("a.bdf").gaps()).isEmpty();
  }

  private Recorder open(Path target, Mode mode, LongSupplier free) {
    return Recorder.open(
        CaptureTarget.of(target, "ICU/1"), "ICU/1", mode, events::add, clock(), free);
  }

  private Clock clock() {
    InstantSource source = now::get;
    return source.withZone(ZoneOffset.UTC);
  }

  private static SampleBlock seconds(int length, double offset) {
    var block = new SampleBlock();
    block.wrap(
        IntStream.range(0, length * RATE_HZ).mapToDouble(n -> offset + n % 50).toArray(),
        0,
        1,
        length * RATE_HZ);
    return block;
  }

  private Recording read(String name) {
    return Recordings.open(folder.resolve(name), InputOverrides.NONE);
  }

  private List<String> files() {
    return Arrays.stream(folder.toFile().list()).sorted().toList();
  }
}
