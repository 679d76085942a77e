package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.junit.jupiter.api.Test;

class BellTest {
  private final ManualClock clock = new ManualClock();
  private final StringWriter err = new StringWriter();

  private int ringsInAMinute(boolean terminal, Event... story) {
    var bell = new Bell(new PrintWriter(err), terminal, clock);
    for (int half = 0; half < 120; half++) {
      bell.ringFor(List.of(new Alarm(List.of(story))));
      clock.advanceSeconds(0.5);
    }
    return err.toString().length();
  }

  @Test
  void aTerminalRingsAllThroughASeizure() {
    assertThat(ringsInAMinute(/* terminal= */ true, Hubs.seizure("s"))).isEqualTo(30);
  }

  @Test
  void aSeizureThatIsOverRingsOnceAMinute() {
    assertThat(
            ringsInAMinute(/* terminal= */ true, Hubs.seizure("s"), Hubs.event(Hubs.ended("s", 9))))
        .isEqualTo(1);
  }

  @Test
  void itFallsSilentOnceNoAlarmIsUnheard() {
    var bell = new Bell(new PrintWriter(err), /* terminal= */ true, clock);
    bell.ringFor(List.of(new Alarm(List.of(Hubs.seizure("s")))));

    clock.advanceSeconds(120);
    bell.ringFor(List.of());

    assertThat(err).hasToString("\007");
  }

  @Test
  void aLogIsNotFilledWithBells() {
    assertThat(ringsInAMinute(/* terminal= */ false, Hubs.seizure("s"))).isEqualTo(1);
  }
}
