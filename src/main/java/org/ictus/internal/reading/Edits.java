package org.ictus.internal.reading;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.jspecify.annotations.Nullable;

/** The rules for what people say of a stay's timeline. */
public final class Edits {
  /** People type whole seconds, so an edge may lie a little outside the EEG. */
  private static final double SLACK_SECONDS = 1;

  /** Two marks whose edges are this close are one, sent twice. */
  private static final double SAME_SECONDS = 0.25;

  private static final int LONGEST_NOTE = 500;
  private static final int MOST_MARKS = 20_000;

  /** One at a time, or two clicks could both find nothing there. */
  private static final Object ADDING = new Object();

  private Edits() {}

  /** Gives a verdict. An edge that is null stays where it was. */
  public static Mark review(
      Reading reading,
      Mark mark,
      String verdict,
      @Nullable Double onset,
      @Nullable Double end,
      Actor actor) {
    var review = new Review(verdict, onset, end, actor.by(), actor.note());
    if (!mark.kind().takesVerdict()) {
      throw new BadInputException(
          "Only a seizure alarm, a possible or missed seizure, or a pattern can be reviewed.");
    }
    if (PatternKind.withId(verdict).isPresent()) {
      throw new BadInputException("The verdict on a seizure must be \"seizure\" or \"false\".");
    }
    return save(reading, mark, review, actor);
  }

  /**
   * Confirms a pattern, renames it, or calls it none. A side or an edge that is null stays as it
   * was.
   */
  public static Mark correct(Reading reading, Mark pattern, Review said, Actor actor) {
    if (said.verdict().equals(Review.SEIZURE)) {
      throw new BadInputException(
          "A pattern's verdict is \"lpd\", \"gpd\", \"lrda\", \"grda\" or \"false\". If it is a seizure, mark that as a missed one.");
    }
    Mark judged = pattern.reviewed(said.after(pattern.review()));
    PatternKind kind = judged.pattern();
    boolean sided = kind != null && kind.lateralised();
    if (sided
        ? !PatternSpan.LEFT.equals(judged.side()) && !PatternSpan.RIGHT.equals(judged.side())
        : said.side() != null) {
      throw new BadInputException(
          "Give a lateralised pattern the side \"left\" or \"right\", and any other none.");
    }
    return save(reading, pattern, said, actor);
  }

  private static Mark save(Reading reading, Mark mark, Review review, Actor actor) {
    Mark judged = mark.reviewed(review.after(mark.review()));
    if (review.onset() != null || review.end() != null) {
      Double lastEnd =
          Stream.of(review.end(), mark.end())
              .filter(Objects::nonNull)
              .findFirst()
              .orElseGet(reading::now);
      requireEeg(reading, new Period(judged.onset(), lastEnd));
    }
    return reading.save(judged, actor);
  }

  /** Marks a seizure that raised no alarm. */
  public static Mark missed(Reading reading, Period seizure, Actor actor) {
    requireEeg(reading, seizure);
    var review = new Review(Review.SEIZURE, null, null, actor.by(), actor.note());
    return addOnce(
        reading,
        made(reading, Mark.Kind.MISSED, seizure, Mark.Detail.NONE).reviewed(review),
        actor);
  }

  /**
   * Says that a period holds no seizure but those marked. It joins a pass of theirs that it
   * touches.
   */
  public static Mark pass(Reading reading, Period period, Actor actor) {
    requireEeg(reading, period);
    Period read = period.within(reading.kept().period().orElseThrow());
    Mark.Detail who = Mark.Detail.ofText(null, actor.by());
    synchronized (ADDING) {
      return reading.marks().stream()
          .filter(
              known ->
                  known.kind() == Mark.Kind.PASSED
                      && known.detail().equals(who)
                      && known.period(0).widened(SAME_SECONDS, SAME_SECONDS).overlaps(read))
          .findFirst()
          .map(
              known -> {
                Period both = known.period(0).hull(read);
                return reading.save(
                    new Mark(
                        known.id(), known.kind(), known.zero(), both.from(), both.to(), who, null),
                    actor);
              })
          .orElseGet(() -> addOnce(reading, made(reading, Mark.Kind.PASSED, read, who), actor));
    }
  }

  public static Mark note(
      Reading reading, Period period, @Nullable String text, boolean treatment, Actor actor) {
    if (text == null || text.isBlank() || text.length() > LONGEST_NOTE) {
      throw new BadInputException("A note's text must have 1 to " + LONGEST_NOTE + " characters.");
    }
    Period stay = reading.span().orElseThrow(() -> new BadInputException("No EEG has come yet."));
    if (!(period.seconds() >= 0) || !contains(stay, period)) {
      throw new BadInputException(
          "A note must not end before it begins, and must lie in the stay: %s to %s."
              .formatted(stay.fromAt(), stay.toAt()));
    }
    return addOnce(
        reading,
        made(
            reading,
            Mark.Kind.NOTE,
            period,
            Mark.Detail.ofNote(text.strip(), actor.by(), treatment)),
        actor);
  }

  public static void remove(Reading reading, Mark mark, Actor actor) {
    if (!mark.kind().removable()) {
      throw new BadInputException(
          "Only a missed seizure, a note or a pass can be removed. Give a wrong alarm the verdict \"false\".");
    }
    reading.remove(mark, actor);
  }

  private static Mark made(Reading reading, Mark.Kind kind, Period period, Mark.Detail detail) {
    return new Mark(
        Event.newId(),
        kind,
        reading.zeroAt(period.from()),
        period.from(),
        period.to(),
        detail,
        null);
  }

  private static Mark addOnce(Reading reading, Mark mark, Actor actor) {
    synchronized (ADDING) {
      List<Mark> marks =
          reading.marks().stream().filter(known -> known.kind() != Mark.Kind.PATTERN).toList();
      Optional<Mark> same = marks.stream().filter(known -> isSame(known, mark)).findAny();
      if (same.isEmpty() && marks.size() >= MOST_MARKS) {
        throw new BadInputException(
            "The stay has " + MOST_MARKS + " marks, which is Ictus's limit.");
      }
      return same.orElseGet(() -> reading.save(mark, actor));
    }
  }

  private static boolean isSame(Mark one, Mark other) {
    return one.kind() == other.kind()
        && Math.abs(one.onset() - other.onset()) < SAME_SECONDS
        && Math.abs(one.period(0).to() - other.period(0).to()) < SAME_SECONDS
        && Objects.equals(one.verdict(), other.verdict())
        && one.detail().treatment() == other.detail().treatment()
        && Objects.equals(one.detail().text(), other.detail().text());
  }

  private static void requireEeg(Reading reading, Period seizure) {
    List<Period> kept = reading.kept().eegPeriods();
    if (kept.isEmpty()) {
      throw new BadInputException("No EEG is kept, so no onset or end can be placed.");
    }
    var all = new Period(kept.get(0).from(), kept.get(kept.size() - 1).to());
    if (!(seizure.seconds() > 0) || !contains(all, seizure) || seizure.parts(kept).isEmpty()) {
      throw new BadInputException(
          "The onset must come before the end, and both must lie in the EEG that is kept, between %s and %s."
              .formatted(all.fromAt(), all.toAt()));
    }
  }

  private static boolean contains(Period outer, Period inner) {
    return inner.from() > outer.from() - SLACK_SECONDS && inner.to() < outer.to() + SLACK_SECONDS;
  }
}
