package org.ictus.internal.stay;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.detect.Focus;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.recording.contents.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * Something on a stay's timeline. Times are seconds since 1970 on the stay's clock.
 *
 * @param id an alarm's, if it is one
 * @param zero when signal time was 0, going by the mark's stream
 * @param foundOnset as the detector found it or a person first gave it; see {@link #onset}
 * @param foundEnd null while it goes on
 * @param unseen what of it the detector did not see
 * @param review null until a person has judged it
 */
public record Mark(
    String id,
    Kind kind,
    double zero,
    double foundOnset,
    @Nullable Double foundEnd,
    Unseen unseen,
    Detail detail,
    @Nullable Review review) {
  /** Begins the id of a seizure that a file's own labels name. */
  public static final String LABEL = "label-";

  /** How much EEG belongs to a mark, beyond its edges. */
  private static final double CLIP_BEFORE_SECONDS = 60;

  private static final double CLIP_AFTER_SECONDS = 30;

  /** What a mark is of. */
  public enum Kind {
    /** A seizure alarm. */
    SEIZURE,
    /** What passed the lower threshold, and rang nothing. */
    POSSIBLE,
    /** A seizure that a person marked, or that a file's labels name. */
    MISSED,
    /** Periodic discharges or rhythmic delta, which never ring. */
    PATTERN,
    NOTE,
    /** Time that a person has read, and found no seizure in but those that are marked. */
    PASSED,
    /** A note that is in the file itself. */
    ANNOTATION,
    /** A time in which a person had left an electrode out. */
    LEFT_OUT,
    /** A sample of background that was kept before there was an archive. */
    QUIET;

    /** The name in JSON. */
    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it is a seizure, or may be one. */
    public boolean takesVerdict() {
      return this == SEIZURE || this == POSSIBLE || this == MISSED;
    }

    /** Whether the EEG around it is a clip, which is never deleted but with its stay. */
    public boolean keepsEeg() {
      return takesVerdict() || this == NOTE || this == QUIET;
    }

    /** Whether a person made it, and so may take it back. */
    public boolean removable() {
      return this == MISSED || this == NOTE || this == PASSED;
    }
  }

  /**
   * The parts of a detection that were not watched.
   *
   * @param onset it was there as soon as watching began
   * @param end watching stopped before it was over
   */
  public record Unseen(boolean onset, boolean end, List<Period> between) {
    public static final Unseen NOTHING = new Unseen(false, false, List.of());
  }

  /**
   * What the detector or the writer of a note said of it.
   *
   * @param treatment whether a note tells of one
   */
  public record Detail(
      List<String> channels,
      @Nullable String side,
      @Nullable String region,
      @Nullable Double frequencyHz,
      @Nullable Double score,
      @Nullable String text,
      @Nullable String by,
      @Nullable PatternKind pattern,
      boolean treatment) {
    public static final Detail NONE = ofChannels(List.of());

    public Detail(
        List<String> channels,
        @Nullable String side,
        @Nullable String region,
        @Nullable Double frequencyHz,
        @Nullable Double score,
        @Nullable String text,
        @Nullable String by) {
      this(channels, side, region, frequencyHz, score, text, by, null, /* treatment= */ false);
    }

    public static Detail ofNote(String text, @Nullable String by, boolean treatment) {
      return new Detail(List.of(), null, null, null, null, text, by, null, treatment);
    }

    public static Detail ofChannels(List<String> channels) {
      return new Detail(channels, null, null, null, null, null, null);
    }

    static Detail of(Episode episode) {
      Focus focus = episode.focus();
      return new Detail(
          episode.channels(),
          focus.side().id(),
          focus.region().id(),
          known(focus.frequencyHz()),
          known(episode.score()),
          null,
          null);
    }

    private static @Nullable Double known(double value) {
      return Double.isNaN(value) ? null : Numbers.rounded(value, 3);
    }

    public static Detail ofText(@Nullable String text, @Nullable String by) {
      return new Detail(List.of(), null, null, null, null, text, by);
    }
  }

  public Mark(
      String id,
      Kind kind,
      double zero,
      double foundOnset,
      @Nullable Double foundEnd,
      Detail detail,
      @Nullable Review review) {
    this(id, kind, zero, foundOnset, foundEnd, Unseen.NOTHING, detail, review);
  }

  /** An episode as it stands, given the time on the stay's clock of each signal time. */
  public static Mark of(String id, Episode episode, DoubleUnaryOperator timeOf) {
    return new Mark(
            id,
            episode.rang() ? Kind.SEIZURE : Kind.POSSIBLE,
            0,
            episode.onsetSeconds(),
            episode.isOver() ? Double.valueOf(episode.endSeconds()) : null,
            new Unseen(episode.underWay(), episode.interrupted(), episode.blind()),
            Detail.of(episode),
            null)
        .moved(timeOf);
  }

  /** A pattern as it stands, in a stream from whose first sample its times count. */
  public static Mark of(String id, PatternSpan span, boolean over, Timeline stream) {
    double origin = stream.originSeconds();
    var detail =
        new Detail(
            List.of(),
            span.side(),
            null,
            Numbers.rounded(span.frequencyHz(), 2),
            null,
            null,
            null,
            span.kind(),
            /* treatment= */ false);
    return new Mark(
            id,
            Kind.PATTERN,
            0,
            origin + span.onsetSeconds(),
            over ? Double.valueOf(origin + span.endSeconds()) : null,
            detail,
            null)
        .moved(stream::timeOf);
  }

  /** A seizure that the labels of a file name, which begins at this time. */
  public static Mark of(String id, LabelledEvent label, double start) {
    return new Mark(
        LABEL + id,
        Kind.MISSED,
        start,
        start + label.onsetSeconds(),
        start + label.endSeconds(),
        label.type().equals("sz") ? Detail.NONE : Detail.ofText(label.type(), null),
        new Review(Review.SEIZURE, null, null, null, null));
  }

  /** The annotations of a file that begins at this time. */
  public static List<Mark> of(String idPrefix, List<Annotation> annotations, double start) {
    var marks = new ArrayList<Mark>();
    for (int i = 0; i < annotations.size(); i++) {
      Annotation note = annotations.get(i);
      double onset = start + note.onsetSeconds();
      if (!note.text().equals(Annotation.PADDING)) {
        marks.add(
            new Mark(
                idPrefix + "annotation-" + i,
                Kind.ANNOTATION,
                start,
                onset,
                note.durationSeconds() > 0 ? onset + note.durationSeconds() : onset,
                Detail.ofText(note.text(), null),
                null));
      }
    }
    return marks;
  }

  /** Whether its end is unknown, and no person has given one. */
  public boolean interrupted() {
    return unseen.end && (review == null || review.end() == null);
  }

  /** Its length, less the time in it that was not watched. */
  public double seconds(double now) {
    return Period.total(Period.without(List.of(period(now)), unseen.between));
  }

  /** Where a person has moved it, or else where it was found. */
  public double onset() {
    return review != null && review.onset() != null ? review.onset() : foundOnset;
  }

  /** Null while it goes on. */
  public @Nullable Double end() {
    if (review != null && review.end() != null) {
      return review.end();
    }
    return foundEnd == null ? null : Math.max(onset(), foundEnd);
  }

  /** Its time, which runs until {@code now} if it goes on. */
  public Period period(double now) {
    return new Period(onset(), Math.max(onset(), Objects.requireNonNullElse(end(), now)));
  }

  /** The EEG that belongs to it. */
  public Period clip(double now) {
    Period found = new Period(foundOnset, Objects.requireNonNullElse(foundEnd, now));
    return kind == Kind.QUIET
        ? found
        : found.hull(period(now)).widened(CLIP_BEFORE_SECONDS, CLIP_AFTER_SECONDS);
  }

  public @Nullable String verdict() {
    return review == null ? null : review.verdict();
  }

  /** Whether a person has said if it is a seizure. Their word on a pattern is no such label. */
  public boolean hasSeizureVerdict() {
    return review != null && kind != Kind.PATTERN;
  }

  /** The pattern that it counts as: a person's name for it, or else Ictus's. Null if it is none. */
  public @Nullable PatternKind pattern() {
    return review == null ? detail.pattern : PatternKind.withId(review.verdict()).orElse(null);
  }

  /** As it was found, unless a person has corrected a pattern. */
  public @Nullable String side() {
    PatternKind pattern = pattern();
    if (pattern != null && !pattern.lateralised()) {
      return PatternSpan.BILATERAL;
    }
    return review != null && review.side() != null ? review.side() : detail.side;
  }

  /** Whether it counts as a seizure: a person said so, or it rang and nobody has said otherwise. */
  public boolean countsAsSeizure() {
    return review == null ? kind == Kind.SEIZURE : review.verdict().equals(Review.SEIZURE);
  }

  public Mark endedAt(double end, boolean cutShort) {
    return new Mark(
        id,
        kind,
        zero,
        foundOnset,
        Math.max(foundOnset, end),
        new Unseen(unseen.onset, cutShort, unseen.between),
        detail,
        review);
  }

  /** The same mark, on a clock whose signal time is 0 at another moment. */
  public Mark movedTo(double newZero) {
    return moved(time -> time + (newZero - zero));
  }

  /** The same mark on another clock. Its onset keeps its signal time. */
  public Mark moved(DoubleUnaryOperator clock) {
    Function<@Nullable Double, @Nullable Double> edge =
        time -> time == null ? null : Double.valueOf(clock.applyAsDouble(time));
    double onset = clock.applyAsDouble(foundOnset);
    List<Period> blind =
        unseen.between.stream()
            .map(
                part ->
                    new Period(clock.applyAsDouble(part.from()), clock.applyAsDouble(part.to())))
            .toList();
    return new Mark(
        id,
        kind,
        zero + (onset - foundOnset),
        onset,
        edge.apply(foundEnd),
        new Unseen(unseen.onset, unseen.end, blind),
        detail,
        review == null
            ? null
            : new Review(
                review.verdict(),
                edge.apply(review.onset()),
                edge.apply(review.end()),
                review.by(),
                review.note(),
                review.side()));
  }

  public Mark reviewed(@Nullable Review by) {
    return new Mark(id, kind, zero, foundOnset, foundEnd, unseen, detail, by);
  }
}
