package org.ictus.internal.device.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.Received;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Loopback;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real liblsl, on loopback. */
@Execution(ExecutionMode.CONCURRENT)
class HeadStartTest {
  private static final int RATE_HZ = 500;

  private final String name = Loopback.uniqueName();

  @BeforeAll
  static void confine() {
    Loopback.require();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatWasSentBeforeTheBedRanComesWholeAndKeepsItsTime(boolean stampedByLslsClock)
      throws Exception {
    int seconds = 12;
    double[] values = IntStream.range(0, seconds * RATE_HZ).asDoubleStream().toArray();
    Source source = source();
    try (Outlet outlet = outlet("a");
        AutoCloseable early = source.connectEarly()) {
      Background.until(outlet::hasConsumers);
      Instant sent = Instant.now();
      double first = stampedByLslsClock ? Liblsl.clockSeconds() - seconds : 1e9;
      outlet.push(
          values,
          Arrays.stream(values).map(sample -> first + sample / RATE_HZ).toArray(),
          values.length);
      outlet.linger();
      try (var received = new Received(source)) {
        assertThat(
                received.awaitSamples(values.length).stream()
                    .mapToDouble(sample -> sample[0])
                    .toArray())
            .containsExactly(values);
        assertThat(received.gaps()).isEmpty();
        assertThat(received.starts().get(0).startAt())
            .isBetween(
                sent.minusSeconds(seconds).minusMillis(50),
                Instant.now().minusSeconds(seconds).plusMillis(50));
      }
    }
  }

  @Test
  void aNamesakeIsStillRefusedAndNeitherStreamIsHeld() throws Exception {
    Source source = source();
    try (Outlet first = outlet("left");
        Outlet second = outlet("right");
        AutoCloseable early = source.connectEarly();
        var received = new Received(source)) {
      assertThatThrownBy(received::awaitEnd)
          .cause()
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("'left'", "'right'");
      Background.until(() -> isLetGo(first) && isLetGo(second));
      assertThat(received.count()).isZero();
    }
  }

  @Test
  void aMonitorThatFailsToStartLetsGoOfTheSender() throws Exception {
    try (Outlet outlet = outlet("a")) {
      try (AutoCloseable early = source().connectEarly()) {
        Background.until(outlet::hasConsumers);
      }
      Background.until(() -> isLetGo(outlet));
    }
  }

  @Test
  void aSenderThatComesLaterIsFoundAsUsual() throws Exception {
    Source source = source();
    try (AutoCloseable early = source.connectEarly();
        var received = new Received(source)) {
      received.awaitTrouble("No LSL stream is named");
      try (Outlet outlet = outlet("a")) {
        Background.until(outlet::hasConsumers);
        outlet.push(new double[] {7}, new double[] {Liblsl.clockSeconds()}, 1);
        assertThat(received.awaitSamples(1).get(0)).containsExactly(7);
      }
    }
  }

  /** An outlet learns that a subscriber has gone only when it sends. */
  private static boolean isLetGo(Outlet outlet) {
    outlet.push(new double[1], new double[] {Liblsl.clockSeconds()}, 1);
    return !outlet.hasConsumers();
  }

  private Source source() {
    return Sources.open(List.of("lsl:" + name), null, InputOverrides.NONE, 1);
  }

  private Outlet outlet(String sourceId) {
    return new Outlet(
        name,
        "EEG",
        RATE_HZ,
        StreamInfo.Format.FLOAT32,
        sourceId,
        List.of(Map.of("label", "C3", "unit", "uV")));
  }
}
