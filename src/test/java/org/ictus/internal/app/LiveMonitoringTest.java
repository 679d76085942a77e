package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.Pacer;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.Received;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.lsl.Outlet;
import org.ictus.internal.device.lsl.StreamInfo;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Fields;
import org.ictus.internal.testing.Loopback;
import org.ictus.internal.testing.PseudoTerminal;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator and a bed, joined by real liblsl or a real pseudo-terminal. */
class LiveMonitoringTest {
  private static final String ONSET =
      "data/chbmit-onset/sub-chb01/sub-chb01_rec-chb01r03_from-2926_eeg.edf";
  private static final String LEAD_IN =
      "data/chbmit-leadin/sub-chb01/sub-chb01_rec-chb01r03_from-2986_eeg.edf";
  private static final String BONN = "data/bonn/S/S001.txt";
  private static final String SYNTHETIC = "replay-recordings/synthetic-seizure_eeg.bdf";

  /** Stamps size an LSL stream's gaps, so speed cannot invent any; on a port it shortens pauses. */
  private static final int SPEED = 20;

  @TempDir Path folder;

  @Execution(CONCURRENT)
  @ParameterizedTest
  @CsvSource({
    "lsl, bonn, " + BONN,
    "lsl, scalp, " + ONSET,
    "lsl, scalp, " + LEAD_IN,
    "openbci-cyton, scalp, " + ONSET,
    "openeeg-p2, scalp, " + LEAD_IN,
    "serial-text, bonn, " + BONN,
  })
  void aSeizureRaisesTheAlarmsThatItsFileDoesAndSoDoesItsRecording(
      String profile, String modelName, String data) {
    Path file = Shared.path(data);
    Model model = Models.resolve(modelName);
    StreamLayout layout = Recordings.open(file, InputOverrides.NONE).layout();
    List<String> sent =
        profile.equals("openeeg-p2") ? Profiles.resolve(profile).electrodes() : layout.labels();
    List<String> sameChannels =
        layout.labels().stream()
            .map(l -> sent.stream().anyMatch(l::equalsIgnoreCase) ? l : "-")
            .toList();
    LiveBed fromFile = LiveBed.replay(file, new InputOverrides(null, null, sameChannels), model);
    Path recording = folder.resolve("live.bdf");

    LiveBed live;
    try (var link = new Link(profile);
        LiveBed bed =
            link.watch(new InputOverrides(layout.rateHz(), null, sent), model, recording)) {
      assertThat(link.simulate(file).exitCode()).isZero();
      Background.until(
          () -> bed.status().samples() + bed.status().samplesLost() >= fromFile.status().samples());
      live = bed;
    }

    assertThat(live.status().samples()).isEqualTo(fromFile.status().samples());
    assertThat(live.status().samplesLost()).isZero();
    assertThat(live.raisedSeconds())
        .isNotEmpty()
        .containsExactly(
            fromFile.raisedSeconds(), within(model.conditioning().hopSeconds() + 0.001));
    assertThat(LiveBed.replay(recording, InputOverrides.NONE, model).raisedSeconds())
        .containsExactly(live.raisedSeconds());
  }

  @Execution(CONCURRENT)
  @ParameterizedTest
  @ValueSource(strings = {"lsl", "openbci-cyton", "openbci-daisy"})
  void injectedFaultsAreCountedAndReplayAlike(String profile) {
    Path file =
        new EdfBuilder(30)
            .signals(250, List.of("C3-P3", "C4-P4"))
            .write(folder.resolve("calm.edf"));
    Path recording = folder.resolve("live.bdf");
    Model model = Models.resolve(Models.BONN);
    int rateHz = profile.equals("openbci-daisy") ? 125 : 250;

    LiveBed live;
    try (var link = new Link(profile);
        LiveBed bed =
            link.watch(
                new InputOverrides(null, null, List.of("C3-P3", "C4-P4")), model, recording)) {
      link.simulate(file, "--dropout", "8-8.8", "--flat", "c4-p4@20-", "--noise", "5");
      Background.until(() -> bed.status().samples() + bed.status().samplesLost() >= 30L * rateHz);
      live = bed;
    }
    LiveBed replayed = LiveBed.replay(recording, InputOverrides.NONE, model);

    for (LiveBed bed : List.of(live, replayed)) {
      assertThat(bed.status().samplesLost()).isEqualTo(rateHz * 8L / 10);
      assertThat(bed.events(EventType.STATE_CHANGED))
          .anySatisfy(
              event ->
                  assertThat(Fields.texts(event, "unusable_channels")).containsExactly("C4-P4"));
    }
    assertThat(replayed.status().windows())
        .isGreaterThan(replayed.status().blindWindows())
        .isEqualTo(live.status().windows());
  }

  @Execution(CONCURRENT)
  @Test
  void nanInfinityRailsAndAPopAreNeverASeizure() throws Exception {
    Loopback.require();
    String name = Loopback.uniqueName();
    Path profile =
        Files.writeString(folder.resolve("p.yaml"), "version: 1\nrails_microvolts: [-5000, 5000]");
    Source source =
        Sources.open(
            List.of("lsl:" + name), Profiles.resolve(profile.toString()), InputOverrides.NONE, 1);
    List<String> labels = List.of("F3-C3", "F4-C4", "C3-P3", "C4-P4", "P3-O1");
    List<double[]> healthy;
    try (var file =
        new Received(
            Sources.open(
                List.of(Shared.path("data/bonn/Z/Z001.txt").toString()),
                null,
                InputOverrides.NONE,
                1e6))) {
      healthy = file.awaitEnd().samples();
    }

    try (var outlet =
            new Outlet(
                name,
                "EEG",
                173.61,
                StreamInfo.Format.FLOAT32,
                name,
                labels.stream().map(l -> Map.of("label", l)).toList());
        var bed = new LiveBed(source, Models.resolve(Models.BONN), null)) {
      Background.until(outlet::hasConsumers);
      var pacer = new Pacer(173.61, SPEED);
      for (int n = 0; n < healthy.size(); n++) {
        int sample = n;
        double[] values =
            IntStream.range(0, 5)
                .mapToDouble(c -> healthy.get((sample + 500 * c) % healthy.size())[0])
                .toArray();
        values[4] += n >= 1000 ? 2000 : 0;
        if (n >= 1000 && n < 2000) {
          values[1] = Double.NaN;
          values[2] = Double.POSITIVE_INFINITY;
          values[3] = Math.min(5000, 5000 + values[3]);
        }
        pacer.awaitSamples(n);
        outlet.push(values, new double[] {1 + n / 173.61}, 1);
      }
      Background.until(() -> bed.status().signalSeconds() > 23);

      assertThat(bed.raisedSeconds()).isEmpty();
      assertThat(bed.status().windows() - bed.status().blindWindows())
          .as("scored windows")
          .isGreaterThan(30);
      assertThat(bed.events(EventType.STATE_CHANGED))
          .extracting(e -> Fields.text(e, "state"))
          .containsSubsequence("degraded", "monitoring");
      assertThat(
              bed.events(EventType.STATE_CHANGED).stream()
                  .flatMap(e -> Fields.texts(e, "unusable_channels").stream())
                  .distinct())
          .containsExactlyInAnyOrderElementsOf(labels.subList(1, 5));
    }
  }

  @Execution(CONCURRENT)
  @ParameterizedTest
  @CsvSource({"openeeg-p2, 2", "openbci-cyton, 0.5", "openeeg-p2, 0.02", "lsl, 0.78"})
  void aSenderOffItsRateBlindsTheBed(String profile, double speed) {
    Path calm =
        new EdfBuilder(200)
            .signals(256, List.of("C3-P3", "C4-P4"))
            .write(folder.resolve("calm.edf"));
    var named = new InputOverrides(null, null, List.of("C3-P3", "C4-P4"));

    try (var link = new Link(profile);
        LiveBed bed = link.watch(named, Models.resolve(Models.SCALP), null);
        var sender = new Background<>(() -> link.simulateAt(speed, calm))) {
      Background.until(() -> bed.causes().contains("wrong_rate"));

      bed.awaitState(BedState.BLIND);
    }
  }

  @Execution(CONCURRENT)
  @Test
  void aKilledSenderIsAnAlarmAndItsReturnEndsIt() throws Exception {
    String to = "lsl:" + Loopback.uniqueName();
    ProcessBuilder sender =
        Loopback.confine(Cli.process("simulate", SYNTHETIC, "--to", to, "--loop", "--speed", 5))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (var bed =
        new LiveBed(
            Sources.open(List.of(to), null, InputOverrides.NONE, 1),
            Models.resolve(Models.BONN),
            null)) {
      for (int round = 1; round <= 2; round++) {
        bed.awaitState(BedState.BLIND);
        Background.until(
            () ->
                bed.noSignal(EventType.TECHNICAL_STARTED)
                    > bed.noSignal(EventType.TECHNICAL_ENDED));
        long windows = bed.status().windows();
        Process process = sender.start();
        try {
          Background.until(() -> bed.status().windows() > windows);
        } finally {
          process.destroyForcibly().waitFor();
        }
      }

      assertThat(bed.noSignal(EventType.TECHNICAL_ENDED)).isGreaterThanOrEqualTo(2);
      assertThat(Fields.text(bed.events(EventType.TECHNICAL_STARTED).get(0), "message"))
          .contains("No LSL stream is named");
      assertThat(bed.events(EventType.STREAM_STARTED)).hasSize(1);
      assertThat(bed.status().samplesLost()).isPositive();
    }
  }

  @Execution(CONCURRENT)
  @Test
  void aRecordingOutlivesAKilledMonitor() throws Exception {
    Path file = folder.resolve("killed.bdf");
    Process monitor =
        Cli.process(
                "monitor",
                SYNTHETIC,
                "--model",
                "bonn",
                "--http",
                "off",
                "--speed",
                4,
                "--state",
                folder,
                "--record",
                file)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Background.until(() -> Files.exists(file) && Files.size(file) > 30_000);
    } finally {
      monitor.destroyForcibly().waitFor();
    }

    assertThat(Recordings.open(file, InputOverrides.NONE).durationSeconds())
        .isGreaterThanOrEqualTo(3);
  }

  /** An LSL stream's name, or a cable for the profile's board. */
  private final class Link implements AutoCloseable {
    private final String profile;
    private final String name = Loopback.uniqueName();
    private final PseudoTerminal cable;

    Link(String profile) {
      this.profile = profile;
      if (profile.equals("lsl")) {
        Loopback.require();
      }
      cable = profile.equals("lsl") ? null : new PseudoTerminal(folder);
    }

    LiveBed watch(InputOverrides overrides, Model model, Path recording) {
      String from = cable == null ? "lsl:" + name : "serial:" + cable.host();
      return new LiveBed(
          Sources.open(List.of(from), Profiles.resolve(profile), overrides, 1), model, recording);
    }

    Cli simulate(Path file, String... faults) {
      return simulateAt(SPEED, file, faults);
    }

    Cli simulateAt(double speed, Path file, String... faults) {
      String to = cable == null ? "lsl:" + name : "serial:" + cable.board();
      Stream<Object> command =
          Stream.of("simulate", file, "--to", to, "--profile", profile, "--speed", speed);
      return Cli.run(Stream.concat(command, Stream.of(faults)).toArray());
    }

    @Override
    public void close() {
      if (cable != null) {
        cable.close();
      }
    }
  }
}
