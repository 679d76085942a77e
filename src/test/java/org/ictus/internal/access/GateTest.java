package org.ictus.internal.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.testing.ManualClock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateTest {
  private static final String PASSWORD = "corrèct horse";
  private static final String TOKEN = "sixteen letters!";
  private static final String HERE = "127.0.0.1";

  @TempDir Path state;
  private final ManualClock clock = new ManualClock();
  private UserFile file;
  private User ana;

  @BeforeEach
  void addAna() {
    file = new UserFile(state);
    ana = file.add("Ana", Role.RESPONDER, () -> PASSWORD);
  }

  private Gate gate(String token) {
    return new Gate(state, state, token, clock);
  }

  @Test
  void storesOnlyHashesAndOnlyForItsOwner() throws Exception {
    String secret = gate(null).sessions().open(ana);

    assertThat(Files.readString(file.path()))
        .contains("$argon2id$v=19$m=19456,t=2,p=1$")
        .doesNotContain("horse");
    assertThat(Files.readString(state.resolve("sessions.json"))).doesNotContain(secret);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file.path())))
        .isEqualTo("rw-------");
  }

  @Test
  void aNameMatchesInAnyCaseAndAnAccentHoweverItWasTyped() throws Exception {
    Gate gate = gate(null);

    assertThat(gate.byPassword("ana ", "corre\u0300ct horse", HERE)).contains(ana);
    assertThat(gate.byPassword("ana", "Corrèct horse", HERE)).isEmpty();
    assertThat(gate.byPassword("ana", "", HERE)).isEmpty();
    assertThat(gate.byPassword("bob", PASSWORD, HERE)).isEmpty();
  }

  @Test
  void aGuesserIsSlowedButTheRightPasswordStillWorksAndAtOnceFromElsewhere() throws Exception {
    Gate gate = gate(null);
    for (int guess = 0; guess < 10; guess++) {
      assertThat(gate.byPassword("ana", "guess " + guess, HERE)).isEmpty();
    }
    assertThat(Duration.ofNanos(clock.nanos()))
        .isEqualTo(Duration.ofMillis(500 + 1_000 + 2_000 + 4_000 + 4_000));

    long before = clock.nanos();
    assertThat(gate.byPassword("ana", PASSWORD, "127.0.0.2")).contains(ana);
    assertThat(clock.nanos()).isEqualTo(before);
    for (int request = 0; request < 5; request++) {
      assertThat(gate.byPassword("ana", PASSWORD, HERE)).contains(ana);
    }
    assertThat(Duration.ofNanos(clock.nanos() - before)).hasSeconds(4);
  }

  @Test
  void aShortTokenIsRefusedAndGuessesAtALongOneAreSlowed() throws Exception {
    assertThatThrownBy(() -> gate(" " + TOKEN.substring(1) + " "))
        .hasMessageContaining("16 characters");
    Gate gate = gate(TOKEN);
    for (int request = 0; request < 50; request++) {
      assertThat(gate.byToken(TOKEN, HERE)).isPresent();
    }
    assertThat(clock.nanos()).isZero();

    for (int guess = 0; guess < 10; guess++) {
      assertThat(gate.byToken("guess " + guess, HERE)).isEmpty();
    }

    assertThat(Duration.ofNanos(clock.nanos()))
        .isEqualTo(Duration.ofMillis(500 + 1_000 + 2_000 + 4_000 + 4_000));
    assertThat(gate.byToken(TOKEN, HERE)).isPresent();
  }

  @Test
  void triesInParallelAreTurnedAwayAndAGuessIsForgottenInTime() {
    var throttle = new GuessThrottle(1, Duration.ofSeconds(4), clock);
    for (int guess = 0; guess < 5; guess++) {
      throttle.take("a").guessed();
    }

    assertThatThrownBy(() -> throttle.take("a")).isInstanceOf(TooManyTries.class);
    clock.advance(Duration.ofMinutes(16));
    long before = clock.nanos();
    assertThatCode(() -> throttle.take("a").await()).doesNotThrowAnyException();
    assertThat(clock.nanos()).isEqualTo(before);
  }

  @Test
  void aSessionInUseOutlastsMonthsAndRestartsAndAnUnusedOneDoesNot() {
    Sessions sessions = gate(null).sessions();
    String screen = sessions.open(ana);
    String forgotten = sessions.open(ana);
    for (int day = 0; day < 60; day += 3) {
      clock.advance(Duration.ofDays(3));
      assertThat(sessions.renew(screen)).isTrue();
      sessions = gate(null).sessions();
    }

    assertThat(sessions.user(screen)).contains(ana);
    assertThat(sessions.user(forgotten)).isEmpty();
  }

  @Test
  void settingTheClockSignsNoScreenOut() {
    WallClock stepping =
        new WallClock() {
          @Override
          public Instant now() {
            return clock.now();
          }

          @Override
          public long nanos() {
            return 0;
          }

          @Override
          public Rounds every(String role, Duration period, Runnable round) {
            return clock.every(role, period, round);
          }

          @Override
          public void sleep(Duration length) {
            clock.sleep(length);
          }
        };
    Sessions sessions = new Gate(state, state, null, stepping).sessions();
    String screen = sessions.open(ana);

    clock.advance(Duration.ofDays(365));

    assertThat(sessions.user(screen)).contains(ana);
  }

  @Test
  void signingOutEndsThatSessionAloneAlsoAfterARestart() {
    Sessions sessions = gate(null).sessions();
    String out = sessions.open(ana);
    String stays = sessions.open(ana);

    sessions.close(out);

    assertThat(gate(null).sessions().user(out)).isEmpty();
    assertThat(gate(null).sessions().user(stays)).contains(ana);
  }

  @Test
  void aTokensSessionEndsWithTheToken() throws Exception {
    Gate gate = gate(TOKEN);
    String shared = gate.sessions().open(gate.byToken(TOKEN, HERE).orElseThrow());

    assertThat(gate(TOKEN).sessions().user(shared)).isPresent();
    assertThat(gate(TOKEN + "!").sessions().user(shared)).isEmpty();
  }

  @Test
  void aSessionEndsWithItsPassword() {
    Sessions sessions = gate(null).sessions();
    String screen = sessions.open(ana);
    assertThat(sessions.user(screen)).contains(ana);

    file.setPassword("ana", () -> "another password");

    assertThat(sessions.user(screen)).isEmpty();
  }

  @Test
  void aSessionDoesNotPassToANewUserOfTheSameNameAndPassword() {
    Sessions sessions = gate(null).sessions();
    String screen = sessions.open(ana);
    assertThat(sessions.user(screen)).contains(ana);

    file.remove("ana");
    file.add("Ana", Role.ADMIN, () -> PASSWORD);

    assertThat(sessions.user(screen)).isEmpty();
  }

  @Test
  void losingTheUsersNeverOpensARunningServerNorSignsAScreenOut() throws Exception {
    Gate gate = gate(null);
    String screen = gate.sessions().open(ana);
    String whole = Files.readString(file.path());

    Files.writeString(file.path(), "{\"version\": 1, \"users\": [{\"name\": \"Ana\"");
    assertThat(gate.sessions().user(screen)).contains(ana);
    assertThat(gate(null).issueToken()).isEmpty();
    assertThatThrownBy(file::users).hasMessageContaining("damaged");
    Files.delete(file.path());
    assertThat(gate.sessions().user(screen)).contains(ana);

    Files.writeString(file.path(), whole);
    file.remove("ana");
    assertThat(gate.issueToken()).isEmpty();
    assertThat(gate.sessions().user(screen)).isEmpty();
  }

  @Test
  void aHungDiskKeepsNobodyOut() throws Exception {
    Gate gate = gate(null);
    String screen = gate.sessions().open(ana);
    Files.delete(file.path());
    assertThat(new ProcessBuilder("mkfifo", file.path().toString()).start().waitFor()).isZero();

    assertThat(gate.sessions().user(screen)).contains(ana);
    assertThat(gate.byPassword("ana", PASSWORD, HERE)).contains(ana);

    Files.newOutputStream(file.path()).close();
  }

  @ParameterizedTest
  @CsvSource({
    "ANA, long enough, already",
    "a:b, long enough, cannot be",
    "Token, long enough, cannot be",
    "bob, short, 8 to"
  })
  void refusesAUserWhoCouldNotSafelySignIn(String name, String password, String complaint) {
    assertThatThrownBy(() -> file.add(name, Role.VIEWER, () -> password))
        .hasMessageContaining(complaint);
    assertThat(file.users()).containsExactly(ana);
  }
}
