package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.testing.Browser;
import org.ictus.internal.testing.Eventually;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A screen in a real Chromium that is hidden, or may sleep. */
class SleepPageTest {
  private final Browser browser = Browser.shared();

  @TempDir Path folder;

  @AfterEach
  void leave() {
    browser.leave();
  }

  private void awaitPoll(String query) {
    Eventually.holds(
        () ->
            assertThat(
                    browser.script(
                        """
        const polls = performance.getEntriesByType('resource').map(r => r.name);
        performance.clearResourceTimings();
        return polls.some(name => name.endsWith(arguments[0]));""",
                        query))
                .isEqualTo(true));
  }

  @Test
  void aHiddenTabHoldsALockRingsAndPromisesNothing() throws Throwable {
    try (var rig = new Rig(folder)) {
      rig.demo(0, Rig.CALM_SECONDS);
      browser.open(rig.address());
      browser.click("#sound");
      browser.awaitText("#sound", "Sound on");
      assertThat(browser.script("return navigator.locks.query().then(all => all.held.length)"))
          .isEqualTo(1L);
      // The other tab is of the same site, and so can read what this one notes while it is hidden.
      browser.script(
          """
          const start = OscillatorNode.prototype.start;
          OscillatorNode.prototype.start = function (when) {
            if (document.hidden && this.frequency.value === 880) {
              localStorage.rang = document.title;
            }
            start.call(this, when);
          };""");

      browser.behindAnotherTab(
          rig.api.uri("page/icon.svg").toString(),
          () -> {
            rig.demo(Rig.CALM_SECONDS, SyntheticEeg.SECONDS);
            Eventually.holds(
                () ->
                    assertThat(String.valueOf(browser.script("return localStorage.rang")))
                        .contains("Seizure", "hidden, so it may sleep"));
          });
    }
  }

  @Test
  void aRefusedWakeLockIsSaidUntilItIsGiven() throws Exception {
    try (var rig = new Rig(folder)) {
      browser.open(rig.address());
      browser.permit("screen-wake-lock", false);
      browser.reload();

      browser.awaitText("#may-sleep", "may sleep, and then cannot ring");

      browser.permit("screen-wake-lock", true);
      browser.click("#sound");
      Eventually.holds(() -> assertThat(browser.texts("#may-sleep")).isEmpty());
    }
  }

  @Test
  void aScreenThatHasSleptSaysSo() throws Exception {
    try (var rig = new Rig(folder)) {
      browser.open(rig.address());
      browser.awaitText("#title", Rig.BED);
      assertThat(browser.texts("#slept")).isEmpty();

      browser.script("const now = Date.now; Date.now = () => now() + 600000");

      browser.awaitText("#slept", "was asleep, and could not ring");
    }
  }

  @Test
  void eachPollSaysWhetherTheScreenCanSound() throws Exception {
    try (var rig = new Rig(folder)) {
      browser.open(rig.address());
      awaitPoll("sounds_for=none");

      browser.click("#sound");

      awaitPoll("sounds_for=all");
    }
  }
}
