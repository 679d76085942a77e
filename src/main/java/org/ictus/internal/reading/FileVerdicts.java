package org.ictus.internal.reading;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.FileStamp;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.dataset.labels.LabelEditor;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Seizure;
import org.ictus.internal.stay.store.MarkLog;
import org.jspecify.annotations.Nullable;

/**
 * What people have said of a recording, in two files beside it. {@code NAME_events.tsv} is the
 * truth about its seizures and its unread time, and {@code NAME_review.jsonl} has the rest. People
 * and other processes may change either at any time. For one thread at a time.
 */
final class FileVerdicts {
  /** A file's lock belongs to the whole process. */
  private static final Object CHANGING = new Object();

  private final Recording recording;
  private final Period whole;
  private final Path marksFile;
  private LabelEditor labels;
  private Map<String, Mark> stored = Map.of();
  private Map<String, Mark> shown = Map.of();
  private List<Optional<FileStamp>> stamps = List.of();

  FileVerdicts(Recording recording, double start) {
    this.recording = recording;
    whole = new Period(start, start + recording.durationSeconds());
    marksFile =
        recording.path().resolveSibling(LabelNames.base(recording.path()) + "_review.jsonl");
    labels = new LabelEditor(recording);
    read();
  }

  /** Reads the files again if they have changed, and says whether they had. */
  boolean refresh() {
    if (stamps.equals(stamps())) {
      return false;
    }
    read();
    return true;
  }

  private List<Optional<FileStamp>> stamps() {
    return List.of(FileStamp.of(labels.file()), FileStamp.of(marksFile));
  }

  private void read() {
    List<Optional<FileStamp>> before = stamps();
    // A header's time is local, so the same file lies elsewhere on the clock in another time zone.
    stored =
        MarkLog.read(marksFile).stream()
            .collect(Collectors.toMap(Mark::id, mark -> mark.movedTo(whole.from())));
    labels = new LabelEditor(recording);
    shown = LabelledMarks.of(inOrder(stored.values()), labels, whole);
    stamps = before;
  }

  Path labelsFile() {
    return labels.file();
  }

  List<String> warnings() {
    return labels.warnings();
  }

  Collection<Mark> marks() {
    return shown.values();
  }

  List<Period> unread() {
    return labels.unread().stream().map(at -> at.widened(-whole.from(), whole.from())).toList();
  }

  /**
   * Whether a detection has been judged already, perhaps with other edges under another sensitivity
   * or model. One that reaches beyond the EEG around that verdict is more than what was judged.
   */
  boolean covers(Mark found) {
    Period at = found.period(whole.to());
    List<Period> judged =
        shown.values().stream()
            .filter(
                mark ->
                    mark.hasSeizureVerdict()
                        && mark.kind() != Mark.Kind.MISSED
                        && judged(mark).overlaps(at))
            .map(mark -> mark.clip(whole.to()))
            .toList();
    return shown.containsKey(found.id())
        || (found.kind().takesVerdict()
            && !judged.isEmpty()
            && Period.without(List.of(at), judged).isEmpty());
  }

  /**
   * Saves a mark, or with null removes it, on top of whatever the files hold by now.
   *
   * @param found what the detector has found so far
   */
  void change(String id, @Nullable Mark mark, List<Mark> found) {
    Path lockFile = marksFile.resolveSibling("." + marksFile.getFileName() + ".lock");
    synchronized (CHANGING) {
      try (FileChannel lock =
          SafeFiles.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        read();
        Mark subject = mark != null ? mark : shown.get(id);
        if (subject != null) {
          write(subject, /* removing= */ mark == null, found);
        }
        read();
      } catch (IOException e) {
        throw new BadInputException(
            BadInputException.cannot("write", marksFile, e).getMessage()
                + " Verdicts are saved beside the recording, so copy it to a folder that you can write.",
            e);
      }
    }
  }

  private void write(Mark subject, boolean removing, List<Mark> found) throws IOException {
    var after = new HashMap<>(shown);
    after.compute(subject.id(), (id, old) -> removing ? null : subject);
    if (isLabel(subject)) {
      List<Mark> unjudged =
          found.stream()
              .filter(
                  mark ->
                      mark.kind().takesVerdict() && !after.containsKey(mark.id()) && !covers(mark))
              .toList();
      writeLabels(inOrder(after.values()), unjudged, subject, removing);
    }
    for (String id : stored.keySet()) {
      if (!after.containsKey(id)) {
        MarkLog.append(marksFile, id, null);
      }
    }
    for (Mark mark : after.values()) {
      // A label that another mark overlaps is stored, so that it outlasts that mark's verdict.
      boolean concerned =
          stored.containsKey(mark.id())
              || mark.id().equals(subject.id())
              || judged(mark).overlaps(judged(subject));
      if (concerned && !mark.equals(stored.get(mark.id()))) {
        MarkLog.append(marksFile, mark.id(), mark);
      }
    }
  }

  private static boolean isLabel(Mark mark) {
    return mark.hasSeizureVerdict() || mark.kind() == Mark.Kind.PASSED;
  }

  private void writeLabels(List<Mark> marks, List<Mark> unjudged, Mark subject, boolean removing) {
    List<Seizure> seizures = Seizure.among(marks, whole.to());
    List<Period> read =
        Stream.concat(
                Period.without(
                    ReviewedEeg.passed(marks), unjudged.stream().map(this::judged).toList())
                    .stream(),
                marks.stream().filter(mark -> mark.hasSeizureVerdict()).map(this::judged))
            .toList();
    Period touched = judged(subject);
    var unread = new ArrayList<>(unread());
    if (removing
        && (subject.kind() == Mark.Kind.PASSED
            || !touched
                .widened(LabelEditor.SAME_SECONDS, LabelEditor.SAME_SECONDS)
                .parts(unread)
                .isEmpty())) {
      unread.add(touched);
    }
    // Elsewhere the table's word stands, since someone may have written it by hand.
    var known = new ArrayList<>(labels.hasTable() ? touched.parts(read) : read);
    seizures.forEach(seizure -> known.add(seizure.period()));
    labels.write(
        seizures.stream().map(this::label).filter(label -> label.durationSeconds() > 0).toList(),
        whole.parts(Period.without(unread, known)).stream().map(this::inSignalTime).toList(),
        /* keepCopy= */ stored.values().stream().noneMatch(FileVerdicts::isLabel));
  }

  /** The time that a verdict speaks for: where the mark was found, and where it was put. */
  private Period judged(Mark mark) {
    return mark.reviewed(null).period(whole.to()).hull(mark.period(whole.to()));
  }

  /** With the type that a label from elsewhere gave it. */
  private LabelledEvent label(Seizure seizure) {
    Period at = inSignalTime(seizure.period().within(whole));
    return new LabelledEvent(
        at.from(),
        at.seconds(),
        seizure.marks().stream()
            .flatMap(mark -> Stream.ofNullable(mark.detail().text()))
            .findFirst()
            .orElse("sz"));
  }

  private Period inSignalTime(Period at) {
    return new Period(
        Numbers.millis(at.from() - whole.from()), Numbers.millis(at.to() - whole.from()));
  }

  private static List<Mark> inOrder(Collection<Mark> marks) {
    return marks.stream()
        .sorted(Comparator.comparingDouble(Mark::onset).thenComparing(Mark::id))
        .toList();
  }
}
