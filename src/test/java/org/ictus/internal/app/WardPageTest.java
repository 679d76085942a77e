package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.testing.Browser;
import org.ictus.internal.testing.Eventually;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** What a screen in a real Chromium keeps in view while several things go wrong. */
class WardPageTest {
  private static final double IN_SEIZURE_SECONDS = 30;
  private static final double[] FLAT = new double[256 * 8 * 40];

  private final Browser browser = Browser.shared();

  @TempDir Path folder;

  @AfterEach
  void leave() {
    browser.leave();
  }

  private Rig ward(String... beds) throws InterruptedException {
    var rig = new Rig(folder, Models.resolve(Models.SCALP), "0", null, beds);
    for (int bed = 0; bed < beds.length; bed++) {
      rig.begin(bed, SyntheticEeg.LAYOUT);
      rig.feed(bed, SyntheticEeg.LAYOUT, Rig.DEMO, 0, Rig.CALM_SECONDS);
    }
    return rig;
  }

  private static void seize(Rig rig, int bed) throws InterruptedException {
    rig.feed(bed, SyntheticEeg.LAYOUT, Rig.DEMO, Rig.CALM_SECONDS, IN_SEIZURE_SECONDS);
    int channels = SyntheticEeg.LAYOUT.channelCount();
    int from = (int) (IN_SEIZURE_SECONDS * SyntheticEeg.RATE_HZ * channels);
    rig.keepLooping(bed, channels, Arrays.copyOfRange(Rig.DEMO, from, Rig.DEMO.length));
  }

  private static void flatten(Rig rig, int bed, double seconds) throws InterruptedException {
    rig.feed(bed, SyntheticEeg.LAYOUT, FLAT, 0, seconds);
    rig.keepLooping(bed, SyntheticEeg.LAYOUT.channelCount(), FLAT);
  }

  @Test
  void aLostMonitorLeavesTheNamesOfTheBedsThatRangAndTheTiles() throws Exception {
    try (var rig = ward("well", "fit", "flat")) {
      rig.keepCalm(0);
      seize(rig, 1);
      flatten(rig, 2, 20);
      browser.open(rig.address() + "#well");
      browser.awaitText("#title", "well");
      browser.awaitText("#elsewhere li", "flat · Blind");

      rig.dropServer();

      browser.awaitText("#banner[data-concern=lost]", "A SEIZURE ALARM WAS RINGING for fit.");
      browser.awaitText("#detail", "flat");
      browser.awaitText("#elsewhere li", "fit · Seizure");
      browser.click("#to-ward");
      Eventually.holds(
          () -> assertThat(browser.texts(".tile .name")).containsExactly("fit", "flat", "well"));
      assertThat(browser.texts(".tile .headline")).endsWith("Unknown");
    }
  }

  @Test
  void blindBedsHaveRowsBehindAcknowledgedSeizuresAndCanBeReadOnAPhone() throws Exception {
    try (var rig = ward("well", "s1", "s2", "s3", "b1", "b2", "b3")) {
      rig.keepCalm(0);
      for (int bed = 1; bed <= 3; bed++) {
        seize(rig, bed);
        flatten(rig, bed + 3, 20);
      }
      for (JsonNode alarm : rig.api.get("api/alarms")) {
        if (!alarm.get("bed").asText().startsWith("b")) {
          rig.api.post("api/alarms/" + alarm.get("alarm_id").asText() + "/acknowledge", "");
        }
      }
      browser.open(rig.address() + "#well");
      browser.awaitText("#title", "well");
      for (String bed : List.of("b1", "b2", "b3")) {
        browser.awaitText("#headline, #elsewhere [data-ringing=true] b", bed);
      }
      browser.awaitInView("#elsewhere");

      browser.resize(375, 667);
      browser.click("#to-ward");
      browser.awaitInView(".tile");
      browser.click(".tile[href='#b1']");
      browser.awaitText("#detail", "Check the electrodes");
      browser.awaitInView("#detail");
    }
  }

  @Test
  void anotherBedsSeizureLeavesWhatIsBeingTypedAndIsSaidInTheDialog() throws Exception {
    try (var rig = ward("well", "fit")) {
      rig.keepCalm(0);
      browser.open(rig.address() + "#well");
      browser.click("#open-patient");
      browser.type("#patient-id", "P-");

      seize(rig, 1);

      browser.awaitText("dialog .ringing", "Seizure · fit");
      browser.press("17", Keys.ENTER);
      browser.awaitText("#patient", "P-17");
    }
  }

  @Test
  void aDialogWithNothingEnteredGivesWayToASeizure() throws Exception {
    try (var rig = ward(Rig.BED)) {
      browser.open(rig.address());
      browser.click("#open-standby");
      browser.awaitText("dialog", "Standby");

      seize(rig, 0);

      Eventually.holds(() -> assertThat(browser.texts("dialog")).isEmpty());
    }
  }

  @Test
  void enterInTheEmptyFieldEndsNoStay() throws Exception {
    try (var rig = ward(Rig.BED)) {
      rig.keepCalm(0);
      browser.open(rig.address());
      browser.click("#open-patient");
      browser.awaitText("#patient-id:focus", "");

      browser.press(Keys.ENTER, " ", Keys.ENTER, "P-2", Keys.ENTER);

      browser.awaitText("#patient", "P-2");
      assertThat(
              browser.script(
                  "return performance.getEntriesByType('resource').filter(r => r.name.endsWith('/admit')).length"))
          .isEqualTo(1L);
    }
  }

  @Test
  void aSignalThatHasReturnedIsSaidToBeWatched() throws Exception {
    try (var rig = ward(Rig.BED)) {
      rig.feed(0, SyntheticEeg.LAYOUT, FLAT, 0, 35);
      rig.feed(0, SyntheticEeg.LAYOUT, Rig.DEMO, 0, Rig.CALM_SECONDS);
      rig.keepCalm(0);

      browser.open(rig.address());

      browser.awaitText("#detail", "Detection is running");
      browser.awaitText("#score", ".");
    }
  }

  @Test
  void aLinkToNoBedSaysSo() throws Exception {
    try (var rig = ward("ICU-1", "ICU-2")) {
      browser.open(rig.address() + "#ICU-9");

      browser.awaitText("#no-such-bed", "There is no bed “ICU-9”");
      browser.click(".tile[href='#ICU-2']");
      browser.awaitText("#title", "ICU-2");
      assertThat(browser.texts("#no-such-bed")).isEmpty();
    }
  }

  @Test
  void whoDidWhatGivesTheMonitorsOwnWords() throws Exception {
    try (var rig = ward(Rig.BED)) {
      rig.keepCalm(0);
      rig.api.post(Rig.BED_PATH + "/controls", "{'leave_out': ['P8-O2']}");
      rig.api.post(Rig.BED_PATH + "/controls", "{'put_back': ['P8-O2']}");
      browser.open(rig.address());

      browser.click("#open-audit");
      browser.awaitText("#audit td", "put back P8-O2");

      Eventually.holds(
          () ->
              assertThat(browser.texts("#audit td"))
                  .hasSizeGreaterThan(1)
                  .isEqualTo(rig.api.get("api/audit?bed=" + Rig.BED).findValuesAsText("text")));
    }
  }
}
