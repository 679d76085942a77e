package org.ictus.internal.trend;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.Patterns;
import org.ictus.internal.testing.Shared;
import org.ictus.internal.testing.Spliced;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Prints the figures of docs/patterns.md. Its name keeps it out of the usual run: {@code mvn test
 * -Dtest=PatternTrial}. People are parted as scripts/set-aside parts them.
 */
@Timeout(value = 20, unit = TimeUnit.MINUTES)
class PatternTrial {
  private static final List<String> AWAKE =
      List.of(
          "adhd", "dasps", "dementia", "eegmat", "eegmmidb", "guinea-bissau", "moscow", "mumtaz");
  private static final List<String> WHOLE_HEADS = List.of("adhd", "dementia", "eegmat", "mumtaz");
  private static final List<String> SMALL = List.of("dementia", "eegmat", "mumtaz", "nrem-sleep");
  private static final List<String> CLASSES =
      List.of("seizure", "lpd", "gpd", "lrda", "grda", "other");

  private enum Part {
    TUNED_ON,
    SET_ASIDE
  }

  private static List<Path> files(String set, Part part) throws IOException {
    var files = new ArrayList<Path>();
    List<Path> people = sorted(Shared.path("data/" + set), "sub-.*");
    for (int i = 0; i < people.size(); i++) {
      if ((i % 4 == 3) == (part == Part.SET_ASIDE)) {
        files.addAll(sorted(people.get(i), ".*\\.edf"));
      }
    }
    return files;
  }

  private static List<Path> sorted(Path folder, String name) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(path -> InputFiles.name(path).matches(name)).sorted().toList();
    }
  }

  private static String[] row(String set, Path file) throws IOException {
    String name = InputFiles.name(file).replace("_eeg.edf", "\t");
    return Files.readAllLines(Shared.path("data/" + set + "/participants.tsv")).stream()
        .filter(line -> line.contains(name))
        .findFirst()
        .orElseThrow()
        .split("\t", -1);
  }

  private static String name(Optional<PatternSpan> span) {
    return span.map(found -> found.kind().id()).orElse("other");
  }

  @ParameterizedTest
  @EnumSource
  void measure(Part part) throws IOException {
    System.out.println("== " + part);
    clips(part);
    synthetic(part);
    for (String set : Stream.concat(AWAKE.stream(), Stream.of("nrem-sleep")).toList()) {
      ordinary(set, files(set, part));
    }
    burstSuppression(part);
  }

  private static void clips(Part part) throws IOException {
    for (Path file : files("iiic", part)) {
      String[] row = row("iiic", file);
      int[] votes = Arrays.stream(row, 4, 10).mapToInt(Integer::parseInt).toArray();
      int label = CLASSES.indexOf(row[3]);
      if (label > 0 && votes[label] >= 0.6 * Arrays.stream(votes).sum()) {
        System.out.printf(
            "agreed %s: %s, named %s%n",
            row[0],
            row[3],
            name(
                Findings.of(file)
                    .mainPattern(Double.parseDouble(row[1]), Double.parseDouble(row[2]))));
      }
    }
    for (Path file : files("vecams", part)) {
      Findings found = Findings.of(file);
      System.out.printf(
          "captioned %s: named %s, %.0f%% suppressed, %.0f uV; %s%n",
          InputFiles.name(file),
          name(found.mainPattern(0, 15)),
          found.background().suppressionPercent(),
          found.background().voltageMicrovolts(),
          row("vecams", file)[2].replaceAll(
              "(Absent sleep features|Diffuse \\w+) \\(\\d\\),? ?", ""));
    }
  }

  /** Right if one span of the right name, side and frequency fills half of the pattern's 30 s. */
  private static void synthetic(Part part) throws IOException {
    var random = new Random(26);
    var right = new TreeMap<String, DoubleSummaryStatistics>();
    for (String set : WHOLE_HEADS) {
      List<Path> files = files(set, part);
      for (int i = 0; i < 120; i++) {
        PatternKind kind = List.of(PatternKind.values()).get(i % 4);
        double hz = 0.5 * (1 + i % 5);
        int microvolts = List.of(100, 150, 250).get(i % 3);
        boolean left = random.nextBoolean();
        DoubleUnaryOperator shape =
            random.nextBoolean()
                ? Patterns.triphasic()
                : Patterns.sharpWave(0.015 + 0.02 * random.nextDouble(), 0.5 * random.nextDouble());
        DoubleUnaryOperator wave =
            kind.periodic()
                ? Patterns.train(
                    Patterns.moments(hz, 0.1 * random.nextDouble(), i), microvolts, shape)
                : Patterns.rhythm(hz, microvolts / 2.0, 0.2 * random.nextDouble());
        String centre =
            (left ? List.of("T7", "C3", "F7", "P7") : List.of("T8", "C4", "F8", "P8"))
                .get(random.nextInt(4));
        Patient patient =
            Spliced.read(files.get(random.nextInt(files.size())))
                .cut(0, 44)
                .patient()
                .add(
                    8,
                    38,
                    wave,
                    kind.lateralised() ? Patterns.around(centre, 2) : Patterns.generalised());
        boolean hit =
            Findings.of(patient)
                .mainPattern(8, 38)
                .filter(
                    span ->
                        span.kind() == kind
                            && (!kind.lateralised() || span.side().equals(left ? "left" : "right"))
                            && Math.abs(span.frequencyHz() - hz) <= 0.25
                            && span.durationSeconds() >= 15)
                .isPresent();
        for (String key : List.of("all", set, kind.id(), microvolts + " uV", hz + " Hz")) {
          right.computeIfAbsent(key, k -> new DoubleSummaryStatistics()).accept(hit ? 100 : 0);
        }
      }
    }
    right.forEach(
        (key, hits) ->
            System.out.printf(
                "synthetic %s: %.1f%% of %d%n", key, hits.getAverage(), hits.getCount()));
  }

  private static void ordinary(String set, List<Path> files) {
    List<Findings> all = files.stream().map(Findings::of).toList();
    System.out.printf(
        "%s: %d files, patterns in %.0f of %.0f s; most suppressed %.1f%%; voltage %s; %s; posterior rhythm in %d, median %.1f Hz%n",
        set,
        all.size(),
        all.stream().mapToDouble(Findings::patternSeconds).sum(),
        all.stream().mapToDouble(Findings::soughtSeconds).sum(),
        all.stream().mapToDouble(one -> one.background().suppressionPercent()).max().orElse(0),
        counted(all, one -> one.background().voltage()),
        counted(all, one -> one.background().symmetry()),
        all.stream().filter(one -> one.background().posteriorRhythmHz() > 0).count(),
        Statistics.median(
            all.stream()
                .mapToDouble(one -> one.background().posteriorRhythmHz())
                .filter(hz -> hz > 0)));
  }

  private static Map<String, Long> counted(
      List<Findings> all, Function<Findings, @Nullable Object> word) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                one -> String.valueOf(word.apply(one)), TreeMap::new, Collectors.counting()));
  }

  /**
   * Bursts are a person's own EEG, one to three times its size. Between them is 3% of it, and
   * noise.
   */
  private static void burstSuppression(Part part) throws IOException {
    var random = new Random(26);
    var errors = new ArrayList<Double>();
    var intervalErrors = DoubleStream.builder();
    var halved = new ArrayList<Double>();
    for (String set : SMALL) {
      for (Path file : files(set, part)) {
        Patient patient = Spliced.read(file).cut(0, 40).patient();
        double cycle = List.of(4, 5, 8, 10, 20).get(random.nextInt(5));
        double quiet = cycle * (0.3 + 0.5 * random.nextDouble());
        double gain = 1 + random.nextInt(3);
        Background found =
            Findings.ofGated(patient, t -> t % cycle < cycle - quiet ? gain : 0.03 * gain, 0.7)
                .background();
        errors.add(Math.abs(found.suppressionPercent() - 100 * quiet / cycle));
        intervalErrors.add(Math.abs(found.interburstSeconds() / quiet - 1));
        halved.add(Findings.ofGated(patient, t -> 0.5, 0).background().suppressionPercent());
      }
    }
    System.out.printf(
        "synthetic burst suppression: %d of %d within 8 points, the worst off by %.1f; interval off by a median %.0f%%%n",
        errors.stream().filter(error -> error <= 8).count(),
        errors.size(),
        Collections.max(errors),
        100 * Statistics.median(intervalErrors.build()));
    System.out.printf(
        "small EEG, halved: %d of %d under 10%%%n",
        halved.stream().filter(percent -> percent < 10).count(), halved.size());
  }
}
