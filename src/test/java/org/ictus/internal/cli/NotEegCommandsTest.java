package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.NotEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code monitor}, {@code check} and {@code detect} agree on what cannot be watched. */
class NotEegCommandsTest {
  @TempDir Path folder;

  @Test
  void allThreeNameACalibrationWave() {
    Path file = eegThen(NotEeg.wave(NotEeg::square, 3, 200), 20).write(folder.resolve("a.edf"));

    Cli monitor =
        Cli.run(
            "monitor",
            file,
            "--speed",
            "max",
            "--http",
            "off",
            "--json",
            "--state",
            folder.resolve("state"));
    Cli check = Cli.run("check", file);
    Cli detect = Cli.run("detect", file, "--out", folder.resolve("out"));

    assertThat(monitor.out())
        .contains("bad_signal", "repeats itself", "test signal")
        .doesNotContain("seizure.started", "technical.ended");
    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.out()).contains("repeats itself");
    assertThat(detect.out() + detect.err()).contains("0 seizure(s)", "repeats itself");
  }

  @Test
  void voltsAreNamedAsSuch() {
    var edf = new EdfBuilder(40);
    for (int channel = 0; channel < 2; channel++) {
      DoubleUnaryOperator eeg = EdfBuilder.alpha(channel);
      edf.signal(
          "C" + (3 + channel), "uV", 256, -0.001, 0.001, time -> 1e-6 * eeg.applyAsDouble(time));
    }

    Cli check = Cli.run("check", edf.write(folder.resolve("a.edf")), "--unit", "uV");

    assertThat(check.exitCode()).isNotZero();
    assertThat(check.out() + check.err()).contains("volts labelled as microvolts", "--unit V");
  }

  @Test
  void checkFailsGapsThatAreShortButLeaveLittleToScore() {
    EdfBuilder edf = eegThen((channel, time) -> 0, 60);
    for (int at = 5; at < 60; at += 5) {
      edf.pause(at, 0.2);
    }

    Cli check = Cli.run("check", edf.write(folder.resolve("a.edf")));

    assertThat(check.exitCode()).isEqualTo(1);
    assertThat(check.out()).contains("Gaps leave only");
  }

  private static EdfBuilder eegThen(NotEeg.Shape shape, double fromSeconds) {
    var edf = new EdfBuilder(60);
    for (int c = 0; c < 2; c++) {
      int channel = c;
      edf.signal(
          c == 0 ? "C3-P3" : "C4-P4",
          256,
          t -> t < fromSeconds ? 3 * EdfBuilder.background(channel, t) : shape.at(channel, t));
    }
    return edf;
  }
}
