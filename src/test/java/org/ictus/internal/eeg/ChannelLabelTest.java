package org.ictus.internal.eeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelLabelTest {
  @ParameterizedTest
  @CsvSource({
    "EEG FP1-REF,Fp1",
    "EEG FP1-LE,Fp1",
    "Fp1-Avg,Fp1",
    "Fp1.,Fp1",
    "Cz..,Cz",
    "EEG Fp1-CPz,Fp1-CPz",
    "01,O1",
    "P7-01,P7-O1",
    "T3,T7",
    "t4,T8",
    "T5,P7",
    "EEG T6-Ref,P8",
    "T8-P8-1,T8-P8",
    "FP1-CS2,Fp1",
    "C3:A2,C3-A2",
    "EEG.AF3,AF3",
    "FT9-FT10,FT9-FT10",
    "Fp1 (uV),Fp1",
    "RAW_TP9,TP9",
    "Poz.,POz"
  })
  void knowsAnElectrodeInEveryDialect(String label, String name) {
    assertThat(ChannelLabel.parse(label).onScalp()).isTrue();
    assertThat(ChannelLabel.parse(label).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ECG",
        "EEG EKG1-REF",
        "EOG horizontal",
        "LOC-ROC",
        "PHOTIC-REF",
        "DC1-DC",
        "Status",
        "SPO2",
        "VNS",
        "HEOG",
        "acc1",
        "Fp1-EOG"
      })
  void knowsWhatIsNotEeg(String label) {
    assertThat(ChannelLabel.parse(label).kind()).isEqualTo(ChannelLabel.Kind.OTHER);
  }

  @Test
  void unnamedChannelsAreEegOnlyWhereNoneIsNamed() {
    assertThat(ChannelLabel.eegIndices(List.of("Ch1", "ECG", "-", "Ch2"))).containsExactly(0, 3);
    assertThat(ChannelLabel.eegIndices(List.of("EEG 31-REF", "EEG C3-REF", "EEG A1-REF")))
        .containsExactly(1, 2);
  }

  @Test
  void contactsOfANumberedGridAreNotElectrodes() {
    assertThat(ChannelLabel.parseAll(List.of("B1", "B2", "C3", "C4")))
        .noneMatch(ChannelLabel::onScalp);
    assertThat(ChannelLabel.parseAll(List.of("01", "02", "03"))).noneMatch(ChannelLabel::onScalp);
  }

  @ParameterizedTest
  @CsvSource({"uV,1", "\u00b5V,1", "\u03bcV,1", "microvolts,1", "MV,1000", "V,1000000", "nV,0.001"})
  void convertsUnits(String unit, double microvolts) {
    assertThat(VoltageUnit.require(unit)).isEqualTo(microvolts);
  }
}
