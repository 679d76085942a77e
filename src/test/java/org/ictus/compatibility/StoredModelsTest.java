package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ictus.SeizureDetector;
import org.ictus.SeizureModel;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A model of each later format keeps the scores that it gave when it was made. Beside each sample,
 * {@code NAME.scores} holds what {@link #main} printed then: a line for each recording.
 */
class StoredModelsTest {
  private static final List<String> RECORDINGS =
      List.of(
          "data/chbmit-onset/sub-chb01/sub-chb01_rec-chb01r03_from-2926_eeg.edf",
          "data/siena/sub-PN00/sub-PN00_rec-1_ictal_eeg.edf",
          "data/moscow/sub-sch27/sub-sch27_rec-509w1_eeg.edf",
          "failing/status/synthetic-lpd3.edf");

  @ParameterizedTest
  @ValueSource(strings = {"v2/scalp", "v3/network"})
  void givesTheScoresThatItGave(String sample) throws IOException {
    Path folder = Released.FOLDER.getParent();
    List<String> lines = Files.readAllLines(folder.resolve(sample + ".scores"));

    for (int i = 0; i < RECORDINGS.size(); i++) {
      double[] stored =
          Arrays.stream(lines.get(i).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      assertThat(scores(folder.resolve(sample + ".model"), Shared.path(RECORDINGS.get(i))))
          .as(RECORDINGS.get(i))
          .containsExactly(stored, within(1e-3));
    }
  }

  private static double[] scores(Path model, Path recording) throws IOException {
    Samples samples = Samples.read(recording);
    DoubleStream.Builder scores = DoubleStream.builder();
    new SeizureDetector(
            SeizureModel.read(model),
            samples.rateHz(),
            samples.labels(),
            window -> scores.add(window.score()))
        .accept(samples.microvolts(), samples.count());
    return scores.build().toArray();
  }

  /** Prints the scores of the model at this path. */
  public static void main(String[] arguments) throws IOException {
    for (String recording : RECORDINGS) {
      System.out.println(
          Arrays.stream(scores(Path.of(arguments[0]), Shared.path(recording)))
              .mapToObj(score -> String.format(Locale.ROOT, "%.5f", score))
              .collect(Collectors.joining(" ")));
    }
  }
}
