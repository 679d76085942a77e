package org.ictus.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionerTest {
  private static final Conditioning SPEC =
      new Conditioning(256, Montage.AS_RECORDED, new Band(0.5, 40, 4), 1024, 128);

  /** Everything a conditioner gave for its first channel. */
  private static final class Trace implements Conditioner.Listener {
    final Conditioner conditioner;
    final List<Double> samples = new ArrayList<>();
    final List<Fault> faults = new ArrayList<>();
    final List<Double> windowEnds = new ArrayList<>();

    Trace(StreamLayout layout, Simd simd) {
      conditioner = Conditioner.ofAnySignal(layout, SPEC, simd);
    }

    Trace feed(double[] values, int channels, int maxChunk) {
      Signals.feed(values, channels, maxChunk, block -> conditioner.accept(block, this));
      return this;
    }

    @Override
    public void hop() {
      for (int i = 0; i < SPEC.hopSamples(); i++) {
        samples.add(conditioner.hop().value(0, i));
      }
      if (conditioner.windowFull()) {
        faults.add(conditioner.fault(0));
        windowEnds.add(conditioner.seconds());
      }
    }

    @Override
    public void interrupted() {}

    double rmsOfLastWindow() {
      return Math.sqrt(
          samples.stream().skip(samples.size() - 1024L).mapToDouble(v -> v * v).sum() / 1024);
    }
  }

  private static Trace trace(double rateHz, double[] values) {
    return new Trace(Signals.layout(rateHz, 1), Simd.preferred()).feed(values, 1, 100);
  }

  private static double[] wave(double rateHz, double seconds, DoubleUnaryOperator at) {
    return IntStream.range(0, (int) (rateHz * seconds))
        .mapToDouble(i -> at.applyAsDouble(i / rateHz))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"256,0.5", "256,10", "256,40", "256,60", "173.61,10", "250,40", "100,10", "2048,40"})
  void aSineComesOutWithButterworthsGainAtAnyRateAndOffset(double rateHz, double hertz) {
    double low = Math.tan(Math.PI * 0.5 / 256);
    double high = Math.tan(Math.PI * 40 / 256);
    double at = Math.tan(Math.PI * hertz / 256);
    double gain = 1 / Math.sqrt(1 + Math.pow((at * at - low * high) / (at * (high - low)), 8));

    Trace trace =
        trace(rateHz, wave(rateHz, 30, t -> 60_000 + 100 * Math.sin(2 * Math.PI * hertz * t)));

    assertThat(trace.rmsOfLastWindow()).isCloseTo(100 * gain / Math.sqrt(2), within(0.05));
  }

  @Test
  void aToneAboveTheModelsBandDoesNotFoldIntoIt() {
    Trace trace = trace(1000, wave(1000, 20, t -> 100 * Math.sin(2 * Math.PI * 246 * t)));

    assertThat(trace.rmsOfLastWindow()).isLessThan(0.05);
  }

  @Test
  void anOffsetDoesNotRingAtTheStart() {
    double[] plain = Signals.noise(1, 1, 2500);
    double[] offset = Arrays.stream(plain).map(v -> v + 60_000).toArray();

    assertClose(trace(250, offset).samples, trace(250, plain).samples, 1e-6);
  }

  @Property(tries = 25, seed = "3")
  void chunkingChangesNoBitAndThePathsAgree(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 10) int channels,
      @ForAll @IntRange(min = 100, max = 600) int rateHz,
      @ForAll @IntRange(min = 2, max = 900) int maxChunk) {
    StreamLayout layout = Signals.layout(rateHz, channels);
    double[] signal = Signals.noise(seed, channels, 5 * rateHz);

    Trace oneByOne = new Trace(layout, Simd.preferred()).feed(signal, channels, 1);

    assertThat(new Trace(layout, Simd.preferred()).feed(signal, channels, maxChunk).samples)
        .isEqualTo(oneByOne.samples);
    assertClose(
        new Trace(layout, Simd.scalar()).feed(signal, channels, maxChunk).samples,
        oneByOne.samples,
        1e-9);
  }

  @Test
  void signalTimeDoesNotDriftAtAnAwkwardRate() {
    Trace trace = trace(173.61, Signals.noise(1, 1, 173_610));

    assertThat(trace.windowEnds).hasSize(1993).last().isEqualTo(173_610 / 173.61);
  }

  @ParameterizedTest
  @CsvSource({"NaN,NOT_A_NUMBER", "Infinity,NOT_A_NUMBER", "1e300,TOO_LARGE", "2000,STEP"})
  void oneBadSampleMasksItsChannelAndThenLeavesNoTrace(double value, Fault fault) {
    double[] signal = Signals.noise(4, 1, 250 * 30);
    Trace clean = trace(250, signal);
    signal[2000] = value;

    Trace spoilt = trace(250, signal);

    assertThat(spoilt.samples).allMatch(Double::isFinite);
    assertThat(spoilt.faults).startsWith(Fault.NONE).contains(fault).endsWith(Fault.NONE);
    assertThat(spoilt.rmsOfLastWindow()).isCloseTo(clean.rmsOfLastWindow(), within(1e-3));
  }

  @Test
  void aMillivoltStepNeverReachesAUsableWindow() {
    for (int at = 2000; at < 2125; at += 4) {
      double[] signal = Signals.noise(5, 1, 250 * 20);
      for (int i = at; i < signal.length; i++) {
        signal[i] += 2000;
      }

      Trace trace = trace(250, signal);

      for (int w = 0; w < trace.faults.size(); w++) {
        if (trace.faults.get(w) == Fault.NONE) {
          assertThat(Collections.max(trace.samples.subList(128 * w, 128 * w + 1024)))
              .isLessThan(150);
        }
      }
      assertThat(trace.faults).endsWith(Fault.NONE);
    }
  }

  @ParameterizedTest
  @CsvSource({"Cz,0.015,NONE", "Cz,3,FLAT", "T7,0,FLAT", "Cz-Pz,0,FLAT"})
  void onlyAReferenceMayBeStoredAsZeros(String label, double level, Fault fault) {
    double[] signal = Signals.noise(8, 2, 1500);
    Arrays.setAll(signal, i -> i % 2 == 0 ? level : signal[i]);

    var trace = new Trace(StreamLayout.of(256, List.of(label, "C3")), Simd.preferred());

    assertThat(trace.feed(signal, 2, 50).faults).containsOnly(fault);
  }

  @Test
  void valuesFarPastAStatedRailAreNotRailed() {
    var layout = new StreamLayout(256, List.of(new Channel("C3", -5, 5)));

    assertThat(new Trace(layout, Simd.preferred()).feed(Signals.noise(9, 1, 1500), 1, 50).faults)
        .containsOnly(Fault.NONE);
  }

  @Test
  void aFlatLineIsUnusable() {
    assertThat(trace(256, wave(256, 6, t -> 42)).faults).containsOnly(Fault.FLAT);
  }

  @ParameterizedTest
  @CsvSource({"820,NONE", "900,RAILED"})
  void clippingIsRailedOnlyBeyondAFifthOfTheWindow(double amplitude, Fault fault) {
    // A sine spends (2 / π) acos(800 / A) of its time past ±800: 14% and 30%.
    var layout = new StreamLayout(256, List.of(new Channel("C3", -800, 800)));
    double[] clipped =
        wave(256, 6, t -> Math.max(-800, Math.min(800, amplitude * Math.sin(19 * t))));

    assertThat(new Trace(layout, Simd.preferred()).feed(clipped, 1, 50).faults).containsOnly(fault);
  }

  @ParameterizedTest
  @CsvSource({"2,4.5", "256,9.0"})
  void aShortGapIsBridgedAndNoWindowSpansALongOne(int gap, double nextWindowEnd) {
    double[] signal = Signals.noise(6, 1, 1024);
    Trace trace = trace(256, signal);

    trace.conditioner.accept(Signals.block(signal, 1, 0, 1024, gap), trace);

    assertThat(trace.windowEnds).startsWith(4.0, nextWindowEnd);
    assertThat(trace.faults).containsOnly(Fault.NONE);
  }

  @Test
  void aWindowThatIsMostlyBridgesIsUnusable() {
    double[] signal = Signals.noise(7, 1, 1500);
    Trace trace = new Trace(Signals.layout(256, 1), Simd.preferred());

    for (int from = 0; from < signal.length; from += 10) {
      trace.conditioner.accept(Signals.block(signal, 1, from, 10, 10), trace);
    }

    assertThat(trace.faults).containsOnly(Fault.PATCHY);
  }

  private static void assertClose(List<Double> actual, List<Double> expected, double tolerance) {
    assertThat(actual.stream().mapToDouble(v -> v).toArray())
        .isNotEmpty()
        .containsExactly(expected.stream().mapToDouble(v -> v).toArray(), within(tolerance));
  }
}
