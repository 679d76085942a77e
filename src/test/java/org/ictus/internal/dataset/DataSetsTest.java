package org.ictus.internal.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Shared;
import org.ictus.internal.testing.TuszFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataSetsTest {
  @TempDir Path folder;

  private static DataSets discover(Path... data) {
    return DataSets.discover(List.of(data), InputOverrides.NONE);
  }

  @Test
  void findsTheKnownSharedSetsWithTheSeizuresThatTheirReadmeCounts() {
    DataSets all = discover(Shared.path("data"));

    Map<String, Integer> seizures =
        all.recordings().stream()
            .collect(
                Collectors.groupingBy(
                    r -> r.origin().dataSet(), Collectors.summingInt(r -> r.seizures().size())));
    assertThat(seizures)
        .containsAllEntriesOf(
            Map.of(
                "bonn",
                100,
                "chbmit",
                106,
                "chbmit-onset",
                47,
                "chbmit-leadin",
                10,
                "siena",
                28,
                "delhi",
                50,
                "eegmat",
                0));
    assertThat(all.leftOut())
        .as("Only the files for parsers have no labels")
        .allMatch(left -> left.file().toString().contains("formats"));
    assertThat(
            all.recordings().stream()
                .filter(r -> r.origin().dataSet().equals("chbmit"))
                .map(r -> r.origin().person())
                .distinct())
        .hasSize(16);
  }

  @Test
  void clipsOfOneRecordShareItAcrossSets() {
    Origin clip =
        Origin.of(Path.of("chbmit/sub-chb01/sub-chb01_rec-chb21r19_from-1288_ictal_eeg.edf"), "x");
    Origin whole = Origin.of(Path.of("physionet/chb21/chb21_19.edf"), "x");

    assertThat(clip).isEqualTo(new Origin("chbmit", "chb01", "chb01/chb21r19", 1288, null));
    assertThat(whole)
        .isEqualTo(new Origin("physionet", "chb01", "chb01/chb21r19", Double.NaN, null));
  }

  @Test
  void equalNumbersInTwoSetsAreOneSubjectButTwoPeople() {
    Origin first = Origin.of(Path.of("a/sub-01/sub-01_rest_eeg.edf"), "x");
    Origin second = Origin.of(Path.of("b/sub-01/sub-01_rest_eeg.edf"), "x");

    assertThat(first.subject()).isEqualTo(second.subject());
    assertThat(first.person()).isNotEqualTo(second.person());
    assertThat(first.record()).isNotEqualTo(second.record());
  }

  @Test
  void readsATuszFolderWithItsPatientsPartitionsAndTypes() {
    var tusz = new TuszFolder(folder);
    TuszFolder.Eeg quiet = (electrode, time) -> EdfBuilder.alpha(electrode).applyAsDouble(time);
    tusz.add("train", "aaaaaaac", 1, 20, quiet, List.of(new LabelledEvent(4, 8, "cpsz")));
    tusz.rate(400).montage("02_tcp_le").add("eval", "aaaaaaad", 2, 10, quiet, List.of());

    DataSets found = discover(folder, folder.resolve("train"));

    assertThat(found.leftOut()).isEmpty();
    assertThat(found.recordings())
        .extracting(
            r -> r.origin().partition(), r -> r.origin().subject(), LabelledRecording::seizures)
        .containsExactly(
            tuple("eval", "aaaaaaad", List.of()),
            tuple("train", "aaaaaaac", List.of(new LabelledEvent(4, 8, "cpsz"))));
    assertThat(found.recordings()).allMatch(r -> r.recording().layout().channelCount() == 19);
  }

  @Test
  void aRecordingWithoutLabelsIsNamedAndLeftOut() {
    var edf = new EdfBuilder(10).signals(256, List.of("C3"));
    edf.write(folder.resolve("labelled_eeg.edf"));
    LabelWriter.writeReviewed(folder.resolve("labelled_events.tsv"), List.of(), 10, null);
    Path bare = edf.write(folder.resolve("bare.edf"));

    DataSets found = discover(folder);

    assertThat(found.recordings())
        .singleElement()
        .satisfies(r -> assertThat(r.seizures()).isEmpty());
    assertThat(found.leftOut())
        .singleElement()
        .satisfies(left -> assertThat(left.reason()).contains("bare.edf", "no labels"));
    assertThatThrownBy(() -> discover(bare))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("bare.edf");
  }

  @Test
  void aSubjectOfSeveralSetsIsLeftOutByItsSet() {
    for (String set : List.of("a/bids", "b/bids")) {
      for (String subject : List.of("sub-01", "sub-" + set.charAt(0))) {
        Path place = folder.resolve(set).resolve(subject);
        new EdfBuilder(2).signals(64, List.of("C3")).write(place.resolve(subject + "_eeg.edf"));
        LabelWriter.writeReviewed(place.resolve(subject + "_events.tsv"), List.of(), 2, null);
      }
    }

    DataSets found = discover(folder);

    assertThat(found.without(List.of("a/bids/sub-01", "B")).recordings())
        .map(r -> r.origin().fullName())
        .containsExactly("a/bids/a", "b/bids/01");
    assertThatThrownBy(() -> found.without(List.of("sub-01")))
        .hasMessageContaining("a/bids/01, b/bids/01");
  }
}
