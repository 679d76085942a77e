package org.ictus.internal.bedside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.PastStay;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.StayFolder;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.ManualClock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Retention over a whole state folder, starting from one that the released build wrote. */
class HousekeepingTest {
  private static final Path RELEASED = Path.of("src/test/resources/compatibility/released");
  private static final String BED = "ICU-4";
  private static final Instant DISCHARGED = Instant.parse("2026-12-27T01:00:00Z");

  @TempDir Path scratch;
  private final ManualClock clock = new ManualClock(DISCHARGED);
  private Path state;
  private StayFolder earlier;

  @BeforeEach
  void dischargeTheReleasedPatient() throws IOException {
    state = scratch.resolve("state");
    Path fixture = RELEASED.resolve("state");
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.toList()) {
        Files.copy(file, state.resolve(fixture.relativize(file)));
      }
    }
    earlier = StayFolder.present(state, BED).setAside(DISCHARGED);
  }

  private void sweep() throws IOException {
    new Housekeeping(
            state,
            new Retention(Retention.DEFAULT_KEEP, Retention.DEFAULT_BYTES_PER_BED),
            clock,
            List.of())
        .run(() -> {});
  }

  private List<Path> clips() {
    return Folders.children(earlier.path()).stream()
        .filter(file -> file.toString().endsWith(".clip"))
        .toList();
  }

  private double keptSeconds() {
    return Period.total(PastStay.open(state, BED).kept().eegPeriods());
  }

  @Test
  void anEarlierPatientsClipsAreConvertedThenThinnedAndAtLastDeleted() throws IOException {
    List<Mark> asRead = PastStay.open(state, BED).marks();
    assertThat(clips()).as("reading changes nothing").hasSize(4);

    sweep();
    assertThat(clips()).isEmpty();
    assertThat(PastStay.open(state, BED).marks()).isEqualTo(asRead);
    assertThat(keptSeconds()).isCloseTo(213.586, within(0.01));

    clock.advance(Duration.ofDays(8));
    sweep();
    assertThat(keptSeconds())
        .as("two reviewed plays, and the 3 s of the third in a reviewed clip")
        .isCloseTo(153, within(0.01));

    clock.advance(Duration.ofDays(23));
    sweep();
    assertThat(earlier.path()).doesNotExist();
  }

  @Test
  void aDamagedClipIsLeftAsItIsAndCostsNoOther() throws IOException {
    Path damaged = earlier.path().resolve("e92923a3-6a10-4cb2-b4b8-407ed72a92b5.clip");
    Files.write(damaged, Arrays.copyOf(Files.readAllBytes(damaged), 20_000));

    sweep();
    sweep();

    assertThat(clips()).containsExactly(damaged);
    assertThat(keptSeconds()).isCloseTo(150, within(0.01));
  }

  @Test
  void keepZeroLeavesOnlyTheEegAroundAnAlarm() {
    Path calm =
        new EdfBuilder(200)
            .signals(256, List.of("F7-T7", "F8-T8"))
            .write(scratch.resolve("calm.edf"));
    Path fresh = scratch.resolve("fresh");

    Cli.run(
        "monitor",
        RELEASED.resolve("synthetic-seizure_eeg.bdf"),
        calm,
        "--model",
        RELEASED.resolve("scalp.model"),
        "--speed",
        "max",
        "--http",
        "off",
        "--state",
        fresh,
        "--keep",
        "0");

    PastStay stay = PastStay.open(fresh, "bed-1");
    List<Timeline> files = stay.kept().streams();
    assertThat(files).hasSize(2);
    assertThat(stay.kept().eegPeriods()).containsExactly(stay.kept().period(files.get(0)));
  }
}
