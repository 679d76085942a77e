package org.ictus.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Read;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MontageTest {
  private static final String BANANA =
      "Fp1-F7 F7-T7 T7-P7 P7-O1 Fp1-F3 F3-C3 C3-P3 P3-O1 Fp2-F4 F4-C4 C4-P4 P4-O2 Fp2-F8 F8-T8 T8-P8 P8-O2 Fz-Cz Cz-Pz";

  private static StreamLayout layout(String labels) {
    return StreamLayout.of(256, List.of(labels.split(" ", -1)));
  }

  private static String bipolar(StreamLayout layout) {
    return Montage.BIPOLAR.derive(layout).stream()
        .map(Derivation::label)
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "EEG %s-REF", "%s-Avg", "%s-CS2", "EEG %s-CPz", "%s."})
  void derivesTheDoubleBananaFromAnyCommonReference(String dialect) {
    var layout =
        StreamLayout.of(256, EdfBuilder.TEN_TWENTY.stream().map(dialect::formatted).toList());

    assertThat(bipolar(layout)).isEqualTo(BANANA);
    assertThat(Montage.BIPOLAR.derive(layout).get(1))
        .isEqualTo(
            new Derivation(
                "F7-T7", EdfBuilder.TEN_TWENTY.indexOf("F7"), EdfBuilder.TEN_TWENTY.indexOf("T3")));
    assertThat(Montage.BIPOLAR.shortfall(layout)).isEmpty();
  }

  @Test
  void bipolarChannelsStayAndARepeatedPairCountsOnce() {
    StreamLayout chbMit = layout(BANANA + " P7-T7 T7-FT9 FT9-FT10 FT10-T8 T8-P8");

    assertThat(bipolar(chbMit)).isEqualTo(BANANA + " T7-FT9 FT9-FT10 FT10-T8");
    assertThat(Montage.BIPOLAR.derive(chbMit))
        .allMatch(channel -> channel.minus() == Derivation.NONE);
    assertThat(Montage.AS_RECORDED.derive(chbMit)).hasSize(21);
  }

  @Test
  void aDenseCapGivesTheDoubleBanana() {
    assertThat(
            bipolar(
                Read.open(Shared.path("data/eegmmidb/sub-003/sub-003_run-01_eeg.edf")).layout()))
        .isEqualTo(BANANA);
  }

  @ParameterizedTest
  @CsvSource({
    "Fp1 Fp2,Fp1 Fp2",
    "C3-A1,C3-A1",
    "Ch1 Ch2,Ch1 Ch2",
    "A1,A1",
    "C3-A2 C4-A1,C3-A2 C4-A1",
    "TP9 AF7 AF8 TP10,TP9-AF7 AF8-TP10"
  })
  void makesDoWithFewChannels(String recorded, String analysed) {
    assertThat(bipolar(layout(recorded))).isEqualTo(analysed);
  }

  @Test
  void saysWhichElectrodesAreMissing() {
    var layout =
        StreamLayout.of(
            256, EdfBuilder.TEN_TWENTY.stream().filter(name -> !name.matches("Fz|Pz")).toList());

    assertThat(Montage.BIPOLAR.shortfall(layout))
        .contains("Running on 17 channel(s), without Fz, Pz.");
  }

  @Test
  void everyElectrodeOfASparseSetIsWatched() {
    var names = new ArrayList<>(EdfBuilder.TEN_TWENTY);
    names.addAll(List.of("AF3", "AF4", "FC5", "FC6", "TP9", "Oz"));
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Collections.shuffle(names, random);
      var layout = StreamLayout.of(256, names.subList(0, 1 + random.nextInt(14)));

      assertThat(
              Montage.BIPOLAR.derive(layout).stream()
                  .flatMap(channel -> Stream.of(channel.plus(), channel.minus())))
          .as("%s", layout.labels())
          .containsAll(IntStream.range(0, layout.channelCount()).boxed().toList());
    }
  }
}
