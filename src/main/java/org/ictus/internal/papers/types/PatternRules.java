package org.ictus.internal.papers.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.detect.types.TypeModel;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.papers.Workers;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.pattern.PatternStream;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;

/**
 * What Ictus's own rules for patterns call the same excerpts, where the classes are named after
 * patterns.
 */
final class PatternRules {
  private PatternRules() {}

  /** The names that a class of this pattern may have. */
  private static Stream<String> names(PatternKind kind) {
    return Stream.of(kind.id(), kind.periodic() ? "periodic" : "rhythmic");
  }

  private static boolean namesAPattern(String name) {
    return Arrays.stream(PatternKind.values()).flatMap(PatternRules::names).anyMatch(name::equals);
  }

  static boolean apply(List<String> classes) {
    return classes.stream().anyMatch(PatternRules::namesAPattern);
  }

  /** Seizures are the detector's to find, and it has been trained on the public ones. */
  static boolean canName(String name) {
    return namesAPattern(name) || TypeModel.isBackground(name);
  }

  /**
   * Each excerpt's class, by the pattern that holds at its middle; -1 if that is none of the
   * classes.
   */
  static int[] classify(List<Excerpt> excerpts, List<String> classes, Workers workers) {
    List<Recording> recordings = excerpts.stream().map(Excerpt::recording).distinct().toList();
    List<List<PatternSpan>> found =
        workers.run(
            "Patterns",
            recordings.stream()
                .<Supplier<List<PatternSpan>>>map(recording -> () -> search(recording))
                .toList());
    int background =
        IntStream.range(0, classes.size())
            .filter(label -> TypeModel.isBackground(classes.get(label)))
            .findFirst()
            .orElse(-1);
    return excerpts.stream()
        .mapToInt(
            excerpt -> {
              double middle = excerpt.startSecond() + Excerpt.SECONDS / 2.0;
              return found.get(recordings.indexOf(excerpt.recording())).stream()
                  .filter(span -> span.onsetSeconds() <= middle && middle < span.endSeconds())
                  .findFirst()
                  .map(
                      span ->
                          names(span.kind())
                              .mapToInt(classes::indexOf)
                              .filter(label -> label >= 0)
                              .findFirst()
                              .orElse(-1))
                  .orElse(background);
            })
        .toArray();
  }

  private static List<PatternSpan> search(Recording recording) {
    var spans = new ArrayList<PatternSpan>();
    var stream = new PatternStream(recording.layout(), spans::add);
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        stream.accept(block);
      }
    }
    stream.finish();
    return spans;
  }
}
