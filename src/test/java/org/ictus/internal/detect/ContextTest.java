package org.ictus.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.Patient;
import org.junit.jupiter.api.Test;

class ContextTest {
  private static final Conditioning SHAPE =
      new Conditioning(128, Montage.AS_RECORDED, new Band(1, 26, 4), 512, 128);
  private static final List<String> LABELS = List.of("Fp1-F3", "C4-P4", "x", "y", "z");

  /** The last window's value of one context feature, by channel. */
  private static double[] last(Patient patient, ContextFeature.Kind kind, String of) {
    var front =
        new FrontEnd(SHAPE, List.of("hjorth.activity"), List.of(new ContextFeature(kind, of)));
    double[] values = new double[LABELS.size()];
    RowStream.Listener keepLast =
        new RowStream.Listener() {
          @Override
          public void window(double[][] rows, boolean[] usable, double[] historySeconds) {
            Arrays.setAll(values, channel -> rows[channel][1]);
          }

          @Override
          public void interrupted() {}
        };
    patient.feed(100, new RowStream(front, patient.layout(), Simd.preferred(), keepLast)::accept);
    return values;
  }

  /**
   * Every channel has a sine that dwarfs the noise; the first one's triples for the last seconds.
   */
  private static Patient tripled(int seconds, int lastSeconds) {
    return new Patient(1, 128, seconds, LABELS)
        .add(0, seconds, t -> 400 * Math.sin(2 * Math.PI * 4 * t), label -> 1)
        .add(
            seconds - lastSeconds,
            seconds,
            t -> 800 * Math.sin(2 * Math.PI * 4 * t),
            label -> label.equals("Fp1-F3") ? 1 : 0);
  }

  @Test
  void threeTimesTheAmplitudeIsNineTimesThePowerOfThePastAndOfTheNeighbours() {
    double[] expected = {Math.log(9), 0, 0, 0, 0};

    assertThat(last(tripled(90, 30), ContextFeature.Kind.CHANGE, "hjorth.activity"))
        .containsExactly(expected, within(0.05));
    assertThat(last(tripled(90, 30), ContextFeature.Kind.FOCUS, "hjorth.activity"))
        .containsExactly(expected, within(0.05));
  }

  @Test
  void aFieldIsTheWeakestNeighbourAgainstTheChannelItself() {
    Patient patient =
        new Patient(1, 128, 10, List.of("Fp1-F3", "F3-C3", "C3-P3", "P3-O1", "C4-P4"))
            .add(
                0,
                10,
                t -> 400 * Math.sin(2 * Math.PI * 4 * t),
                label -> label.contains("C3") ? 2 : 1);

    assertThat(last(patient, ContextFeature.Kind.FIELD, "hjorth.activity"))
        .containsExactly(
            new double[] {Math.log(4), -Math.log(4), -Math.log(4), Math.log(4), 0}, within(0.05));
  }

  @Test
  void aLastingChangeBecomesTheBaseline() {
    assertThat(last(tripled(600, 280), ContextFeature.Kind.CHANGE, "hjorth.activity")[0])
        .isCloseTo(0, within(0.05));
  }

  @Test
  void onlyChannelsThatShareAWaveAreInSynchronyWhateverItsSign() {
    Patient patient =
        new Patient(1, 128, 10, LABELS)
            .add(
                0,
                10,
                t -> 400 * Math.sin(40 * t),
                label -> label.equals("x") ? 1 : label.equals("z") ? -1 : 0);

    assertThat(last(patient, ContextFeature.Kind.SYNCHRONY, ContextFeature.SIGNAL))
        .containsExactly(new double[] {0, 0, 1, 0, 1}, within(0.35));
  }

  @Test
  void placesAPairBetweenItsElectrodes() {
    assertThat(
            last(new Patient(1, 128, 5, LABELS), ContextFeature.Kind.PLACE, ContextFeature.FRONT))
        .containsExactly(3, -1, 0, 0, 0);
  }

  @Test
  void theBaselineIsTheQuantileOfTheNewestSamples() {
    var random = new Random(1);
    var baseline = new Baseline(1, 11);
    var samples = new ArrayList<Double>();
    for (int i = 0; i < 500; i++) {
      samples.add((double) random.nextInt(20));
      baseline.add(0, samples.get(i));
      if (i >= 10) {
        assertThat(baseline.level(0))
            .isEqualTo(samples.subList(i - 10, i + 1).stream().sorted().toList().get(3));
      }
    }
  }
}
