package org.ictus.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiersAndFocusTest {
  private static final Model MODEL = Models.resolve(Models.SCALP);

  private static void watch(Patient patient, OperatingPoint point, Consumer<Decision> listener) {
    var detector = new Detector(MODEL, patient.layout(), Simd.preferred(), listener);
    detector.operateAt(point);
    patient.feed(500, detector::accept);
  }

  private static Focus lastFocus(Patient patient, int seconds) {
    var found = new ArrayList<Focus>();
    watch(
        patient,
        OperatingPoint.NORMAL,
        decision -> {
          if (decision.endSeconds() == seconds) {
            found.add(decision.focus());
          }
        });
    return found.get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "T3, 5, 80, LEFT, TEMPORAL",
    "T4, 3, 900, RIGHT, TEMPORAL",
    "F4, 12, 120, RIGHT, FRONTAL",
    "O1, 7, 150, LEFT, OCCIPITAL",
    "Cz, 4, 150, BILATERAL, CENTRAL"
  })
  void findsTheSourceOfADischarge(
      String source, double hz, double microvolts, Focus.Side side, Focus.Region region) {
    Patient patient =
        new Patient(1, 256, 20, EdfBuilder.TEN_TWENTY)
            .add(
                10,
                20,
                Patient.spikeAndWave(hz, microvolts),
                label ->
                    Math.exp(-0.5 * Electrode.named(label).distanceTo(Electrode.named(source))));

    Focus focus = lastFocus(patient, 20);

    assertThat(focus.side()).isEqualTo(side);
    assertThat(focus.region()).isEqualTo(region);
    assertThat(focus.frequencyHz()).isCloseTo(hz, within(0.2));
  }

  @Test
  void namesNoSideWhereOnlyOneIsRecorded() {
    Patient patient =
        new Patient(2, 256, 20, List.of("F7-T7", "T7-P7"))
            .seizure(10, 20, Patient.spikeAndWave(5, 200));

    assertThat(lastFocus(patient, 20).phrase()).isEqualTo("temporal, side unclear, 5.0 Hz");
  }

  @ParameterizedTest
  @CsvSource({"0.7, 1", "9, 0"})
  void aPossibleSeizureHoldsItsAlarmAndOutlivesAHighThreshold(double threshold, int alarms) {
    Patient patient =
        new Patient(3, 256, 100, EdfBuilder.TEN_TWENTY)
            .seizure(30, 60, Patient.spikeAndWave(3, 200));
    var possibleChanges = new ArrayList<SeizureTracker.Change>();
    var alarmChanges = new ArrayList<SeizureTracker.Change>();

    watch(
        patient,
        new OperatingPoint(Sensitivity.NORMAL, threshold),
        decision -> {
          assertThat(decision.inPossibleSeizure() || !decision.inSeizure()).isTrue();
          possibleChanges.add(decision.possibleChange());
          alarmChanges.add(decision.change());
        });

    assertThat(possibleChanges)
        .containsOnlyOnce(SeizureTracker.Change.STARTED, SeizureTracker.Change.ENDED);
    assertThat(alarmChanges).filteredOn(SeizureTracker.Change.STARTED::equals).hasSize(alarms);
  }

  @Test
  void datesASlowRiseFromItsBeginning() {
    var tracker = new SeizureTracker(MODEL);
    for (int end = 4; !tracker.inSeizure(); end++) {
      tracker.accept(end, end < 54 ? -1 : end < 80 ? 0.2 : 2, 1);
    }

    assertThat(tracker.onsetSeconds()).isEqualTo(50);
  }
}
