package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.TimeZone;
import org.ictus.internal.common.LocalTimes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated
class MomentTest {
  private static final Instant NOW = Instant.parse("2026-10-25T06:00:00Z");

  private final TimeZone usual = TimeZone.getDefault();

  @BeforeEach
  void goWhereSummerTimeHasJustEnded() {
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
  }

  @AfterEach
  void comeBack() {
    TimeZone.setDefault(usual);
  }

  @ParameterizedTest
  @CsvSource({
    "90,2026-10-25T05:58:30Z",
    "15m,2026-10-25T05:45:00Z",
    "12h,2026-10-24T18:00:00Z",
    "1.5d,2026-10-23T18:00:00Z",
    "19:00,2026-10-24T17:00:00Z",
    "6:30,2026-10-25T05:30:00Z",
    "2026-10-25,2026-10-24T22:00:00Z",
    "2026-10-25 04:00,2026-10-25T03:00:00Z",
    "2026-10-25T02:30:00+01:00,2026-10-25T01:30:00Z",
    "2026-10-25T02:30:00.5Z,2026-10-25T02:30:00.500Z"
  })
  void readsLengthsLocalTimesAndOffsets(String text, Instant expected) {
    assertThat(new Moment.Converter().convert(text).resolve(NOW)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"yesterday", "25:00", "2026-02-30", "-3h", "3w", "20261025", ""})
  void refusesAnythingElseAndSaysWhatItTakes(String text) {
    assertThatThrownBy(() -> new Moment.Converter().convert(text)).hasMessageContaining("12h");
  }

  @Test
  void theTwoHoursOfOneNameAreToldApart() {
    assertThat(LocalTimes.inFull(Instant.parse("2026-10-25T00:30:00Z")))
        .isEqualTo("2026-10-25T02:30:00+02:00");
    assertThat(LocalTimes.inFull(Instant.parse("2026-10-25T01:30:00Z")))
        .isEqualTo("2026-10-25T02:30:00+01:00");
  }
}
