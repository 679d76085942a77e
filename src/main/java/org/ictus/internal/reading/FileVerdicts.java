package org.ictus.internal.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.Seizure;
import org.ictus.internal.stay.store.MarkLog;
import org.jspecify.annotations.Nullable;

/**
 * What people have said of a recording, in two files beside it. {@code NAME_review.jsonl} has all
 * of it, and {@code NAME_events.tsv} has the seizures as labels. The caller locks.
 */
final class FileVerdicts {
  /** Labels are written to a hundredth of a second. */
  private static final double SAME_SECONDS = 0.02;

  private final Recording recording;
  private final double start;
  private final Path labelsFile;
  private final Path marksFile;
  private final Map<String, Mark> said = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  FileVerdicts(Recording recording, double start) {
    this.recording = recording;
    this.start = start;
    labelsFile = recording.path().resolveSibling(LabelNames.eventsName(recording.path()));
    marksFile =
        recording.path().resolveSibling(LabelNames.base(recording.path()) + "_review.jsonl");
    // A header's time is local, so the same file lies elsewhere on the clock in another time zone.
    MarkLog.read(marksFile).forEach(mark -> said.put(mark.id(), mark.movedTo(start)));
    try {
      Optional.ofNullable(LabelFinder.beside(recording)).ifPresent(this::takeLabels);
    } catch (BadInputException refused) {
      warnings.add("The labels are not shown. " + refused.getMessage());
    }
  }

  /** Labels from elsewhere become marks. Those that were written here have their marks already. */
  private void takeLabels(Labels labels) {
    List<Period> known =
        seizures().stream()
            .map(seizure -> on(seizure).widened(SAME_SECONDS, SAME_SECONDS))
            .toList();
    for (LabelledEvent label : labels.seizures()) {
      Period at = on(label);
      if (!Period.without(List.of(at), known).isEmpty()) {
        Mark mark = Mark.of(Long.toString(Math.round(label.onsetSeconds() * 1000)), label, start);
        said.put(mark.id(), mark);
      }
    }
  }

  private Period on(LabelledEvent event) {
    return new Period(start + event.onsetSeconds(), start + event.endSeconds());
  }

  Path labelsFile() {
    return labelsFile;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  List<Mark> marks() {
    return said.values().stream().sorted(Comparator.comparingDouble(Mark::onset)).toList();
  }

  /** If the files cannot be written, the mark is as it was. */
  void change(String id, @Nullable Mark mark) {
    Mark before = said.get(id);
    set(id, mark);
    try {
      boolean labelsChange =
          Stream.of(before, mark).anyMatch(each -> each != null && each.review() != null);
      if (labelsChange) {
        writeLabels();
      }
      MarkLog.append(marksFile, id, mark);
    } catch (IOException | BadInputException e) {
      set(id, before);
      String why =
          String.valueOf(
              (e instanceof IOException io ? BadInputException.cannot("write", marksFile, io) : e)
                  .getMessage());
      throw new BadInputException(
          why
              + " Verdicts are saved beside the recording, so copy it to a folder that you can write.",
          e);
    }
  }

  private void set(String id, @Nullable Mark mark) {
    if (mark == null) {
      said.remove(id);
    } else {
      said.put(id, mark);
    }
  }

  /** A table from elsewhere may have other rows and columns, so the first one is kept. */
  private void writeLabels() throws IOException {
    Path original = labelsFile.resolveSibling(labelsFile.getFileName() + ".original");
    boolean writtenHere =
        MarkLog.read(marksFile).stream()
            .anyMatch(mark -> mark.review() != null && !mark.id().startsWith("label-"));
    if (Files.exists(labelsFile) && !Files.exists(original) && !writtenHere) {
      Files.copy(labelsFile, original);
    }
    LabelWriter.writeReviewed(
        labelsFile, seizures(), recording.durationSeconds(), recording.start());
  }

  private List<LabelledEvent> seizures() {
    var whole = new Period(start, start + recording.durationSeconds());
    List<Mark> confirmed =
        marks().stream().filter(mark -> Review.SEIZURE.equals(mark.verdict())).toList();
    return whole
        .parts(Seizure.among(confirmed, whole.to()).stream().map(Seizure::period).toList())
        .stream()
        .map(
            seizure ->
                new LabelledEvent(
                    seizure.from() - start, seizure.seconds(), type(seizure, confirmed)))
        .toList();
  }

  /** The type that a label from elsewhere gave this seizure. */
  private static String type(Period seizure, List<Mark> confirmed) {
    return confirmed.stream()
        .filter(mark -> mark.period(seizure.to()).overlaps(seizure))
        .flatMap(mark -> Stream.ofNullable(mark.detail().text()))
        .findFirst()
        .orElse("sz");
  }
}
