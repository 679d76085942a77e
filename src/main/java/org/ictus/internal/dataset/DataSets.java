package org.ictus.internal.dataset;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.dataset.labels.UnknownLabels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.io.InputFiles;

/** The labelled recordings in some folders, zips and files, and those that had to be left out. */
public record DataSets(List<LabelledRecording> recordings, List<LeftOut> leftOut) {
  public DataSets {
    recordings = List.copyOf(recordings);
    leftOut = List.copyOf(leftOut);
  }

  /**
   * Opens every recording under these paths, each once, in the order given and then by name.
   *
   * @throws BadInputException if a path does not exist, or nothing at all is usable
   */
  public static DataSets discover(List<Path> data, InputOverrides overrides) {
    var recordings = new ArrayList<LabelledRecording>();
    var leftOut = new ArrayList<LeftOut>();
    var seen = new HashSet<Path>();
    var finder = new LabelFinder(overrides);
    for (Path given : RecordingFiles.withoutTheirLabels(data)) {
      if (!Files.exists(given) && InputFiles.enclosingZip(given).isEmpty()) {
        throw new BadInputException("Cannot read " + given + ": no such file or folder.");
      }
      List<Path> files = RecordingFiles.expand(List.of(given));
      boolean collection = holdsSeveralSets(given, files);
      for (Path file : files) {
        if (!seen.add(InputFiles.identity(file))) {
          continue;
        }
        try {
          Recording recording = Recordings.open(file, overrides);
          Labels labels = finder.find(file, recording.contents()).required();
          recordings.add(
              new LabelledRecording(
                  recording, labels, Origin.of(file, setName(given, file, collection))));
        } catch (BadInputException unusable) {
          leftOut.add(new LeftOut(file, String.valueOf(unusable.getMessage())));
        }
      }
    }
    if (recordings.isEmpty()) {
      throw new BadInputException(
          "No recording with usable labels was found; %d left out.\n%s"
              .formatted(
                  leftOut.size(),
                  leftOut.stream()
                      .limit(5)
                      .map(LeftOut::reason)
                      .collect(Collectors.joining("\n"))));
    }
    List<Origin> origins =
        Origin.withDistinctSets(
            recordings.stream().map(r -> r.recording().path()).toList(),
            recordings.stream().map(LabelledRecording::origin).toList());
    return new DataSets(
        IntStream.range(0, origins.size())
            .mapToObj(
                i ->
                    new LabelledRecording(
                        recordings.get(i).recording(), recordings.get(i).labels(), origins.get(i)))
            .toList(),
        leftOut);
  }

  /** What was corrected or left out in all the labels, and which words were not understood. */
  public List<String> labelNotes() {
    List<Labels> labels = recordings.stream().map(LabelledRecording::labels).toList();
    return Stream.concat(
            labels.stream().flatMap(each -> each.remarks().stream()),
            UnknownLabels.sum(labels.stream().map(Labels::unknown).toList()).sentence().stream())
        .toList();
  }

  /**
   * These recordings without those of some subjects, each named as {@code 01} or, where several
   * data sets have one, as {@code SET/01}.
   */
  public DataSets without(List<String> subjects) {
    var kept = new ArrayList<>(recordings);
    for (String given : subjects) {
      List<LabelledRecording> named =
          recordings.stream().filter(recording -> recording.origin().answersTo(given)).toList();
      List<String> people =
          named.stream().map(recording -> recording.origin().fullName()).distinct().toList();
      if (people.isEmpty()) {
        throw new BadInputException(
            "--without names '" + given.strip() + "', but DATA holds no such subject.");
      }
      if (people.size() > 1) {
        throw new BadInputException(
            "--without names '%s', who is someone else in each of %d data sets. Say which: %s."
                .formatted(given.strip(), people.size(), String.join(", ", people)));
      }
      kept.removeIf(
          recording ->
              recording.origin().subject() != null
                  && recording.origin().fullName().equals(people.get(0)));
    }
    if (kept.isEmpty()) {
      throw new BadInputException("--without leaves nobody to train on.");
    }
    return new DataSets(kept, leftOut);
  }

  /**
   * Whether the folder's children are data sets, as it seems if one names itself by its subjects.
   */
  private static boolean holdsSeveralSets(Path given, List<Path> files) {
    return Files.isDirectory(given)
        && files.stream()
            .anyMatch(
                file ->
                    Origin.of(file, "")
                        .dataSet()
                        .equals(given.relativize(file).getName(0).toString()));
  }

  private static String setName(Path given, Path file, boolean collection) {
    if (collection && given.relativize(file).getNameCount() > 1) {
      return given.relativize(file).getName(0).toString();
    }
    Path path = given.toAbsolutePath().normalize();
    return InputFiles.name(
        Files.isDirectory(given) ? path : Objects.requireNonNullElse(path.getParent(), path));
  }
}
