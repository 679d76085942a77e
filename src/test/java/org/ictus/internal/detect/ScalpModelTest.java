package org.ictus.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Fault;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped scalp model on synthetic EEG: checks of plain sense, not of accuracy. */
class ScalpModelTest {
  private static final Model MODEL = Models.resolve(Models.SCALP);
  private static final List<String> FULL = EdfBuilder.TEN_TWENTY;

  private record Event(SeizureTracker.Change change, double seconds, List<String> channels) {}

  private static List<Event> events(Patient patient) {
    var events = new ArrayList<Event>();
    watch(
        patient,
        500,
        decision -> {
          if (decision.change() != SeizureTracker.Change.NONE) {
            events.add(
                new Event(decision.change(), decision.endSeconds(), decision.drivingChannels()));
          }
        });
    return events;
  }

  private static void watch(Patient patient, int maxChunk, Consumer<Decision> listener) {
    patient.feed(
        maxChunk, new Detector(MODEL, patient.layout(), Simd.preferred(), listener)::accept);
  }

  static double leftTemporal(String label) {
    return label.equals("T3")
        ? 1
        : label.matches("F7|T5") ? 0.6 : label.matches("[FCPO].?[13]") ? 0.2 : 0;
  }

  /** A sine that goes from one frequency to another in 40 s. */
  static DoubleUnaryOperator slowing(double firstHz, double lastHz, double microvolts) {
    return t ->
        microvolts
            * Math.min(1, t)
            * Math.sin(2 * Math.PI * t * (firstHz + (lastHz - firstHz) * t / 80));
  }

  static Stream<List<String>> montages() {
    return Stream.of(
        FULL,
        List.of("EEG"),
        List.of("C3-P3", "C4-P4"),
        List.of("Fp1", "Fp2"),
        List.of("TP9", "AF7", "AF8", "TP10"),
        Signals.layout(1, 8).labels());
  }

  @ParameterizedTest
  @MethodSource("montages")
  void oneDischargeIsOneAlarmOnAnyMontage(List<String> labels) {
    List<Event> events =
        events(new Patient(1, 250, 90, labels).seizure(30, 60, Patient.spikeAndWave(3, 200)));

    assertThat(events)
        .extracting(Event::change)
        .containsExactly(SeizureTracker.Change.STARTED, SeizureTracker.Change.ENDED);

    assertThat(events.get(0).seconds()).isBetween(30.0, 42.0);
  }

  @ParameterizedTest
  @CsvSource({"100, 3, 100", "173, 3.5, 150", "256, 2.5, 120", "512, 3, 400", "1000, 4, 200"})
  void alarmsFromAStreamsFirstSecondsAtAnyRateAndSize(double rateHz, double hz, double microvolts) {
    var patient = new Patient(2, rateHz, 15, FULL);

    assertThat(events(patient)).as("without the seizure").isEmpty();
    assertThat(events(patient.seizure(0, 15, Patient.spikeAndWave(hz, microvolts)))).hasSize(1);
  }

  @Test
  void namesTheChannelsOfAFocalSeizure() {
    Patient patient =
        new Patient(3, 256, 50, FULL)
            .add(
                30,
                50,
                Patient.spikeAndWave(3.5, 300),
                label -> label.equals("T3") ? 1 : label.matches("F7|T5") ? 0.5 : 0);

    assertThat(events(patient).get(0).channels())
        .isNotEmpty()
        .isSubsetOf("Fp1-F7", "F7-T7", "T7-P7", "P7-O1");
  }

  @Test
  void aSeizureOfTwentyMinutesDoesNotBecomeTheBaseline() {
    Patient patient =
        new Patient(4, 128, 1260, List.of("C3-P3", "C4-P4"))
            .seizure(60, 1260, Patient.spikeAndWave(3, 200));
    var seizingSeconds = new ArrayList<Double>();

    // Blindness does not end an alarm either, so only windows with a score count.
    watch(
        patient,
        500,
        decision -> {
          if (decision.inSeizure() && !Double.isNaN(decision.score())) {
            seizingSeconds.add(decision.endSeconds());
          }
        });

    assertThat(seizingSeconds.get(0)).isBetween(60.0, 72.0);
    assertThat(seizingSeconds)
        .as("every window from then on")
        .hasSize((int) (1261 - seizingSeconds.get(0)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "blinks",
        "chewing",
        "hum 50",
        "hum 60",
        "loose electrode",
        "alpha",
        "tremor",
        "brushing",
        "flutter"
      })
  void anArtefactRaisesNoAlarm(String artefact) {
    var random = new Random(5);
    var patient = new Patient(5, 256, 70, FULL);
    switch (artefact) {
      case "blinks" ->
          patient.add(
              30,
              70,
              t -> 200 * Math.exp(-Math.pow((t % 1 - 0.5) / 0.1, 2)),
              l -> l.startsWith("Fp") ? 1 : l.startsWith("F") ? 0.4 : 0);
      case "chewing" ->
          FULL.stream()
              .filter(l -> l.matches("T.|F[78]"))
              .forEach(
                  jaw ->
                      patient.add(
                          30,
                          70,
                          t -> t % 0.7 < 0.3 ? 120 * random.nextGaussian() : 0,
                          l -> l.equals(jaw) ? 1 : 0));
      case "hum 50", "hum 60" -> {
        double hz = Double.parseDouble(artefact.substring(4));
        patient.add(30, 70, t -> 300 * Math.sin(2 * Math.PI * hz * t), l -> random.nextDouble());
      }
      case "loose electrode" ->
          patient.add(
              30,
              70,
              t -> 400 * Math.exp(-(t + 0.3 * Math.sin(t)) % 0.9 / 0.15),
              l -> l.equals("C3") ? 1 : 0);
      case "tremor" ->
          patient.add(
              30,
              70,
              t -> 150 * (Math.sin(2 * Math.PI * 5 * t) + 0.3 * Math.sin(2 * Math.PI * 10 * t)),
              ScalpModelTest::leftTemporal);
      case "brushing" ->
          patient.add(
              30,
              70,
              t ->
                  150 * Math.sin(2 * Math.PI * 4.5 * t + 0.5 * Math.sin(t))
                      + 30 * random.nextGaussian(),
              l -> l.matches("T.|F[78]") ? 1 : 0.2);
      case "flutter" ->
          patient.add(
              30,
              70,
              t -> 200 * Math.exp(-Math.pow((5 * t % 1 - 0.5) / 0.2, 2)),
              l -> l.startsWith("Fp") ? 1 : l.startsWith("F") ? 0.4 : 0);
      default ->
          patient.add(
              30,
              70,
              t -> (35 + 15 * Math.sin(t)) * Math.sin(2 * Math.PI * 10 * t),
              l -> l.startsWith("O") ? 1 : l.matches("P.|T[56]") ? 0.5 : 0);
    }

    assertWatchedAndSilent(patient);
  }

  /** A blind detector raises no alarm either. */
  private static void assertWatchedAndSilent(Patient patient) {
    var scores = new ArrayList<Double>();
    watch(patient, 500, decision -> scores.add(decision.score()));

    assertThat(scores)
        .hasSizeGreaterThan(60)
        .allMatch(score -> score < MODEL.alarm().thresholds().normal());
  }

  @ParameterizedTest
  @CsvSource({"7, 3", "13, 5"})
  void aRhythmThatSlowsRingsWithinTwentySeconds(double firstHz, double lastHz) {
    Patient patient =
        new Patient(9, 256, 60, FULL)
            .add(30, 60, slowing(firstHz, lastHz, 150), ScalpModelTest::leftTemporal);

    assertThat(events(patient).get(0).seconds()).isBetween(30.0, 50.0);
  }

  @Test
  void aRhythmAtOneElectrodeAloneRaisesNoAlarm() {
    assertWatchedAndSilent(
        new Patient(10, 256, 70, FULL)
            .add(30, 70, slowing(7, 3, 200), l -> l.equals("T4") ? 1 : 0));
  }

  /**
   * The size doubles on the same background. Past the normal threshold a score may fall back, as a
   * slow focal rhythm's does, but never so far that an alarm is lost.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void aLargerDischargeNeverScoresLowerUntilItRings(int seed) {
    var random = new Random(new SplittableRandom(seed).nextLong());
    double firstHz = random.nextDouble(5, 14);
    DoubleUnaryOperator shape =
        seed % 3 == 0
            ? Patient.spikeAndWave(random.nextDouble(2.5, 4), 1)
            : slowing(firstHz, firstHz * random.nextDouble(0.3, 0.6), 1);
    ToDoubleFunction<String> field =
        seed % 2 == 0 ? ScalpModelTest::leftTemporal : label -> Math.cos(2.0 * FULL.indexOf(label));
    double highest = MODEL.alarm().thresholds().normal();

    List<Double> peaks =
        DoubleStream.of(50, 100, 200, 400, 800, 1600)
            .mapToObj(
                microvolts ->
                    new Patient(seed, 128, 55, FULL)
                        .add(25, 55, t -> microvolts * shape.applyAsDouble(t), field))
            .map(patient -> Math.min(highest, peakScoreFrom(30, patient)))
            .toList();

    assertThat(peaks).isSorted().endsWith(highest);
    assertThat(peakScoreFrom(0, new Patient(seed, 128, 15, FULL)))
        .as("with no discharge")
        .isFinite()
        .isLessThan(highest);
  }

  /** Its steep flanks are not a square wave's edges, which the test for a repeat leaves out. */
  @ParameterizedTest
  @ValueSource(doubles = {150, 200, 300})
  void aCleanRhythmOnQuietEegIsNotMaskedAsAGenerator(double microvolts) {
    Patient patient =
        new Patient(2, 128, 50, FULL)
            .add(25, 50, slowing(8.4, 2.9, microvolts), ScalpModelTest::leftTemporal);
    var faults = new ArrayList<Fault>();

    watch(patient, 500, decision -> faults.add(decision.fault(FULL.indexOf("T3"))));

    assertThat(faults).hasSize(47).containsOnly(Fault.NONE);
  }

  private static double peakScoreFrom(double seconds, Patient patient) {
    var scores = new DoubleSummaryStatistics();
    watch(
        patient,
        500,
        decision -> {
          if (decision.endSeconds() > seconds && !Double.isNaN(decision.score())) {
            scores.accept(decision.score());
          }
        });
    return scores.getMax();
  }

  @Test
  void scoresDoNotDependOnChunks() {
    Patient patient = new Patient(6, 250, 40, FULL).seizure(20, 35, Patient.spikeAndWave(3, 200));
    var small = new ArrayList<Double>();
    var large = new ArrayList<Double>();

    watch(patient, 3, decision -> small.add(decision.score()));
    watch(patient, 5000, decision -> large.add(decision.score()));

    assertThat(small).hasSize(37).doesNotContain(Double.NaN).isEqualTo(large);
  }

  @Test
  void aBadChannelLeavesTheOthersAtWork() {
    Patient patient =
        new Patient(7, 256, 50, FULL)
            .seizure(30, 50, Patient.spikeAndWave(3, 200))
            .add(10, 50, t -> Double.NaN, l -> l.equals("C3") ? 1 : 0);

    assertThat(events(patient))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.seconds()).isBetween(30.0, 42.0);
              assertThat(event.channels()).isNotEmpty().noneMatch(name -> name.contains("C3"));
            });
  }

  /** On the scalar path, since vectors are objects until the compiler has got to them. */
  @Test
  void allocatesNothingPerWindow() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    var scores = new DoubleSummaryStatistics();
    var detector =
        new Detector(
            MODEL,
            StreamLayout.of(256, FULL),
            Simd.scalar(),
            decision -> scores.accept(decision.score()));
    SampleBlock block =
        Signals.block(Signals.noise(8, FULL.size(), 256 * 30), FULL.size(), 0, 256 * 30, 0);
    long fewestBytes = Long.MAX_VALUE;
    for (int round = 0; round < 4; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      detector.accept(block);
      fewestBytes = Math.min(fewestBytes, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(fewestBytes).isLessThan(30 * 8);
    assertThat(scores.getCount()).isEqualTo(4 * 30 - 3);
    assertThat(scores.getSum()).as("no window was blind").isFinite();
  }
}
