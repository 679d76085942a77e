package org.ictus.internal.stay.store;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Stored;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Mark} as the journal and {@code _review.jsonl} hold it. Version 1 had no {@code
 * under_way} and no {@code blind}. A field may be added, and reads as null or false where it is
 * absent; none may change its name or meaning.
 */
record StoredMark(
    String id,
    String kind,
    double zero,
    double foundOnset,
    @Nullable Double foundEnd,
    boolean interrupted,
    boolean underWay,
    @Nullable List<Span> blind,
    Found detail,
    @Nullable Said review) {
  static final int VERSION = 2;

  /** One row or line. The mark is null once it has been removed. */
  record Line(int version, String id, @Nullable StoredMark mark) {
    static Line of(String id, @Nullable Mark mark) {
      return new Line(VERSION, id, mark == null ? null : StoredMark.of(mark));
    }

    static Line parse(Path file, String json) {
      return Stored.parseGrown(file, json.getBytes(StandardCharsets.UTF_8), Line.class, VERSION);
    }

    Optional<Mark> read(Path file) {
      try {
        return Optional.ofNullable(mark).map(StoredMark::toMark);
      } catch (IllegalArgumentException | NullPointerException garbled) {
        throw Stored.damaged(file);
      }
    }
  }

  record Span(double from, double to) {
    static Span of(Period period) {
      return new Span(period.from(), period.to());
    }

    Period period() {
      return new Period(from, to);
    }
  }

  record Found(
      List<String> channels,
      @Nullable String side,
      @Nullable String region,
      @Nullable Double frequencyHz,
      @Nullable Double score,
      @Nullable String text,
      @Nullable String by,
      @Nullable String pattern,
      boolean treatment) {}

  record Said(
      String verdict,
      @Nullable Double onset,
      @Nullable Double end,
      @Nullable String by,
      @Nullable String note,
      @Nullable String side) {}

  private static StoredMark of(Mark mark) {
    Mark.Detail found = mark.detail();
    Review said = mark.review();
    return new StoredMark(
        mark.id(),
        mark.kind().id(),
        mark.zero(),
        mark.foundOnset(),
        mark.foundEnd(),
        mark.unseen().end(),
        mark.unseen().onset(),
        mark.unseen().between().stream().map(Span::of).toList(),
        new Found(
            found.channels(),
            found.side(),
            found.region(),
            found.frequencyHz(),
            found.score(),
            found.text(),
            found.by(),
            Optional.ofNullable(found.pattern()).map(PatternKind::id).orElse(null),
            found.treatment()),
        said == null
            ? null
            : new Said(
                said.verdict(), said.onset(), said.end(), said.by(), said.note(), said.side()));
  }

  private Mark toMark() {
    return new Mark(
        id,
        Mark.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
        zero,
        foundOnset,
        foundEnd,
        new Mark.Unseen(
            underWay,
            interrupted,
            blind == null ? List.of() : blind.stream().map(Span::period).toList()),
        new Mark.Detail(
            detail.channels,
            detail.side,
            detail.region,
            detail.frequencyHz,
            detail.score,
            detail.text,
            detail.by,
            PatternKind.withId(detail.pattern).orElse(null),
            detail.treatment),
        review == null
            ? null
            : new Review(
                review.verdict, review.onset, review.end, review.by, review.note, review.side));
  }
}
