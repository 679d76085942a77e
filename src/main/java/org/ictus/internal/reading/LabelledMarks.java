package org.ictus.internal.reading;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.labels.LabelEditor;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.Seizure;

/**
 * Brings what people said of a file into line with its labels, which they may have corrected by
 * hand since. The marks that come out make exactly the labels' seizures.
 */
final class LabelledMarks {
  private final Map<String, Mark> marks = new LinkedHashMap<>();
  private final Period whole;

  private LabelledMarks(Period whole) {
    this.whole = whole;
  }

  /** By id. The whole is the recording's time on its clock. */
  static Map<String, Mark> of(Collection<Mark> said, LabelEditor labels, Period whole) {
    var all = new LabelledMarks(whole);
    said.forEach(mark -> all.marks.put(mark.id(), mark));
    List<Mark> rows =
        labels.seizures().stream()
            .map(
                label ->
                    Mark.of(
                        Long.toString(Math.round(label.onsetSeconds() * 1000)),
                        label,
                        whole.from()))
            .toList();
    if (!labels.hasTable()) {
      rows.forEach(row -> all.marks.putIfAbsent(row.id(), row));
      return all.marks;
    }
    List<Period> unread =
        labels.unread().stream().map(at -> at.widened(-whole.from(), whole.from())).toList();
    for (Mark mark : said) {
      if (isConfirmed(mark)
          && rows.stream().noneMatch(row -> all.period(row).overlaps(all.period(mark)))) {
        all.takeBack(mark, unread);
      }
    }
    List<String> confirmed =
        all.marks.values().stream().filter(LabelledMarks::isConfirmed).map(Mark::id).toList();
    rows.forEach(row -> all.follow(row, confirmed));
    return all.marks;
  }

  static boolean isConfirmed(Mark mark) {
    return Review.SEIZURE.equals(mark.verdict());
  }

  /** Its row was deleted, which calls its time background unless that is now unread. */
  private void takeBack(Mark mark, List<Period> unread) {
    if (mark.kind() == Mark.Kind.MISSED || !period(mark).parts(unread).isEmpty()) {
      marks.remove(mark.id());
    } else {
      marks.put(
          mark.id(),
          mark.reviewed(new Review(Review.FALSE, null, null, null, null).after(mark.review())));
    }
  }

  private void follow(Mark row, List<String> confirmed) {
    Period label = period(row);
    List<Mark> own =
        confirmed.stream()
            .map(id -> Objects.requireNonNull(marks.get(id)))
            .filter(mark -> period(mark).overlaps(label))
            .sorted(Comparator.comparingDouble(Mark::onset))
            .toList();
    if (own.isEmpty()) {
      String id = row.id();
      while (marks.containsKey(id) && isConfirmed(marks.get(id))) {
        id += "+"; // That label has been moved elsewhere.
      }
      marks.put(
          id,
          new Mark(
              id, row.kind(), row.zero(), label.from(), label.to(), row.detail(), row.review()));
      return;
    }
    List<Seizure> made = Seizure.among(own, whole.to());
    if (made.size() > 1 || !LabelEditor.isSame(made.get(0).period().within(whole), label)) {
      own.stream()
          .filter(Seizure::hasPersonsEdges)
          .forEach(mark -> move(mark, period(mark).within(label)));
      move(own.stream().filter(Seizure::hasPersonsEdges).findFirst().orElse(own.get(0)), label);
    }
  }

  private void move(Mark mark, Period to) {
    Review said = Objects.requireNonNull(mark.review());
    marks.put(
        mark.id(),
        mark.reviewed(new Review(said.verdict(), to.from(), to.to(), said.by(), said.note())));
  }

  private Period period(Mark mark) {
    return mark.period(whole.to());
  }
}
