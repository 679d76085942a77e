package org.ictus.internal.papers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.papers.validation.Examples;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.contents.BonnName;
import org.ictus.internal.study.export.Windows;

/** The Bonn records of some sets, each with its features, computed once. */
final class Bonn {
  static final double RATE_HZ = 173.61;

  /** The sets that some papers call A to E. */
  static final String SETS = "ZONFS";

  /** Nested ten-fold validation needs at least one of each class in every fold. */
  private static final int MIN_RECORDS = 10;

  private static final int FULL_RECORDS = 100;

  @SuppressWarnings("ArrayRecordComponent")
  private record Entry(double[] samples, double[] features) {}

  private final List<String> names;
  private final Map<Character, List<Entry>> sets;

  private Bonn(List<String> names, Map<Character, List<Entry>> sets) {
    this.names = names;
    this.sets = sets;
  }

  static Bonn read(
      Path folder,
      InputOverrides overrides,
      String wantedSets,
      FeatureSet features,
      Workers workers) {
    Map<Character, List<Path>> files = find(folder, wantedSets);
    var jobs = new ArrayList<Supplier<Entry>>();
    files
        .values()
        .forEach(
            set ->
                set.forEach(
                    file -> jobs.add(() -> entry(Recordings.open(file, overrides), features))));
    Iterator<Entry> entries = workers.run("Features", jobs).iterator();
    var sets = new LinkedHashMap<Character, List<Entry>>();
    files.forEach(
        (set, paths) -> sets.put(set, Stream.generate(entries::next).limit(paths.size()).toList()));
    return new Bonn(features.names(), sets);
  }

  private static Map<Character, List<Path>> find(Path folder, String wantedSets) {
    if (!Files.exists(folder)) {
      throw new BadInputException(
          "There is no " + folder + ". Give --data the folder of the Bonn sets.");
    }
    // Keyed by name, since a record found twice would lie on both sides of a split.
    var byName = new TreeMap<String, Path>();
    for (Path file : RecordingFiles.under(folder)) {
      if (BonnName.setOf(file).isPresent()) {
        byName.putIfAbsent(String.valueOf(file.getFileName()).toUpperCase(Locale.ROOT), file);
      }
    }
    var files = new LinkedHashMap<Character, List<Path>>();
    for (char set : letters(wantedSets)) {
      List<Path> found = List.copyOf(byName.subMap(set + "0", set + "A").values());
      if (found.size() < MIN_RECORDS) {
        throw new BadInputException(
            ("%s holds %s records of Bonn set %s (%s001.txt and so on), and at least %s are needed."
                    + " Give --data the folder that holds the sets Z, O, N, F and S, or their zips.")
                .formatted(folder, found.size(), set, set, MIN_RECORDS));
      }
      files.put(set, found);
    }
    return files;
  }

  private static Entry entry(Recording recording, FeatureSet features) {
    Path file = recording.path();
    double rateHz = recording.layout().rateHz();
    double[] samples = new double[(int) Math.round(recording.durationSeconds() * rateHz)];
    double[] values = new double[features.size()];
    try (var whole = new Windows(recording.read(), samples.length, samples.length)) {
      Arrays.fill(samples, Double.NaN);
      if (whole.next()) {
        whole.samples().copy(0, samples);
      }
    }
    try {
      features.wholeWindow(samples.length, rateHz).compute(samples, values, 0);
    } catch (BadInputException tooShort) {
      throw new BadInputException(file + ": " + tooShort.getMessage(), tooShort);
    }
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw new BadInputException(
            "%s is undefined on %s, so it is no intact Bonn record. Download it again."
                .formatted(features.names().get(k), file));
      }
    }
    return new Entry(samples, values);
  }

  /** A warning for each set that is not the published hundred records. */
  List<String> warnings() {
    return sets.entrySet().stream()
        .filter(set -> set.getValue().size() != FULL_RECORDS)
        .map(
            set ->
                "Set %s has %s records, not %s, so these figures do not compare with the paper's."
                    .formatted(set.getKey(), set.getValue().size(), FULL_RECORDS))
        .toList();
  }

  /** A problem such as {@code O-N-S} or {@code ABCD-E}: dashes part the classes. */
  Examples examples(String classes, List<String> features) {
    int[] columns = features.stream().mapToInt(names::indexOf).toArray();
    var rows = new ArrayList<double[]>();
    IntStream.Builder labels = IntStream.builder();
    int label = 0;
    for (char set : letters(classes)) {
      if (set == '-') {
        label++;
        continue;
      }
      for (Entry entry : entries(set)) {
        rows.add(Arrays.stream(columns).mapToDouble(k -> entry.features()[k]).toArray());
        labels.add(label);
      }
    }
    return new Examples(rows.toArray(double[][]::new), labels.build().toArray());
  }

  /** One feature of every record of a set. */
  double[] values(char set, String feature) {
    int column = names.indexOf(feature);
    return entries(set).stream().mapToDouble(entry -> entry.features()[column]).toArray();
  }

  /** Each feature's mean over a set. */
  double[] means(char set, List<String> features) {
    return features.stream()
        .mapToDouble(feature -> Arrays.stream(values(set, feature)).average().orElseThrow())
        .toArray();
  }

  List<double[]> signals(char set) {
    return entries(set).stream().map(Entry::samples).toList();
  }

  static List<Character> letters(String sets) {
    return sets.chars().mapToObj(set -> (char) set).toList();
  }

  /** A set's name in a legend. */
  static String describe(char set) {
    return set
        + switch (set) {
          case 'Z' -> " (healthy, eyes open)";
          case 'O' -> " (healthy, eyes closed)";
          case 'N' -> " (between seizures)";
          case 'F' -> " (between seizures, focus)";
          default -> " (seizure)";
        };
  }

  private List<Entry> entries(char set) {
    return Objects.requireNonNull(sets.get(set <= 'E' ? SETS.charAt(set - 'A') : set));
  }
}
