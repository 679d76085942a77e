package org.ictus.internal.device.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.Pacer;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.Received;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.lsl.StreamInfo.Format;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Loopback;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real liblsl, on loopback. */
class LslSourceTest {
  private static final List<Map<String, String>> C3 =
      List.of(Map.of("label", "C3", "unit", "microvolts"));

  private final String name = Loopback.uniqueName();

  @BeforeAll
  static void confine() {
    Loopback.require();
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void readsEachChannelInItsOwnUnitAndLeavesOutWhatIsNotEeg() {
    var channels =
        List.of(
            Map.of("label", "Fp1", "unit", "µV"),
            Map.of("name", "Fp2", "unit", "volts"),
            Map.of("label", "ECG", "unit", "mV"),
            Map.of("label", "Cz", "unit", "-3"));
    try (Outlet outlet = outlet(Format.DOUBLE64, "a", channels);
        Received received = receive(name, null)) {
      send(outlet, 1.5, 2e-5, 9, Double.NaN);

      assertThat(received.awaitSamples(1).get(0))
          .containsExactly(new double[] {1.5, 20, Double.NaN}, within(1e-9));
      assertThat(received.starts().get(0).layout())
          .isEqualTo(StreamLayout.of(500, List.of("Fp1", "Fp2", "Cz")));
      assertThat(received.starts().get(0).notes()).containsExactly("Left out, as not EEG: ECG.");
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @ParameterizedTest
  @ValueSource(strings = {"INT16", "INT32"})
  void theProfileFillsWhatAnIntegerStreamLeavesOut(Format format, @TempDir Path folder)
      throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("p.yaml"),
            "version: 1\nelectrodes: [O1, O2]\nmicrovolts_per_count: 0.5");
    try (Outlet outlet = outlet(format, "a", List.of(Map.of(), Map.of()));
        Received received = receive(name, Profiles.resolve(profile.toString()))) {
      send(outlet, -32_768, 101);

      assertThat(received.awaitSamples(1).get(0)).containsExactly(-16_384, 50.5);
      assertThat(received.starts().get(0).layout().labels()).containsExactly("O1", "O2");
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void countsAreScaledByTheirChannelsFactor() {
    var channels =
        List.of(
            Map.of("label", "C3", "unit", "microvolts", "scaling_factor", "0.100000"),
            Map.of("label", "C4", "unit", "mV", "scaling_factor", "0,0005"),
            Map.of("label", "Cz", "scaling_factor", "2"));
    try (Outlet outlet = outlet(Format.INT16, "a", channels);
        Received received = receive(name, null)) {
      send(outlet, 100, 100, 100);

      assertThat(received.awaitSamples(1).get(0))
          .containsExactly(new double[] {10, 50, 200}, within(1e-9));
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @ParameterizedTest
  @CsvSource({"3, 3", "-1e9, 0"})
  void aStreamStartsWhenItsFirstSampleWasTakenIfItsStampsAreByLslsClock(double stampAge, long age) {
    try (Outlet outlet = outlet(Format.FLOAT32, "a", C3);
        Received received = receive(name, null)) {
      Background.until(outlet::hasConsumers);
      Instant before = Instant.now();
      outlet.push(new double[1], new double[] {Liblsl.clockSeconds() - stampAge}, 1);
      received.awaitSamples(1);

      assertThat(received.starts().get(0).startAt())
          .isBetween(before.minusSeconds(age).minusMillis(50), Instant.now().minusSeconds(age));
      assertThat(received.starts().get(0).sender()).startsWith("source id 'a' on ");
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void aSenderThatIsSlowToDescribeItselfIsWaitedFor() throws Exception {
    Process sender =
        Loopback.confine(
                Cli.process(
                    "simulate",
                    "replay-recordings/synthetic-seizure_eeg.bdf",
                    "--to",
                    "lsl:" + name))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Background.until(
          () -> {
            try (Discovery found = Discovery.search()) {
              return found.streams().stream().anyMatch(s -> s.name().equals(name));
            }
          });
      try (Discovery found = Discovery.search()) {
        StreamInfo stream =
            found.streams().stream().filter(s -> s.name().equals(name)).findAny().orElseThrow();
        signal(sender, "STOP");
        try (var inlet = new Inlet(stream, found.handle(stream));
            var described = new Background<>(inlet::inputs)) {
          Thread.sleep(1200);
          signal(sender, "CONT");

          assertThat(described.join().get(0).label()).isEqualTo("Fp1-F7");
        }
      }
    } finally {
      sender.destroyForcibly().waitFor();
    }
  }

  private static void signal(Process to, String signal) throws IOException, InterruptedException {
    assertThat(new ProcessBuilder("sh", "-c", "kill -" + signal + " " + to.pid()).start().waitFor())
        .isZero();
  }

  @Test
  void theSameSourceIdOnAnotherComputerIsAnotherSender() {
    var here =
        new StreamInfo("obci_eeg1", "EEG", 8, 250, Format.FLOAT32, "openbcigui", "bed-1", "u");
    var there =
        new StreamInfo("obci_eeg1", "EEG", 8, 250, Format.FLOAT32, "openbcigui", "bed-2", "u");

    assertThat(here.sender()).isNotEqualTo(there.sender());
    assertThat(List.of(here, there))
        .filteredOn(s -> s.answersTo("obci_eeg1@bed-2"))
        .containsExactly(there);
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void refusesWhatItCannotRead() {
    try (var markers = new Outlet(name + "-markers", "Markers", 0, Format.STRING, "m", C3);
        var irregular = new Outlet(name + "-irregular", "EEG", 0, Format.FLOAT32, "i", C3);
        var counts =
            new Outlet(
                name + "-counts",
                "EEG",
                500,
                Format.INT16,
                "c",
                List.of(Map.of("label", "C3", "unit", "counts")));
        Received fromMarkers = receive(name + "-markers", null);
        Received fromIrregular = receive(name + "-irregular", null);
        Received fromCounts = receive(name + "-counts", null)) {
      assertRefused(fromMarkers, name + "-markers", "marker or irregular");
      assertRefused(fromIrregular, name + "-irregular", "marker or irregular");
      assertRefused(fromCounts, "channel C3", "'counts'", "--unit");
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void refusesTwoStreamsOfOneNameButTakesEitherByItsSourceId() {
    try (Outlet first = outlet(Format.FLOAT32, name + "-left", C3);
        Outlet second = outlet(Format.FLOAT32, name + "-right", C3);
        Received byName = receive(name, null);
        Received byId = receive(name + "-right", null)) {
      assertRefused(byName, "-left'", "-right'");
      send(second, 7);

      assertThat(byId.awaitSamples(1).get(0)).containsExactly(7);
      assertThat(first.hasConsumers()).isFalse();
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void waitsForAnAbsentSenderAndTakesItBackAsTheSameStream() {
    try (Received received = receive(name, null)) {
      received.awaitTrouble("No LSL stream is named '" + name);
      try (Outlet outlet = outlet(Format.FLOAT32, "a", C3)) {
        send(outlet, 1);
        received.awaitTrouble("sends no samples");
      }
      try (Outlet outlet = outlet(Format.FLOAT32, "a", C3)) {
        send(outlet, 2);
        Background.until(() -> received.samples().stream().anyMatch(sample -> sample[0] == 2));
      }

      assertThat(received.starts()).hasSize(1);
      // It was away for the length of a search, at the least.
      assertThat(received.gaps().values().stream().mapToLong(lost -> lost).sum())
          .isGreaterThan(400);
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @ParameterizedTest
  @CsvSource({"b, C3, now source id 'b'", "a, C4, now has 1 channels (C4)"})
  void aSenderWithAnotherIdOrLayoutWaitsToBeAdopted(String sourceId, String label, String change) {
    Source source = Sources.open(List.of("lsl:" + name), null, InputOverrides.NONE, 1);
    try (var received = new Received(source)) {
      try (Outlet outlet = outlet(Format.FLOAT32, "a", C3)) {
        source.adoptSender(); // Used up by this sender, and so no leave for the next.
        send(outlet, 1);
        received.awaitSamples(1);
      }
      try (Outlet outlet = outlet(Format.FLOAT32, sourceId, List.of(Map.of("label", label)))) {
        assertThat(received.awaitTrouble("another patient")).contains(change);
        assertThat(outlet.hasConsumers()).isFalse();

        source.adoptSender();
        send(outlet, 2);
        Background.until(() -> received.starts().size() == 2);
      }
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void measuresTheRealRateAndCountsOnlyRealLoss() throws InterruptedException {
    try (Outlet outlet = outlet(Format.FLOAT32, "a", C3);
        Received received = receive(name, null)) {
      Background.until(outlet::hasConsumers);
      var pacer = new Pacer(500, 10);
      for (int from = 0; from < 7500; from += 50) {
        pacer.awaitSamples(from);
        double clockStep = from >= 5000 ? -2 : 0;
        double[] stamps =
            IntStream.range(from, from + 50)
                .filter(n -> n != 1010)
                .mapToDouble(n -> 100 + n / 499.83 + clockStep)
                .toArray();
        outlet.push(new double[stamps.length], stamps, stamps.length);
      }
      received.awaitSamples(7499);

      assertThat(received.gaps()).isEqualTo(Map.of(1010L, 1L));
      assertThat(received.clockSteps())
          .singleElement()
          .satisfies(step -> assertThat(step).isCloseTo(-2, within(0.01)));
      assertThat(received.measuredRateHz()).isCloseTo(499.83, within(0.005));
    }
  }

  @Execution(ExecutionMode.CONCURRENT)
  @Test
  void withoutTheLibraryItNamesTheInstaller(@TempDir Path home) {
    assertThatThrownBy(() -> Liblsl.load(home.resolve("liblsl.so").toString(), home))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("ICTUS_LIBLSL", home + "/scripts/install-liblsl");
  }

  private Outlet outlet(Format format, String sourceId, List<Map<String, String>> channels) {
    return new Outlet(name, "EEG", 500, format, sourceId, channels);
  }

  private static Received receive(String stream, Profile profile) {
    return new Received(Sources.open(List.of("lsl:" + stream), profile, InputOverrides.NONE, 1));
  }

  private static void send(Outlet outlet, double... sample) {
    Background.until(outlet::hasConsumers);
    outlet.push(sample, new double[] {Liblsl.clockSeconds()}, 1);
  }

  private static void assertRefused(Received received, String... parts) {
    assertThatThrownBy(received::awaitEnd)
        .cause()
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }
}
