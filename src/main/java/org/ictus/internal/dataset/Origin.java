package org.ictus.internal.dataset;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.recording.contents.BonnName;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.jspecify.annotations.Nullable;

/**
 * Where a recording comes from, as far as its path tells.
 *
 * @param dataSet {@code bonn}, {@code tusz}, or the name of the folder that holds the subjects
 * @param subject such as {@code chb01} or {@code 07}; null if unknown. For splits, equal subjects
 *     count as one person in any data set
 * @param record the original recording; equal for all clips that were cut from one
 * @param fromSeconds where the clip begins in that record; NaN if its name does not say
 * @param partition TUSZ's {@code train}, {@code dev} or {@code eval}; null outside such a folder
 */
public record Origin(
    String dataSet,
    @Nullable String subject,
    String record,
    double fromSeconds,
    @Nullable String partition) {
  private static final Pattern BIDS_SUBJECT = Pattern.compile("(?:^|_)sub-([A-Za-z0-9]+)");
  private static final Pattern TUSZ = Pattern.compile("^([A-Za-z0-9]+)_s\\d{3}_t\\d{3}");
  private static final Pattern CHB_MIT = Pattern.compile("(?i)^(chb\\d\\d)[a-c]?_\\d\\d");
  private static final Pattern SIENA = Pattern.compile("(?i)^(PN\\d\\d)-\\d");
  private static final Pattern RECORD = Pattern.compile("(?:^|_)rec-([A-Za-z0-9]+)");
  private static final Pattern FROM = Pattern.compile("_from-(\\d{1,9})");

  /** Names that a corpus gives, and that mean one person in every copy or excerpt of it. */
  private static final Pattern CORPUS_SUBJECT = Pattern.compile("(?i)(chb|PN)\\d\\d");

  private static final Set<String> PARTITIONS = Set.of("train", "dev", "eval");

  /** How far above a recording TUSZ keeps the partition's folder. */
  private static final int PARTITION_DEPTH = 5;

  /** Reads a recording's or a label file's path; {@code fallbackSet} serves if it names no set. */
  public static Origin of(Path file, String fallbackSet) {
    Path path = file.toAbsolutePath().normalize();
    String name = LabelNames.base(path);
    if (BonnName.setOf(path).isPresent()) {
      return new Origin("bonn", null, "bonn/" + name.toUpperCase(Locale.ROOT), Double.NaN, null);
    }
    List<String> folders =
        Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent)
            .map(InputFiles::name)
            .toList();
    String written =
        Stream.of(BIDS_SUBJECT, TUSZ, CHB_MIT, SIENA)
            .flatMap(pattern -> group(pattern, name).stream())
            .findFirst()
            .or(
                () ->
                    folders.stream()
                        .filter(f -> f.startsWith("sub-"))
                        .flatMap(f -> group(BIDS_SUBJECT, f).stream())
                        .findFirst())
            .orElse(null);
    boolean tusz = TUSZ.matcher(name).find();
    String dataSet =
        tusz
            ? "tusz"
            : written == null ? fallbackSet : folderAbove(written, folders).orElse(fallbackSet);
    // Cases 1 and 21 of CHB-MIT are one child, recorded 18 months apart.
    String subject = "chb21".equalsIgnoreCase(written) ? "chb01" : written;
    String owner = subject == null ? dataSet : person(dataSet, subject);
    String record =
        group(RECORD, name)
            .filter(
                entity ->
                    entity.chars().anyMatch(Character::isDigit)
                        && !name.contains("_run-")
                        && !name.contains("ses-"))
            .or(() -> group(CHB_MIT, name).map(chb -> name.replace('_', 'r')))
            .orElse(
                (subject == null ? folders.get(0) + "/" : "")
                    + FROM.matcher(name).replaceFirst(""));
    return new Origin(
        dataSet,
        subject,
        owner + "/" + record,
        group(FROM, name).map(Double::parseDouble).orElse(Double.NaN),
        folders.stream()
            .limit(tusz ? PARTITION_DEPTH : 0)
            .filter(PARTITIONS::contains)
            .findFirst()
            .orElse(null));
  }

  /**
   * Who this most likely is, for counting and weighting people; null if unknown. A bare number such
   * as {@code 01} means someone else in each data set, and so carries the set's name.
   */
  public @Nullable String person() {
    return subject == null ? null : person(dataSet, subject);
  }

  /** For weighting and resampling: where nobody is named, each record stands for a person. */
  public String personOrRecord() {
    return Objects.requireNonNullElse(person(), record);
  }

  /**
   * For scores and personal models: a set that names nobody is one patient's, as a bedside's export
   * is.
   */
  public String personOrDataSet() {
    return Objects.requireNonNullElse(person(), dataSet);
  }

  /** What a split keeps on one side. To be safe, equal subjects of two sets stay together. */
  public String splitGroup() {
    return Objects.requireNonNullElse(subject, record);
  }

  /**
   * A name that no subject of another data set has: {@code SET/SUBJECT}, or a corpus's own, such as
   * {@code chb01}.
   */
  public String fullName() {
    return subject != null && CORPUS_SUBJECT.matcher(subject).matches()
        ? subject
        : dataSet + "/" + subject;
  }

  /**
   * Whether a user who writes {@code 01}, {@code sub-01} or {@code SET/sub-01} may mean this
   * subject.
   */
  public boolean answersTo(String name) {
    String bare = name.strip().replaceFirst("(^|/)sub-", "$1").toLowerCase(Locale.ROOT);
    return subject != null
        && ("/" + dataSet + "/" + subject).toLowerCase(Locale.ROOT).endsWith("/" + bare);
  }

  /**
   * The origins of these files, where data sets in two folders of one name, such as {@code a/bids}
   * and {@code b/bids}, are told apart by their paths.
   */
  public static List<Origin> withDistinctSets(List<Path> files, List<Origin> origins) {
    List<Optional<Path>> folders =
        IntStream.range(0, files.size())
            .mapToObj(i -> origins.get(i).setFolder(files.get(i)))
            .toList();
    Map<String, Set<Path>> namesakes =
        folders.stream()
            .flatMap(Optional::stream)
            .collect(Collectors.groupingBy(InputFiles::name, Collectors.toSet()));
    return IntStream.range(0, files.size())
        .mapToObj(
            i ->
                folders
                    .get(i)
                    .map(
                        folder ->
                            origins
                                .get(i)
                                .inSet(
                                    shortestName(
                                        folder,
                                        namesakes.getOrDefault(InputFiles.name(folder), Set.of()))))
                    .orElse(origins.get(i)))
        .toList();
  }

  private Optional<Path> setFolder(Path file) {
    return Stream.iterate(
            file.toAbsolutePath().normalize(), path -> path.getParent() != null, Path::getParent)
        .filter(path -> InputFiles.name(path).equals("sub-" + subject))
        .map(Path::getParent)
        .filter(folder -> InputFiles.name(folder).equals(dataSet) && !dataSet.isEmpty())
        .findFirst();
  }

  private static String shortestName(Path folder, Set<Path> namesakes) {
    int count = folder.getNameCount();
    return IntStream.rangeClosed(1, count)
        .mapToObj(length -> folder.subpath(count - length, count))
        .filter(end -> namesakes.stream().filter(other -> other.endsWith(end)).count() == 1)
        .findFirst()
        .orElse(folder)
        .toString()
        .replace('\\', '/');
  }

  private Origin inSet(String name) {
    return new Origin(
        name,
        subject,
        record.startsWith(dataSet + "/") ? name + record.substring(dataSet.length()) : record,
        fromSeconds,
        partition);
  }

  private static String person(String dataSet, String subject) {
    return subject.chars().allMatch(Character::isDigit) ? dataSet + "/" + subject : subject;
  }

  private static Optional<String> folderAbove(String subject, List<String> folders) {
    return IntStream.range(0, folders.size() - 1)
        .filter(
            i ->
                folders.get(i).equalsIgnoreCase(subject) || folders.get(i).equals("sub-" + subject))
        .mapToObj(i -> folders.get(i + 1))
        .findFirst();
  }

  private static Optional<String> group(Pattern pattern, String text) {
    return pattern.matcher(text).results().findFirst().map(match -> match.group(1));
  }
}
