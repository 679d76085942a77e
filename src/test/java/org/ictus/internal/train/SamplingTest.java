package org.ictus.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.scoring.trial.Tally;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.testing.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplingTest {
  private static final List<String> CHANNELS = List.of("C3-P3", "C4-P4");

  @TempDir Path folder;

  @Test
  void tooMuchEegIsSampledWithinTheBudgetKeepingSeizuresAndEveryPerson() {
    new Patient(1, 100, 3600, CHANNELS)
        .seizure(3000, 3030, Patient.spikeAndWave(3, 200))
        .write(folder, "sub-long");
    new Patient(2, 100, 60, CHANNELS).write(folder, "sub-short");
    List<LabelledRecording> recordings =
        DataSets.discover(List.of(folder), InputOverrides.NONE).recordings();
    FrontEnd front = Recipes.suiting(recordings, RecipeChoices.STANDARD).front();
    long tenMinutes = 600L * CHANNELS.size() * (front.columns().size() + Trace.OVERHEAD_NUMBERS);

    List<Excerpt> excerpts = Excerpt.choose(recordings, front, tenMinutes, 1);

    assertThat(excerpts.stream().mapToDouble(Excerpt::seconds).sum()).isBetween(400.0, 600.0);
    assertThat(excerpts).extracting(Excerpt::person).contains("long", "short");
    Model scalp = Models.resolve(Models.SCALP);
    var trace = new Trace(excerpts.get(0), scalp.front(), null);
    assertThat(trace.windows.get(0).endSeconds).isEqualTo(3000 - 90 + 4);
    assertThat(trace.run(scalp).tally(0.5))
        .extracting(Tally::seizures, Tally::caught)
        .containsExactly(1, 1);
  }

  @Test
  void theLotteryDrawsInProportionToWeight() {
    var random = new Random(1);
    int heavy = 0;
    for (int i = 0; i < 4000; i++) {
      var lottery = new Lottery<Integer>(1, random);
      lottery.enter(1, () -> 0);
      lottery.enter(3, () -> 1);
      heavy += lottery.drawn().get(0);
    }

    assertThat(heavy).isCloseTo(3000, within(100));
  }

  @Test
  void aCorrectionBringsARowToItsMarginAndLeavesFarRowsAlone() {
    var falseAlarm =
        new Correction.Example(new double[] {0}, -1, /* baseDecision= */ 1.5, /* cost= */ 10);
    var rightAlready =
        new Correction.Example(new double[] {20}, 1, /* baseDecision= */ 2, /* cost= */ 10);

    BinarySvm correction =
        Correction.fit(List.of(falseAlarm, rightAlready), Kernel.gaussian(1), new Random(1));

    assertThat(correction.decision(new double[] {0})).isCloseTo(-2.5, within(1e-6));
    assertThat(correction.decision(new double[] {20})).isCloseTo(0, within(1e-6));
  }

  @Test
  void calibrationTakesTheLowestThresholdThatKeepsToTheRate() {
    // Forty hours with 100 lone peaks, of heights 0.015, 0.025, ... 1.005.
    double[] ends = IntStream.range(4, 144_000).asDoubleStream().toArray();
    double[] scores = new double[ends.length];
    Arrays.setAll(scores, i -> i % 1440 == 100 ? 0.015 + 0.01 * Math.floorDiv(i, 1440) : -5);
    Model model = Models.resolve(Models.SCALP);
    List<Run> runs = List.of(new Run(model, 0, 144_000, List.of(), List.of(), ends, scores));

    AlarmRule rule = Calibration.choose(model.alarm(), List.of(runs));

    assertThat(Run.tally(runs, run -> rule.thresholds().normal()).falseStarts()).isBetween(9, 10);
    assertThat(Run.tally(runs, run -> rule.possibleThreshold(9)).falseStarts()).isBetween(79, 80);
  }

  @Test
  void halfFloatsKeepThreeDigitsAndTheSign() {
    new Random(1)
        .doubles(1000, -9, 11)
        .map(Math::exp)
        .flatMap(size -> DoubleStream.of(size, -size))
        .forEach(
            value ->
                assertThat(HalfFloat.widen(HalfFloat.narrow(value)))
                    .isCloseTo(value, within(Math.abs(value) / 2000)));
    assertThat(HalfFloat.widen(HalfFloat.narrow(1e30))).isEqualTo(65_504);
  }
}
