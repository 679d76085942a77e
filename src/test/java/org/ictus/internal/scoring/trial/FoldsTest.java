package org.ictus.internal.scoring.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.testing.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldsTest {
  @TempDir Path folder;

  @Test
  void aSiteIsAWholeSeizureFreeSetButNeverPartsAPatient() {
    var quiet = new Patient(1, 100, 5, List.of("C3-P3"));
    var seizing =
        new Patient(1, 100, 5, List.of("C3-P3")).seizure(1, 4, Patient.spikeAndWave(3, 200));
    List.of("chb01", "chb02")
        .forEach(
            subject -> seizing.write(folder.resolve("ictal/sub-" + subject), "sub-" + subject));
    for (String place :
        List.of(
            "between/sub-chb01",
            "lab/sub-01",
            "lab/sub-02",
            "school/sub-01",
            "school/sub-ann",
            "revisit/sub-ann")) {
      quiet.write(folder.resolve(place), place.split("/", -1)[1]);
    }
    List<LabelledRecording> recordings =
        DataSets.discover(List.of(folder), InputOverrides.NONE).recordings();

    Function<Origin, String> siteOf = Folds.bySite(recordings);

    assertThat(
            recordings.stream()
                .map(LabelledRecording::origin)
                .collect(
                    Collectors.groupingBy(
                        siteOf,
                        Collectors.mapping(
                            origin -> origin.dataSet() + "/" + origin.subject(),
                            Collectors.toSet())))
                .values())
        .containsExactlyInAnyOrder(
            Set.of("ictal/chb01", "between/chb01"),
            Set.of("ictal/chb02"),
            Set.of("lab/01", "lab/02"),
            Set.of("school/01", "school/ann", "revisit/ann"));
  }
}
