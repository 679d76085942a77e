package org.ictus.internal.dataset.labels;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.Stored;
import org.ictus.internal.dataset.labels.EventWords.Meaning;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.contents.LabelClock;
import org.ictus.internal.recording.io.LabelHeader;
import org.jspecify.annotations.Nullable;

/**
 * A recording's labels as they are on disk now, for someone who reviews it. It shows what it can of
 * a table with bad rows, and changes only the rows that it must. Times are signal time.
 */
public final class LabelEditor {
  /** Times are written to a hundredth of a second. */
  public static final double SAME_SECONDS = 0.011;

  private static final int MOST_PROBLEMS = 5;

  private final Recording recording;
  private final Path file;
  private final List<String> warnings = new ArrayList<>();
  private LabelTable.@Nullable Survey table;
  private @Nullable BadInputException unreadable;
  private LabelClock clock;
  private List<LabelledEvent> seizures = List.of();
  private List<Period> unread;

  public LabelEditor(Recording recording) {
    this.recording = recording;
    file = new LabelFinder(recording.overrides()).tableOf(recording.path());
    clock = new LabelClock(recording.contents(), recording.durationSeconds());
    unread = List.of(whole());
    if (Files.isRegularFile(file)) {
      readTable();
    }
    if (table != null
        && table.rows().stream()
            .anyMatch(
                row ->
                    LabelRows.OF_A_SEIZURE.contains(row.meaning())
                        || row.meaning() == Meaning.BACKGROUND
                        || row.meaning() == Meaning.UNREAD)) {
      takeRows(table);
    } else if (unreadable == null) {
      takeOtherLabels();
    }
  }

  private void readTable() {
    try {
      LabelTable.Survey read = LabelTable.survey(file, recording.overrides());
      if (read.byIctus()) {
        warnings.add(
            file
                + " holds Ictus's own detections, which are not labels. It will be set aside at the first verdict.");
        return;
      }
      table = read;
      if (!read.rows().isEmpty() || read.header().column("recordingduration") < 0) {
        clock = new LabelClock(recording.contents(), read.statedSeconds());
      }
      read.problems().stream()
          .limit(MOST_PROBLEMS)
          .forEach(problem -> warnings.add(problem + " It is not shown, and stays in the file."));
      if (read.problems().size() > MOST_PROBLEMS) {
        warnings.add("So do " + (read.problems().size() - MOST_PROBLEMS) + " more rows.");
      }
    } catch (BadInputException e) {
      unreadable = e;
      warnings.add("The labels are not shown, and no verdict can be saved. " + e.getMessage());
    }
  }

  private void takeRows(LabelTable.Survey read) {
    var spans = new ArrayList<LabelFile.Span>();
    for (LabelFile.Span span : read.seizures()) {
      Period at = placed(new Period(span.onsetSeconds(), span.endSeconds()));
      if (at.seconds() > 0) {
        spans.add(span.between(at.from(), at.to()));
      } else if (warnings.size() <= MOST_PROBLEMS) {
        warnings.add(
            span.asSeizure()
                + " takes no time in the recording. It is not shown, and stays in the file.");
      }
    }
    seizures =
        LabelFile.typed(file, spans, List.of()).within(recording.durationSeconds()).seizures();
    unread =
        Period.union(
            rows(Set.of(Meaning.UNREAD)).stream()
                .map(row -> placed(row.written()))
                .filter(at -> at.seconds() > 0)
                .toList());
  }

  /** Annotations, or a data set's list. The first change copies them into the table. */
  private void takeOtherLabels() {
    try {
      Labels labels =
          table == null ? LabelFinder.beside(recording) : LabelFinder.annotated(recording);
      if (labels != null) {
        seizures = labels.seizures();
        unread = labels.unknownTime().stream().map(LabelEditor::period).toList();
      }
    } catch (BadInputException refused) {
      warnings.add("The labels are not shown. " + refused.getMessage());
    }
  }

  public Path file() {
    return file;
  }

  /** Whether people's labels are in {@link #file}, and not elsewhere or nowhere. */
  public boolean hasTable() {
    return table != null;
  }

  /** In order, and apart from one another. */
  public List<LabelledEvent> seizures() {
    return seizures;
  }

  /** The time that nobody has read, which is all of a recording that has no labels. */
  public List<Period> unread() {
    return unread;
  }

  /** What cannot be shown, as sentences. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Makes the table say this. The editor is then spent.
   *
   * @param keepCopy whether a table that is there came from elsewhere, and is to be copied first
   */
  public void write(List<LabelledEvent> newSeizures, List<Period> newUnread, boolean keepCopy) {
    if (unreadable != null) {
      throw new BadInputException(
          unreadable.getMessage() + " Correct that file, or move it away.", unreadable);
    }
    byte[] before = Files.isRegularFile(file) ? Stored.bytes(file) : null;
    byte[] kept =
        table == null || before == null
            ? LabelWriter.HEADER.getBytes(StandardCharsets.UTF_8)
            : before;
    var text =
        new TableText(
            kept,
            table == null ? LabelHeader.of(LabelWriter.HEADER.strip()) : table.header(),
            table == null ? List.of() : table.rows());
    List<Period> inRows =
        table == null
            ? List.of()
            : table.seizures().stream()
                .map(span -> placed(new Period(span.onsetSeconds(), span.endSeconds())))
                .toList();
    fit(text, LabelRows.OF_A_SEIZURE, inRows, newSeizures);
    fit(
        text,
        Set.of(Meaning.UNREAD),
        rows(Set.of(Meaning.UNREAD)).stream().map(row -> placed(row.written())).toList(),
        newUnread.stream()
            .map(at -> new LabelledEvent(at.from(), at.seconds(), LabelledEvent.UNREAD))
            .toList());
    if (newSeizures.isEmpty()
        && newUnread.stream().noneMatch(at -> at.seconds() > SAME_SECONDS)
        && rows(Set.of(Meaning.BACKGROUND)).isEmpty()) {
      add(text, whole(), "bckg");
    }
    byte[] after = text.bytes();
    if (Arrays.equals(before, after)) {
      return;
    }
    if (before != null && !Files.isWritable(file)) {
      throw new BadInputException("Cannot write " + file + ": it is read-only.");
    }
    if (before != null && (table == null || (keepCopy && Files.notExists(copy(1))))) {
      SafeFiles.replace(
          IntStream.iterate(1, n -> n + 1)
              .mapToObj(this::copy)
              .filter(path -> !Files.exists(path))
              .findFirst()
              .orElseThrow(),
          before);
    }
    SafeFiles.replace(file, after);
  }

  private Path copy(int number) {
    return file.resolveSibling(
        file.getFileName() + ".original" + (number == 1 ? "" : "-" + number));
  }

  /** Moves, removes and adds rows of some meanings, until they cover just the wanted time. */
  private void fit(
      TableText text, Set<Meaning> meanings, List<Period> present, List<LabelledEvent> wanted) {
    var unmet = new TreeMap<Double, LabelledEvent>();
    wanted.forEach(event -> unmet.put(event.endSeconds(), event));
    var covered = new ArrayList<Period>();
    for (Period old : Period.union(present.stream().filter(at -> at.seconds() > 0).toList())) {
      Period target =
          Optional.ofNullable(unmet.higherEntry(old.from()))
              .map(next -> period(next.getValue()))
              .filter(old::overlaps)
              .orElse(null);
      if (target != null && isSame(old, target)) {
        unmet.remove(target.to());
        continue;
      }
      // A second row that is swallowed by the same seizure stays where it is.
      Period to =
          target != null && covered.stream().anyMatch(at -> at.within(target).seconds() > 0)
              ? old.within(target)
              : target;
      List<LabelTable.Row> own = rows(meanings).stream().filter(row -> isPartOf(row, old)).toList();
      boolean paired = own.stream().anyMatch(row -> row.meaning() == Meaning.END);
      for (LabelTable.Row row : own) {
        if (to == null) {
          text.remove(row);
        } else if (paired && row.meaning() != Meaning.SEIZURE) {
          double moment = clock.written(row.meaning() == Meaning.START ? to.from() : to.to());
          text.move(row, new Period(moment, moment + row.written().seconds()));
          covered.add(to);
        } else {
          move(text, row, old, to).ifPresent(covered::add);
        }
      }
    }
    for (LabelledEvent event : unmet.values()) {
      Period.without(List.of(period(event)), covered).stream()
          .filter(at -> at.seconds() > SAME_SECONDS)
          .forEach(at -> add(text, at, event.type()));
    }
  }

  /** An edge that a row shares with the whole moves with it. Returns where the row then lies. */
  private Optional<Period> move(TableText text, LabelTable.Row row, Period old, Period to) {
    Period was = placed(row.written());
    Period now =
        new Period(
                was.from() <= old.from() ? to.from() : was.from(),
                was.to() >= old.to() - 1e-6 ? to.to() : was.to())
            .within(to);
    if (now.seconds() <= SAME_SECONDS) {
      text.remove(row);
      return Optional.empty();
    }
    if (!isSame(was, now)) {
      text.move(row, written(now));
    }
    return Optional.of(now);
  }

  private void add(TableText text, Period at, String type) {
    LocalDateTime start = recording.start();
    text.add(
        written(at),
        type,
        Map.of(
            "datetime",
            start == null ? "n/a" : LabelWriter.DATE_TIME.format(start),
            "recordingduration",
            Numbers.fixed(recording.durationSeconds(), 2)));
  }

  private boolean isPartOf(LabelTable.Row row, Period old) {
    if (row.meaning() == Meaning.START || row.meaning() == Meaning.END) {
      double moment = placed(new Period(row.written().from(), row.written().from())).from();
      return moment >= old.from() && moment <= old.to() + 1e-6;
    }
    return placed(row.written()).within(old).seconds() > 0;
  }

  private List<LabelTable.Row> rows(Set<Meaning> meanings) {
    return table == null
        ? List.of()
        : table.rows().stream().filter(row -> meanings.contains(row.meaning())).toList();
  }

  private Period placed(Period written) {
    return new Period(clock.onsetSeconds(written.from()), clock.endSeconds(written.to()))
        .within(whole());
  }

  private Period written(Period at) {
    return new Period(clock.written(at.from()), clock.written(at.to()));
  }

  private Period whole() {
    return new Period(0, recording.durationSeconds());
  }

  public static boolean isSame(Period one, Period other) {
    return Math.abs(one.from() - other.from()) <= SAME_SECONDS
        && Math.abs(one.to() - other.to()) <= SAME_SECONDS;
  }

  private static Period period(LabelledEvent event) {
    return new Period(event.onsetSeconds(), event.endSeconds());
  }
}
