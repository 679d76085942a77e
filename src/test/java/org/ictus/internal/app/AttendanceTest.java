package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.testing.Browser;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ScriptedReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real bedside knows who is listening, and for how long nobody was watched. */
class AttendanceTest {
  @TempDir Path folder;

  @Test
  void onlyAPageThatCanSoundAttendsABed() throws InterruptedException {
    try (var ward = new ClockedWard(folder.resolve("state")).start()) {
      for (int second = 0; second < 12; second++) {
        ward.api.get("page/ward?sounds_for=none");
        ward.calm(1).hub.awaitDispatch();
      }
      assertThat(Hubs.caused(ward.hub, Cause.UNATTENDED)).singleElement().matches(Alarm::ringing);

      for (String poll : List.of("page/ward", "page/beds/" + ward.bed)) {
        for (int second = 0; second < 20; second++) {
          ward.api.get(poll + "?sounds_for=all");
          ward.calm(1);
        }
      }
      assertThat(Hubs.caused(ward.hub, Cause.UNATTENDED))
          .singleElement()
          .matches(alarm -> !alarm.active());
    }
  }

  @Test
  void aRealPageSaysThatNobodyWouldHearUntilItsSoundIsAllowed() throws Exception {
    Browser browser = Browser.shared();
    try (var ward = new ClockedWard(folder.resolve("state")).start()) {
      ward.calm(1).hub.awaitDispatch();
      ward.calm(12);
      browser.open(ward.address());
      browser.awaitText("#banner", "there is no outlet for it");

      browser.click("#sound");

      Eventually.holds(
          () ->
              assertThat(Hubs.caused(ward.calm(1).hub, Cause.UNATTENDED)).noneMatch(Alarm::active));
    } finally {
      browser.leave();
    }
  }

  @Test
  void anIgnoredSeizureStillRingsWhileTheNewEegIsKeptApart() throws InterruptedException {
    try (var ward = new ClockedWard(folder.resolve("state")).start()) {
      String alarmId = ward.calm(10).seizure(20).alarmId();
      ward.sender = "another amplifier";
      for (int restart = 0; restart < 2; restart++) {
        ward.restart(Duration.ofMinutes(1)).calm(8);

        assertThat(ward.hub.alarm(alarmId))
            .hasValueSatisfying(alarm -> assertThat(alarm.ringing()).isTrue());
      }
    }
  }

  @Test
  void afterAPowerCutTheOutletHearsForHowLongNothingWasWatched() throws Exception {
    var ward = new ClockedWard(folder.resolve("state"));
    ward.webhooks = List.of(Webhook.of("http://127.0.0.1/pager", null));
    try (var running = ward.start()) {
      ward.calm(20).crash();
      ward.clock.step(Duration.ofMinutes(47));
      ward.start().calm(1);

      Eventually.holds(
          () ->
              assertThat(ward.network.taken())
                  .extracting(ScriptedReceiver.Request::body)
                  .anyMatch(
                      body ->
                          body.contains(
                              "had died, and nothing was watched at bed bed-1 for 47 min")));
    }
  }
}
