package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.testing.Browser;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.web.SiteOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Reading a recording in a real Chromium. */
class ReaderPageTest {
  private static final String NOTE = "<b>button</b> pressed";

  private final Browser browser = Browser.shared();

  @TempDir Path folder;

  @AfterEach
  void leave() {
    browser.leave();
  }

  /** The synthetic recording twice over, from 23:59:30. */
  private Path twoSeizures() {
    int channels = SyntheticEeg.LAYOUT.channelCount();
    var file =
        new EdfBuilder(2 * (int) SyntheticEeg.SECONDS).startTime("23.59.30").annotation(3, 0, NOTE);
    for (int channel = 0; channel < channels; channel++) {
      int first = channel;
      double[] microvolts =
          IntStream.range(0, 2 * Rig.DEMO.length / channels)
              .mapToDouble(i -> Rig.DEMO[(first + i * channels) % Rig.DEMO.length])
              .toArray();
      file.signal(SyntheticEeg.LAYOUT.labels().get(channel), SyntheticEeg.RATE_HZ, microvolts);
    }
    return file.signal("ECG", SyntheticEeg.RATE_HZ, EdfBuilder.alpha(0))
        .write(folder.resolve("night.edf"));
  }

  private ReadingRoom review() {
    return ReadingRoom.ofFile(
        Recordings.open(twoSeizures(), InputOverrides.NONE),
        any -> Models.resolve("scalp-1"),
        OperatingPoint.NORMAL,
        SiteOptions.plain("0", null),
        warning -> {});
  }

  private void awaitPage() {
    Eventually.holds(() -> assertThat(browser.texts("#traces [aria-busy=false]")).isNotEmpty());
  }

  /** Waits for the analysis, whose alarms would move the list under a click. */
  private void open(ReadingRoom room) {
    browser.open(room.address());
    browser.awaitText("#left-to-review", "2 to review");
  }

  @Test
  void aFileShowsItsEcgAndItsAnnotationsAndTakesANote() throws Exception {
    try (var room = review()) {
      open(room);
      browser.awaitText("#labels li:last-child", "ECG");
      browser.awaitText("#alarms [data-kind=annotation]", NOTE);
      browser.awaitText("#alarms [data-kind=annotation]", "23:59:33");

      browser.press("a");
      browser.type("#note", "so far, fine\n");

      browser.awaitText("#alarms [data-kind=note]", "so far, fine");
    }
  }

  @Test
  void keysTurnThePagesAndSetTheGainAndTheCursorMeasures() throws Exception {
    try (var room = review()) {
      open(room);

      browser.press(
          Keys.PAGE_DOWN, Keys.PAGE_DOWN, Keys.PAGE_DOWN, Keys.ARROW_RIGHT, Keys.ARROW_DOWN);

      browser.awaitText("#gain", "10 µV/mm");
      browser.clickAcross("#cursor", 0.05);
      browser.awaitText("#reading", "00:00:01.");
      browser.drag("#cursor", 0.2);
      browser.awaitText("#reading", "µV peak to peak");
    }
  }

  @Test
  void alarmsAreJudgedInTurnByKeyAndNeitherTheyNorALostServerRing() throws Exception {
    try (var room = review()) {
      open(room);
      browser.listen();

      browser.press(Keys.END, Keys.HOME, "n");
      browser.awaitText("#alarms [data-kind=seizure].opened", "Seizure");
      awaitPage();
      browser.press("s");
      browser.awaitText("#alarms [data-kind=seizure]:last-child.opened", "Seizure");
      awaitPage();
      browser.press("f");

      browser.awaitText("#left-to-review", "0 to review");
      assertThat(browser.texts("#alarms [data-kind=seizure] b"))
          .containsExactly("Seizure · confirmed", "Seizure · false alarm");
      assertThat(folder.resolve("night_events.tsv")).content().containsOnlyOnce("\tsz");
    }
    browser.awaitText("#headline", "No connection");
    assertThat(browser.tones()).isEmpty();

    // A page that may not sound is silent too.
    Eventually.holds(
        () -> {
          browser.script(
              "return import('./page/alarm/sound.js').then(sound => sound.keepSounding('seizure'))");
          assertThat(browser.tones()).containsExactly(880L);
        });
  }

  @Test
  void aSeizureMarkedFromTheTrendsIsOneLabelUntilItIsTakenBack() throws Exception {
    Path labels = folder.resolve("night_events.tsv");
    try (var room = review()) {
      open(room);
      browser.press("t");
      browser.awaitText("#totals", "In seizure ");
      browser.clickAcross("#trends", 0.42);
      awaitPage();

      browser.press("m");
      browser.clickAcross("#cursor", 0.2);
      browser.clickAcross("#cursor", 0.7);
      browser.press("ss");
      browser.awaitText("#alarms [data-kind=missed].opened", " · 5 s");
      assertThat(labels).content().containsOnlyOnce("\tsz");

      browser.click("#remove-mark");
      browser.click("#take-back");
      Eventually.holds(() -> assertThat(browser.texts("#alarms [data-kind=missed]")).isEmpty());
      assertThat(labels).content().doesNotContain("\tsz");
    }
  }

  @Test
  void theKeysStillWorkOnceTheFilterHasBeenChosenByKeyboard() throws Exception {
    try (var room = review()) {
      open(room);
      browser.script("document.querySelector('#mark-filter').focus()");

      browser.press(Keys.ARROW_DOWN, Keys.ARROW_DOWN, "nnp");
      browser.awaitText("#alarms li:first-child.opened", "Seizure");
      awaitPage();
      browser.press("s");

      browser.awaitText("#alarms li:first-child", "confirmed");
      assertThat(browser.script("return document.querySelector('#mark-filter').value"))
          .isEqualTo("alarms");
    }
  }

  @Test
  void theAddressHoldsTheMomentTheMontageAndTheGain() throws Exception {
    try (var room = review()) {
      browser.open(room.address());
      awaitPage();
      browser.click("#montage [value=recorded]");
      browser.click("#gain-down");
      browser.press(Keys.PAGE_DOWN, Keys.PAGE_DOWN, Keys.PAGE_DOWN, Keys.ARROW_RIGHT);
      Eventually.holds(() -> assertThat(browser.address()).contains(":01.000Z", "gain=10"));

      browser.open(browser.address());

      browser.awaitText("#gain", "10 µV/mm");
      awaitPage();
      assertThat(browser.script("return document.querySelector('#montage').value"))
          .isEqualTo("recorded");
      browser.clickAcross("#cursor", 0.05);
      browser.awaitText("#reading", "00:00:01.");
    }
  }

  @Test
  void aLinkToAnAlarmOpensItsMark() throws Exception {
    try (var room = review()) {
      open(room);
      Object id =
          browser.script("return document.querySelector('#alarms li:last-child').dataset.id");

      browser.open(room.address() + "#alarm=" + id);

      browser.awaitText("#alarms li:last-child.opened", "Seizure");
    }
  }

  @Test
  void pagesArePassedByKeyAndAnUnclearLabelIsNamed() throws Exception {
    Path labels =
        Files.writeString(
            folder.resolve("night_events.tsv"), "onset\tduration\teventType\n65\t5\tseizure?\n");
    try (var room = review()) {
      open(room);
      browser.awaitText("#label-warnings", "'seizure?' is unclear");
      awaitPage();

      browser.press("b");
      browser.awaitText("#alarms [data-kind=passed]", " · 10 s");
      Eventually.holds(() -> assertThat(browser.address()).contains(":40.000Z"));
      assertThat(labels).content().contains("10.00\t140.00\tunread", "seizure?");

      awaitPage();
      browser.press(Keys.PAGE_DOWN);
      Eventually.holds(() -> assertThat(browser.address()).contains(":50.000Z"));
      awaitPage();
      browser.press("g");
      browser.awaitText("#alarms [data-kind=passed]", " · 30 s");
    }
  }

  @Test
  void aFilesOwnLabelIsTakenBackOnlyAfterAQuestion() throws Exception {
    Path labels =
        Files.writeString(
            folder.resolve("night_events.tsv"), "onset\tduration\teventType\n65\t5\tsz\n");
    try (var room = review()) {
      open(room);
      browser.click("#alarms [data-kind=missed] .open");
      browser.awaitText("#alarms [data-kind=missed].opened", " · 5 s");
      awaitPage();

      browser.press("f");
      browser.awaitText("#take-back-dialog", "taken out of the recording's labels");
      browser.press("f", Keys.ENTER);
      browser.click("#remove-mark");
      browser.awaitText("#take-back-dialog", "cannot be undone");
      assertThat(labels).content().contains("\tsz");

      browser.click("#take-back");
      Eventually.holds(() -> assertThat(labels).content().doesNotContain("\tsz"));
    }
  }

  @Test
  void onALaptopWithABannerTheTrendsKeepTheirAxisAndTheUnwatchedTimeInView() throws Exception {
    try (var rig = new Rig(folder)) {
      rig.demo(0, SyntheticEeg.SECONDS);
      browser.open(rig.address() + "#" + Rig.BED + "/trends");
      browser.resize(1366, 650);

      browser.awaitText("#headline", "Seizure");
      browser.awaitText("#totals", "not watched");
      browser.awaitInView("#totals");
      browser.awaitInView("#time-axis");
    }
  }
}
