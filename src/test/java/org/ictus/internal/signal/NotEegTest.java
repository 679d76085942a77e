package org.ictus.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.testing.NotEeg.wave;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Models;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.NotEeg;
import org.ictus.internal.testing.NotEeg.Shape;
import org.ictus.internal.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Real EEG turns into something else after 20 s, in front of the default model. */
class NotEegTest {
  private static final double FROM_SECONDS = 20.3;
  private static final String BIPOLAR =
      "chbmit-interictal/sub-chb01/sub-chb01_rec-chb01r03_from-0_eeg.edf";
  private static final String REFERENTIAL = "eegmat/sub-01/sub-01_arithmetic_eeg.edf";
  private static final Shape NOTHING = (channel, time) -> 0;

  private record Window(double endSeconds, boolean blind, boolean alarm, List<Fault> faults) {}

  private static Arguments row(
      String name, Fault fault, double withinSeconds, Function<NotEeg, double[]> signal) {
    return argumentSet(name, fault, withinSeconds, signal);
  }

  static Stream<Arguments> notEeg() {
    var random = new Random(2);
    return Stream.of(
        row("a buffer of 0.1 s", Fault.PERIODIC, 3, s -> s.then(s.loop(0.1), 0)),
        row("a buffer of 1 s", Fault.PERIODIC, 4, s -> s.then(s.loop(1), 0)),
        row("a buffer of 1.7 s under noise", Fault.PERIODIC, 14, s -> s.then(s.loop(1.7), 0.5)),
        row("a buffer of 5 s", Fault.PERIODIC, 17, s -> s.then(s.loop(5), 0)),
        row("50 Hz hum", Fault.HUM, 25, s -> s.then(wave(NotEeg::sine, 50, 200), 0)),
        row(
            "hum off its frequency, over noise",
            Fault.HUM,
            30,
            s -> s.then(wave(NotEeg::sine, 59.93, 100), 4)),
        row(
            "hum with harmonics",
            Fault.HUM,
            25,
            s -> s.then(wave(p -> Math.tanh(3 * NotEeg.sine(p)), 60, 300), 0.3)),
        row("a sine of 0.7 Hz", Fault.PERIODIC, 14, s -> s.then(wave(NotEeg::sine, 0.7, 100), 0.3)),
        row("a sine of 3 Hz", Fault.PERIODIC, 3, s -> s.then(wave(NotEeg::sine, 3, 300), 0)),
        row(
            "a sine of 5.3 Hz over noise",
            Fault.PERIODIC,
            4,
            s -> s.then(wave(NotEeg::sine, 5.3, 150), 5)),
        row(
            "a sine of 10 Hz over noise",
            Fault.PERIODIC,
            4,
            s -> s.then(wave(NotEeg::sine, 10, 50), 3)),
        row("a sine of 31.7 Hz", Fault.PERIODIC, 3, s -> s.then(wave(NotEeg::sine, 31.7, 100), 0)),
        row(
            "a square wave of 0.25 Hz",
            Fault.PERIODIC,
            35,
            s -> s.then(wave(NotEeg::square, 0.25, 50), 0.5)),
        row(
            "a square wave of 1 Hz",
            Fault.PERIODIC,
            4,
            s -> s.then(wave(NotEeg::square, 1, 100), 1)),
        row(
            "a square wave of 1.95 Hz",
            Fault.PERIODIC,
            4,
            s -> s.then(wave(NotEeg::square, 1.95, 200), 3)),
        row(
            "a square wave of 3 Hz",
            Fault.PERIODIC,
            3,
            s -> s.then(wave(NotEeg::square, 3, 200), 0)),
        row(
            "a square wave of 14 Hz",
            Fault.PERIODIC,
            3,
            s -> s.then(wave(NotEeg::square, 14, 125), 1)),
        row(
            "a square wave through a coupling capacitor",
            Fault.PERIODIC,
            4,
            s -> s.then(wave(p -> NotEeg.square(p) * Math.exp(-4 * (p % 0.5)), 2.1, 100), 1)),
        row(
            "a triangle",
            Fault.PERIODIC,
            3,
            s -> s.then(wave(p -> Math.abs(2 * p - 1), 4.1, 400), 0.5)),
        row("a sawtooth", Fault.PERIODIC, 3, s -> s.then(wave(p -> p, 3.3, 300), 0.5)),
        row("pulses", Fault.PERIODIC, 4, s -> s.then(wave(p -> p < 0.1 ? 1 : 0, 2.9, 300), 0.5)),
        row(
            "one signal at many gains",
            Fault.COPY,
            5,
            s -> s.then((c, t) -> (c % 2 - 0.5) * (2 + 0.1 * c) * s.real(2, t) + 100 * c, 0)),
        row(
            "one signal and each channel's own noise",
            Fault.COPY,
            6,
            s -> s.then((c, t) -> s.real(2, t), 1)),
        row("noise of 0.3 uV", Fault.FAINT, 35, s -> s.then(NOTHING, 0.3)),
        row(
            "noise of 0.95 uV on a drifting offset",
            Fault.FAINT,
            35,
            s -> s.then((c, t) -> 3 * t, 0.95)),
        row(
            "random 10-bit counts",
            Fault.NOISE,
            16,
            s -> s.then((c, t) -> 2 * random.nextInt(1024), 0)),
        row("white noise of 20 uV", Fault.NOISE, 55, s -> s.then(NOTHING, 20)),
        row("volts", Fault.IN_VOLTS, 2, s -> s.then((c, t) -> 1e-6 * s.real(c, t), 0)));
  }

  @ParameterizedTest
  @MethodSource("notEeg")
  void blindsTheDetectorForGoodAndRaisesNoAlarm(
      Fault fault, double withinSeconds, Function<NotEeg, double[]> signal) {
    for (String recording : List.of(BIPOLAR, REFERENTIAL)) {
      NotEeg stream = NotEeg.after(recording, FROM_SECONDS, FROM_SECONDS + withinSeconds + 12);

      List<Window> windows = watch(stream, signal.apply(stream));

      assertThat(windows).as(recording).noneMatch(Window::alarm);
      assertThat(windows.stream().filter(window -> window.endSeconds() < FROM_SECONDS))
          .as("the real EEG of %s", recording)
          .isNotEmpty()
          .noneMatch(Window::blind);
      assertThat(windows.stream().dropWhile(window -> !window.blind()))
          .as(recording)
          .allMatch(Window::blind);
      assertThat(after(windows, FROM_SECONDS + withinSeconds))
          .as(recording)
          .isNotEmpty()
          .allMatch(Window::blind);
      assertThat(windows.get(windows.size() - 1).faults()).as(recording).contains(fault);
    }
  }

  static Stream<Arguments> eeg() {
    Shape spikeAndWave =
        wave(p -> NotEeg.sine(p) + 2 * Math.exp(-Math.pow((p - 0.75) / 0.04, 2)), 3, 400);
    return Stream.of(
        added("a large spike and wave that never varies", spikeAndWave),
        added("a large sine", wave(NotEeg::sine, 5, 500)),
        added("5 mV of hum", wave(NotEeg::sine, 50, 5000)),
        added("the same hum on every channel", (c, t) -> 1000 * NotEeg.sine(60 * t)),
        added("a swaying reference", (c, t) -> 2000 * NotEeg.sine(0.4 * t)),
        argumentSet("bursts of 1 s in a suppression of 14 s", scaled(t -> t % 15 < 1 ? 2 : 0.02)),
        argumentSet("a fifth of the size", scaled(t -> 0.2)));
  }

  private static Arguments added(String name, Shape shape) {
    Function<NotEeg, double[]> signal =
        s -> s.then((c, t) -> s.real(c, t) + Math.min(1, t - FROM_SECONDS) * shape.at(c, t), 0);
    return argumentSet(name, signal);
  }

  private static Function<NotEeg, double[]> scaled(DoubleUnaryOperator gain) {
    return s -> s.then((c, t) -> gain.applyAsDouble(t) * s.real(c, t), 0.3);
  }

  @ParameterizedTest
  @MethodSource("eeg")
  void eegPassesWhateverLiesOnTopOfIt(Function<NotEeg, double[]> signal) {
    for (String recording : List.of(BIPOLAR, REFERENTIAL)) {
      NotEeg stream = NotEeg.after(recording, FROM_SECONDS, 80);

      List<Window> windows = watch(stream, signal.apply(stream));

      assertThat(windows.stream().flatMap(window -> window.faults().stream()).distinct())
          .as(recording)
          .doesNotContain(Fault.FAINT, Fault.HUM, Fault.NOISE, Fault.PERIODIC, Fault.COPY);
      assertThat(after(windows, FROM_SECONDS))
          .as(recording)
          .filteredOn(window -> !window.blind())
          .hasSizeGreaterThan(50);
    }
  }

  @Test
  void anAbsencePassesThoughItsRecordingHoldsOneStretchTwice() {
    NotEeg before = NotEeg.after("absence/sub-01/sub-01_background_eeg.edf", 9, 15);
    NotEeg absence = NotEeg.after("absence/sub-01/sub-01_absence_eeg.edf", 0, 6);

    assertThat(watch(before, before.then((c, t) -> absence.real(c, t - 9), 0)))
        .hasSizeGreaterThan(10)
        .noneMatch(Window::blind);
  }

  @Test
  void aTestSignalOnTwoChannelsMasksThemAloneAndRaisesNoAlarm() {
    NotEeg stream = NotEeg.after(BIPOLAR, FROM_SECONDS, 40);
    Shape square = wave(NotEeg::square, 3, 300);

    List<Window> windows =
        watch(
            stream,
            stream.then((c, t) -> c == 1 || c == 2 ? square.at(c, t) : stream.real(c, t), 0));

    assertThat(windows).noneMatch(window -> window.alarm() || window.blind());
    assertThat(after(windows, FROM_SECONDS + 3))
        .isNotEmpty()
        .allSatisfy(
            w ->
                assertThat(w.faults())
                    .startsWith(Fault.NONE, Fault.PERIODIC, Fault.PERIODIC, Fault.NONE));
  }

  @Test
  void watchingResumesOnceTheWindowHoldsOnlyEeg() {
    NotEeg stream = NotEeg.after(BIPOLAR, 10, 40);
    Shape square = wave(NotEeg::square, 3, 300);

    List<Window> windows =
        watch(stream, stream.then((c, t) -> t < 25 ? square.at(c, t) : stream.real(c, t), 0));

    assertThat(windows).noneMatch(Window::alarm);
    assertThat(windows)
        .filteredOn(w -> w.endSeconds() > 13 && w.endSeconds() < 29)
        .isNotEmpty()
        .allMatch(Window::blind);
    assertThat(after(windows, 33)).isNotEmpty().noneMatch(Window::blind);
  }

  @Test
  void aStreamThatNeverHeldEegIsBlindFromItsFirstWindow() {
    NotEeg stream = NotEeg.after(BIPOLAR, 0, 12);

    assertThat(watch(stream, stream.then(NOTHING, 0.3))).isNotEmpty().allMatch(Window::blind);
    assertThat(watch(stream, stream.then(wave(NotEeg::sine, 50, 100), 0)))
        .isNotEmpty()
        .allMatch(Window::blind);
  }

  private static List<Window> after(List<Window> windows, double seconds) {
    return windows.stream().filter(window -> window.endSeconds() >= seconds).toList();
  }

  private static List<Window> watch(NotEeg stream, double[] signal) {
    int channels = stream.layout().channelCount();
    var windows = new ArrayList<Window>();
    var detector =
        new Detector(
            Models.resolve(Models.SCALP),
            stream.layout(),
            Simd.preferred(),
            decision ->
                windows.add(
                    new Window(
                        decision.endSeconds(),
                        Double.isNaN(decision.score()),
                        decision.inSeizure(),
                        IntStream.range(0, channels).mapToObj(decision::fault).toList())));
    Signals.feed(signal, channels, 200, detector::accept);
    return windows;
  }
}
