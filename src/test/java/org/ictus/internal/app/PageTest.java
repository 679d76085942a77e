package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.access.Role;
import org.ictus.internal.access.UserFile;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.testing.Browser;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The pages in a real Chromium. */
class PageTest {
  private static final String PASSWORD = "a long pässword";
  private static final String FIRST = "Neurological-intensive-care-north-1";
  private static final String SECOND = "Neurological-intensive-care-north-2";
  private static final String ORIGINS =
      "return [...new Set(performance.getEntriesByType('resource').map(r => new URL(r.name).origin))]";
  private static final String TRACES =
      "return document.querySelector('#traces canvas')?.toDataURL() ?? ''";
  private static final String ANY_NAME_IS_CUT =
      "return [...document.querySelectorAll('.tile .name')].some(e => e.scrollWidth > e.clientWidth)";

  private final Browser browser = Browser.shared();

  @TempDir Path state;

  @AfterEach
  void leave() {
    browser.leave();
  }

  private void openCalmBed(Rig rig) throws InterruptedException {
    rig.demo(0, Rig.CALM_SECONDS);
    rig.keepCalm(0);
    browser.open(rig.address());
    browser.awaitText("#headline", "Monitoring");
  }

  @Test
  void aWatchedBedShowsMovingTracesUntilItsMonitorIsLost() throws Exception {
    try (var rig = new Rig(state)) {
      openCalmBed(rig);
      Eventually.holds(
          () -> assertThat(browser.texts("#labels li")).isEqualTo(SyntheticEeg.LAYOUT.labels()));
      Object still = browser.script(TRACES);
      Eventually.holds(
          () ->
              assertThat(browser.script(TRACES).equals(still))
                  .as("the traces stand still")
                  .isFalse());

      rig.dropServer();

      browser.awaitText("#banner[data-concern=lost] #headline", "No connection");
    }
  }

  @Test
  void thePageSaysWhatItIsAndFetchesNothingFromElsewhere() throws Exception {
    try (var rig = new Rig(state)) {
      openCalmBed(rig);

      assertThat(browser.texts("footer, #mode").toString())
          .contains("research use, not a medical device", "REPLAY");
      assertThat(browser.script(ORIGINS))
          .isEqualTo(List.of(browser.script("return location.origin")));
    }
  }

  @Test
  void anAlarmSoundsCanBePausedAndLatchesUntilItIsAcknowledged() throws Exception {
    try (var rig = new Rig(state)) {
      openCalmBed(rig);
      browser.listen();
      browser.awaitText("#sound", "No sound yet");
      browser.doubleClick("#sound");
      browser.awaitText("#sound", "Sound on");
      assertThat(browser.tones()).as("only the trial of the volume").containsExactly(523L);

      rig.demo(Rig.CALM_SECONDS, SyntheticEeg.SECONDS);

      browser.awaitText("#banner[data-concern=seizure] #headline", "Seizure, ended");
      Eventually.holds(() -> assertThat(browser.tones()).contains(880L));
      browser.click("#sound");
      browser.awaitText("#sound", "Sound paused 1:");
      browser.click("#banner-action");
      browser.awaitText("#headline", "Monitoring");
      assertThat(rig.seizures()).singleElement().matches(Alarm::acknowledged);
    }
  }

  @Test
  void controlsSetOnThePageJoinThoseOfAnotherScreen() throws Exception {
    try (var rig = new Rig(state)) {
      openCalmBed(rig);

      browser.click("#sensitivity [value=low]");
      browser.awaitText("#sensitivity [aria-pressed=true]", "Low");
      browser.click("#open-electrodes");
      browser.click("#electrodes [value='P7-O1']");
      rig.api.post(Rig.BED_PATH + "/controls", "{'leave_out': ['P8-O2']}");
      browser.click("#apply-electrodes");

      browser.awaitText("#detail", "Left out: ");
      browser.awaitText("#labels [data-quality=excluded]", "P7-O1");
      assertThat(rig.bed().patient().controls())
          .isEqualTo(new Controls(Sensitivity.LOW, List.of("P8-O2", "P7-O1")));
    }
  }

  @Test
  void aMissedSeizureIsMarkedByLookingBack() throws Exception {
    try (var rig = new Rig(state)) {
      openCalmBed(rig);

      browser.click("#look-back");
      browser.awaitText("#reader #labels li", "P7-O1");
      browser.clickAcross("#cursor", 0.4);
      browser.awaitText("#set-onset", ":");
      browser.clickAcross("#cursor", 0.8);
      browser.click("#verdict-seizure");

      browser.awaitText("#bed #alarms li", "Missed seizure");
    }
  }

  @Test
  void standbySaysThatNothingIsDetectedAndCanBeEndedEarly() throws Exception {
    try (var rig = new Rig(state)) {
      openCalmBed(rig);

      browser.click("#open-standby");
      browser.click("#standby-lengths [value='120']");
      browser.awaitText("#banner[data-concern=standby] #detail", "Seizures are not being detected");
      browser.click("#banner-action");

      Eventually.holds(() -> assertThat(rig.bed().status().state()).isNotEqualTo(BedState.STANDBY));
    }
  }

  @Test
  void aDischargeWarnsOfWhatRingsAndTheNextPatientStartsAfresh() throws Exception {
    String leftBehind = "#alarms li:not([data-kind=technical]), #labels [data-quality=excluded]";
    try (var rig = new Rig(state)) {
      rig.demo(0, SyntheticEeg.SECONDS);
      rig.keepCalm(0);
      rig.api.post(Rig.BED_PATH + "/controls", "{'sensitivity': 'low', 'leave_out': ['P7-O1']}");
      browser.open(rig.address());
      browser.awaitText(leftBehind, "Seizure");
      browser.awaitText("#labels [data-quality=excluded]", "P7-O1");

      browser.click("#open-patient");
      browser.awaitText("#still-ringing", "An alarm is ringing: Seizure");
      browser.click("#discharge");
      browser.awaitText("#headline", "Empty");
      browser.click("#open-patient");
      browser.type("#patient-id", "P-17");
      browser.click("#confirm-patient");

      browser.awaitText("#patient", "P-17");
      browser.awaitText("#sensitivity [aria-pressed=true]", "Normal");
      assertThat(browser.texts(leftBehind)).isEmpty();
    }
  }

  @Test
  void theWardListsTheWorstFirstKeepsNamesAsTextAndOpensAnyBed() throws Exception {
    String odd = "<img src=x> Zoë/2 #%";
    try (var rig =
        new Rig(
            state, Models.resolve(Models.SCALP), "0", "open sesame, please", "calm", "flat", odd)) {
      rig.demo(0, Rig.CALM_SECONDS);
      rig.keepCalm(0);
      var marked = StreamLayout.of(256, List.of("<i>x</i>"));
      rig.begin(1, marked);
      var flat = new double[256 * 20];
      rig.feed(1, marked, flat, 0, 20);
      rig.keepLooping(1, 1, flat);
      rig.begin(2, SyntheticEeg.LAYOUT);
      rig.feed(2, SyntheticEeg.LAYOUT, Rig.DEMO, 0, 45);

      browser.open(rig.address());
      browser.type("#token", "wrong\n");
      browser.awaitText("#problem", "The token is wrong");
      browser.type("#token", "open sesame, please\n");

      Eventually.holds(
          () -> assertThat(browser.texts(".tile .name")).containsExactly(odd, "flat", "calm"));
      browser.click(".tile:nth-child(2)");
      browser.awaitText("#labels [data-quality=unusable]", "<i>x</i>");
      browser.awaitText("#headline", "Blind");
      browser.awaitText("#elsewhere li", odd + " · Seizure");
      assertThat(browser.script("return document.querySelectorAll('img, i').length")).isEqualTo(0L);
      browser.click("#elsewhere a");
      browser.awaitText("#title", odd);
      browser.click("#to-ward");
      browser.awaitText("#title", "Ward");
    }
  }

  /** A ward of two calm beds, on the screen. */
  private Rig openWard() throws InterruptedException {
    var rig = new Rig(state, Models.resolve("scalp-1"), "0", null, FIRST, SECOND);
    for (int bed = 0; bed < 2; bed++) {
      rig.begin(bed, SyntheticEeg.LAYOUT);
      rig.feed(bed, SyntheticEeg.LAYOUT, Rig.DEMO, 0, Rig.CALM_SECONDS);
      rig.keepCalm(bed);
    }
    browser.open(rig.address());
    browser.awaitText("#detail", "All 2 beds are watched");
    return rig;
  }

  @Test
  void aTileKeepsItsWholeNameAndTheFocusWhenAnotherOvertakesIt() throws Exception {
    try (var rig = openWard()) {
      browser.script("document.querySelector('.tile').focus()");
      assertThat(browser.script(ANY_NAME_IS_CUT)).isEqualTo(false);

      rig.feed(1, SyntheticEeg.LAYOUT, Rig.DEMO, Rig.CALM_SECONDS, SyntheticEeg.SECONDS);

      browser.awaitText(".tile:first-child .name", SECOND);
      assertThat(browser.texts(":focus .name")).containsExactly(FIRST);
    }
  }

  @Test
  void neitherADoubleClickNorAKeyMeantForAnEarlierAlarmNorALinkAcknowledges() throws Exception {
    try (var rig = openWard()) {
      rig.feed(1, SyntheticEeg.LAYOUT, Rig.DEMO, Rig.CALM_SECONDS, SyntheticEeg.SECONDS);
      browser.awaitText("#banner[data-concern=seizure] #banner-action", "Open");
      browser.doubleClick("#banner-action");
      browser.awaitText("#title", SECOND);
      browser.awaitText("#banner-action", "Acknowledge");

      browser.script("document.querySelector('#banner-action').focus()");
      rig.feed(1, SyntheticEeg.LAYOUT, Rig.DEMO, 0, SyntheticEeg.SECONDS);
      browser.awaitText("#detail", "2 alarms to acknowledge");
      browser.press(Keys.ENTER);
      Eventually.holds(
          () ->
              assertThat(rig.seizures())
                  .extracting(Alarm::acknowledged)
                  .containsExactly(true, false));

      String unanswered = rig.seizures().get(1).alarmId();
      browser.open(rig.address() + "#alarm=" + unanswered);
      browser.awaitText("#reader .opened[data-id='" + unanswered + "']", "Seizure");
      browser.awaitText("#banner-action", "Acknowledge");
      assertThat(rig.seizures().get(1).acknowledged()).isFalse();
    }
  }

  private void signIn(String name) {
    browser.type("#name", name);
    browser.type("#password", PASSWORD + "\n");
  }

  private Rig withUsers() {
    var users = new UserFile(state);
    users.add("vic", Role.VIEWER, () -> PASSWORD);
    users.add("ana", Role.RESPONDER, () -> PASSWORD);
    return new Rig(state);
  }

  @Test
  void aViewerHandsTheScreenToAResponderWhoMayAcknowledgeButNotAdmit() throws Exception {
    try (var rig = withUsers()) {
      rig.demo(0, SyntheticEeg.SECONDS);
      rig.keepCalm(0);
      String alarm = rig.seizures().get(0).alarmId();
      browser.open(rig.address() + "#alarm=" + alarm);

      signIn("vic");
      browser.awaitText("#reader .opened[data-id='" + alarm + "']", "Seizure");
      browser.awaitText("#banner-action:disabled", "Acknowledge");
      browser.awaitText("#verdict-seizure:disabled", "Seizure");

      browser.click("#open-user");
      signIn("ana");
      browser.awaitText("#open-user", "ana");
      browser.click("#to-live");
      browser.awaitText("#open-patient:disabled", "Admit");
      browser.click("#alarms [data-kind=seizure] .acknowledge");
      browser.awaitText("#alarms li", "acknowledged by ana");
      browser.click("#open-audit");
      browser.awaitText("#audit td", "ana");
    }
  }

  @Test
  void aScreenWhoseSessionEndsShowsNothingAndRingsUntilSomeoneSignsIn() throws Exception {
    try (var rig = withUsers()) {
      rig.demo(0, Rig.CALM_SECONDS);
      rig.keepCalm(0);
      browser.open(rig.address());
      signIn("ana");
      browser.awaitText("#headline", "Monitoring");
      browser.click("#open-audit");
      browser.awaitText("#sound", "Sound on");
      assertThat(browser.texts("main")).isNotEmpty();
      browser.listen();

      assertThat(Cli.run("users", "remove", "ana", "--state", state).exitCode()).isZero();

      browser.awaitText("#headline", "Signed out");
      Eventually.holds(() -> assertThat(browser.tones()).contains(523L));
      assertThat(browser.texts("main")).isEmpty();
      signIn("vic");
      browser.awaitText("#headline", "Monitoring");
      browser.awaitText("#sound", "Sound on");
      browser.click("#open-user");
      browser.click("#sign-out");
      browser.awaitText("#headline", "Signed out");
    }
  }

  @Test
  void aModelLearnedFromAPatientsReviewsCatchesTheirRemainingSeizure(@TempDir Path scratch)
      throws Exception {
    Path data = Shared.path("data/chbmit-onset");
    Path file = scratch.resolve("others");
    Cli trained =
        Cli.run(
            "train",
            data.resolve("sub-chb01"),
            data.resolve("sub-chb10"),
            "--threshold",
            0.2,
            "--out",
            file);
    assertThat(trained.exitCode()).as(trained.err()).isZero();
    List<LabelledRecording> recordings = Patient.of(data.resolve("sub-chb05")).recordings();

    try (var rig = new Rig(state, ModelFile.read(file), "0", null, Rig.BED)) {
      browser.open(rig.address());
      for (LabelledRecording recording : recordings.subList(0, 2)) {
        Patient.Played played = Patient.play(rig, recording);
        for (Alarm alarm : played.alarms()) {
          browser.click("#alarms [data-id='" + alarm.alarmId() + "'] .open");
          browser.awaitText("#set-onset", ":");
          browser.click(played.isTrue(alarm) ? "#verdict-seizure" : "#verdict-false");
          Eventually.holds(() -> assertThat(browser.texts("#review")).isEmpty());
        }
        played.markIfMissed(rig);
      }
      browser.click("#open-model");
      browser.click("#learn");
      browser.awaitText("#comparison-rows", "of 2");
      browser.awaitText("#comparison thead", "In use: the starting model");
      rig.api.post(Rig.BED_PATH + "/controls", "{'sensitivity':'high'}");
      browser.awaitText("#comparison-warning", "the alarm level has changed");
      assertThat(browser.texts("#comparison")).isEmpty();
      rig.api.post(Rig.BED_PATH + "/controls", "{'sensitivity':'normal'}");
      browser.click("#use-learned");
      browser.awaitText("#model-name", "personal");

      assertThat(Patient.play(rig, recordings.get(2)).delaySeconds()).isPresent();
    }
  }
}
