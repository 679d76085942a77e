package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.testing.Browser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fitting the electrodes in a real Chromium, on a synthetic signal. */
class FittingPageTest {
  private static final StreamLayout CAP =
      StreamLayout.of(
          256,
          List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2".split(" ", -1)));
  private static final int CHANNELS = CAP.channelCount();
  private static final int C3 = CAP.labels().indexOf("C3");
  private static final int O2 = CAP.labels().indexOf("O2");
  private static final double HUM_RMS_MICROVOLTS = 80;

  private final Browser browser = Browser.shared();

  @TempDir Path folder;

  @AfterEach
  void leave() {
    browser.leave();
  }

  /** Noise whose power falls with frequency, as that of EEG does. */
  private static double[] sound() {
    var random = new Random(1);
    var microvolts = new double[(int) (Rig.CALM_SECONDS * CAP.rateHz() * CHANNELS)];
    for (int i = CHANNELS; i < microvolts.length; i++) {
      microvolts[i] = 0.95 * microvolts[i - CHANNELS] + 5 * random.nextGaussian();
    }
    return microvolts;
  }

  private static double[] withC3OffAndO2Humming() {
    double[] microvolts = sound();
    for (int sample = 0; sample < microvolts.length / CHANNELS; sample++) {
      microvolts[sample * CHANNELS + C3] = 0;
      microvolts[sample * CHANNELS + O2] +=
          HUM_RMS_MICROVOLTS * Math.sqrt(2) * Math.sin(2 * Math.PI * 50 * sample / CAP.rateHz());
    }
    return microvolts;
  }

  @Test
  void theRouteMeasuresHumAndNamesEachFault() throws Exception {
    try (var rig = new Rig(folder)) {
      assertThat(rig.api.get(Rig.BED_PATH + "/electrodes").get("channels")).isEmpty();
      rig.play(CAP, withC3OffAndO2Humming());

      JsonNode channels = rig.api.get(Rig.BED_PATH + "/electrodes").get("channels");

      assertThat(channels.findValuesAsText("status"))
          .filteredOn("ok"::equals)
          .hasSize(CHANNELS - 2);
      assertThat(channels.get(C3).get("quality").asText()).isEqualTo("flat");
      assertThat(channels.get(O2).get("status").asText()).isEqualTo("warning");
      assertThat(channels.get(O2).get("mains_microvolts").asDouble())
          .isCloseTo(HUM_RMS_MICROVOLTS, within(2.0));
    }
  }

  @Test
  void mendedElectrodesTurnGoodDuringStandby() throws Exception {
    try (var rig = new Rig(folder)) {
      double[] signal = withC3OffAndO2Humming();
      rig.play(CAP, signal);
      rig.keepLooping(0, CHANNELS, signal);
      browser.open(rig.address());
      browser.click("#to-fitting");
      browser.awaitText("#head [data-electrode=C3][data-status=problem]", "flat");
      browser.awaitText("#head [data-electrode=O2][data-status=warning]", "strong hum");
      browser.awaitText("#fitting-status", "17 of 19 channels good");
      browser.awaitText("#contacts th", "T3 (T7)");
      browser.click("#open-standby");
      browser.click("#standby-lengths [value='120']");
      browser.awaitText("#headline, #elsewhere b", "Standby");

      System.arraycopy(sound(), 0, signal, 0, signal.length);
      rig.feed(0, CAP, signal, 0, 8);

      browser.awaitText("#fitting-status", "19 of 19 channels good");
      assertThat(browser.texts("#head [data-status=ok]")).hasSize(CHANNELS);
    }
  }

  @Test
  void aSignalThatHasStoppedShowsNoElectrodeAsGood() throws Exception {
    try (var rig = new Rig(folder)) {
      rig.demo(0, 6);
      browser.open(rig.address() + "#" + Rig.BED + "/fitting");
      browser.awaitText("#fitting-status", "Waiting for samples");

      rig.demo(6, Rig.CALM_SECONDS);
      browser.awaitText("#fitting-status", "8 of 8 channels good");

      browser.awaitText("#fitting-status", "Waiting for samples");
      assertThat(browser.texts("#head")).isEmpty();
    }
  }
}
