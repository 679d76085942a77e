package org.ictus.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.Patterns;
import org.ictus.internal.testing.Shared;
import org.ictus.internal.testing.Spliced;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The shipped model over minutes. The EEG is synthetic or spliced, so these show sense, not
 * accuracy.
 */
class OverTimeTest {
  private static final Model MODEL = Models.resolve(Models.SCALP);

  private static Patient patient(int seconds) {
    return new Patient(1, 128, seconds, EdfBuilder.TEN_TWENTY);
  }

  private static DoubleUnaryOperator discharges(double hz, double microvolts) {
    return Patterns.train(Patterns.moments(hz, 0.05, 1), microvolts, Patterns.sharpWave(0.02, 0.4));
  }

  private static List<Episode> alarms(Patient patient) {
    return patient.episodes(MODEL).stream().filter(Episode::rang).toList();
  }

  @ParameterizedTest
  @CsvSource({"2.8, BILATERAL, 40", "3.5, RIGHT, 0"})
  void statusIsOneAlarmAtItsOwnRate(double hz, Focus.Side side, int onset) {
    ToDoubleFunction<String> field =
        side == Focus.Side.BILATERAL
            ? Patterns.generalised()
            : Patterns.around(side == Focus.Side.LEFT ? "T7" : "T8", 2);

    List<Episode> alarms =
        alarms(patient(onset + 760).add(onset, onset + 720, discharges(hz, 200), field));

    assertThat(alarms).hasSize(1);
    assertThat(alarms.get(0).raisedSeconds()).isBetween(onset + 0.0, onset + 30.0);
    assertThat(alarms.get(0).endSeconds()).isCloseTo(onset + 720, within(10.0));
    assertThat(alarms.get(0).focus().side()).isEqualTo(side);
    assertThat(alarms.get(0).focus().frequencyHz()).isCloseTo(hz, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"gpd3, BILATERAL", "lpd3, LEFT"})
  void theReportedStatusIsOneSeizure(String name, Focus.Side side) {
    List<Episode> alarms =
        alarms(Spliced.read(Shared.path("failing/status/synthetic-" + name + ".edf")).patient());

    assertThat(alarms).hasSize(1);
    assertThat(alarms.get(0).onsetSeconds()).isCloseTo(60, within(5.0));
    assertThat(alarms.get(0).durationSeconds()).isCloseTo(180, within(8.0));
    assertThat(alarms.get(0).focus().side()).isEqualTo(side);
    assertThat(alarms.get(0).focus().frequencyHz()).isCloseTo(3, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1.25, 30", "1.6, 30", "2.1, 30"})
  void steadyPeriodicDischargesDoNotRing(double hz, int onset) {
    Patient patient = patient(120).add(onset, 120, discharges(hz, 300), Patterns.around("T7", 2));

    assertThat(alarms(patient)).isEmpty();
    assertThat(alarms(patient.seizure(100, 120, Patient.spikeAndWave(3.5, 400)))).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 35, 45})
  void aLaterSeizureHasItsOwnOnset(int gapSeconds) {
    int second = 90 + gapSeconds;
    Patient patient =
        patient(second + 30)
            .seizure(40, 90, Patient.spikeAndWave(3, 200))
            .seizure(second, second + 30, Patient.spikeAndWave(3, 200));

    assertThat(alarms(patient).stream().mapToDouble(Episode::onsetSeconds).toArray())
        .containsExactly(new double[] {40, second}, within(4.0));
  }

  @Test
  void aLullDoesNotSplitASeizure() {
    Patient patient =
        patient(100)
            .seizure(40, 55, Patient.spikeAndWave(3, 200))
            .seizure(70, 100, Patient.spikeAndWave(3, 200));

    assertThat(alarms(patient))
        .singleElement()
        .satisfies(
            alarm -> {
              assertThat(alarm.raisedSeconds()).isBetween(40.0, 55.0);
              assertThat(alarm.endSeconds()).isCloseTo(100, within(4.0));
            });
  }

  @ParameterizedTest
  @CsvSource({"PN17, RIGHT", "PN05, LEFT"})
  void aSeizureAfterItsBaselineIsNotPutOnTheOtherSide(String person, Focus.Side side) {
    String start = "data/siena/sub-%s/sub-%s_rec-2_".formatted(person, person);
    Spliced joined =
        Spliced.read(Shared.path(start + "baseline_eeg.edf"))
            .then(Spliced.read(Shared.path(start + "ictal_eeg.edf")));

    assertThat(
            joined.patient().episodes(MODEL).stream().filter(episode -> episode.endSeconds() > 70))
        .isNotEmpty()
        .allMatch(
            episode ->
                episode.focus().side() == side || episode.focus().side() == Focus.Side.UNCLEAR);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h06", "sch21", "sch24", "sch27", "sch45"})
  void largeOrdinaryEegIsSilentFromTheStart(String person) throws IOException {
    try (Stream<Path> files = Files.list(Shared.path("data/moscow/sub-" + person))) {
      Patient patient =
          Spliced.read(
                  files.filter(file -> file.toString().endsWith(".edf")).findFirst().orElseThrow())
              .looped(150)
              .patient();

      assertThat(alarms(patient)).isEmpty();
      assertThat(alarms(patient.seizure(120, 150, Patient.spikeAndWave(3, 400)))).hasSize(1);
    }
  }
}
