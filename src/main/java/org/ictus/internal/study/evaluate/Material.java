package org.ictus.internal.study.evaluate;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.train.Recipe;
import org.ictus.internal.train.TrainingData;
import org.jspecify.annotations.Nullable;

/**
 * The recordings of a split.
 *
 * @param scored all that is to be tested
 * @param learnable all that a model may learn from, when the split allows it
 */
public record Material(List<LabelledRecording> scored, List<LabelledRecording> learnable) {
  /**
   * Each is as given on the command line; a file in both DATA and one of the others is the other's.
   */
  public static Material of(
      Examiner examiner,
      Recipe recipe,
      DataSets data,
      @Nullable DataSets testOnly,
      @Nullable DataSets trainOnly) {
    Function<@Nullable DataSets, List<LabelledRecording>> usable =
        sets ->
            sets == null
                ? List.of()
                : examiner.admit(TrainingData.scorable(sets, recipe.front().conditioning()));
    List<LabelledRecording> main = usable.apply(data);
    List<LabelledRecording> tests = usable.apply(testOnly);
    List<LabelledRecording> extras = usable.apply(trainOnly);
    Set<Path> testFiles = tests.stream().map(Material::file).collect(Collectors.toSet());
    return new Material(
        joined(main, tests).toList(),
        joined(main, extras)
            .filter(r -> !testFiles.contains(file(r)) && !TrainingData.isReserved(r))
            .toList());
  }

  List<LabelledRecording> all() {
    return joined(scored, learnable).toList();
  }

  private static Stream<LabelledRecording> joined(
      List<LabelledRecording> first, List<LabelledRecording> second) {
    var byFile = new LinkedHashMap<Path, LabelledRecording>();
    Stream.concat(first.stream(), second.stream()).forEach(r -> byFile.putIfAbsent(file(r), r));
    return byFile.values().stream();
  }

  private static Path file(LabelledRecording recording) {
    return InputFiles.identity(recording.recording().path());
  }
}
