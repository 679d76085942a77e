package org.ictus.internal.stay;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.jspecify.annotations.Nullable;

/**
 * Something on a stay's timeline. Times are seconds since 1970 on the stay's clock. This is also
 * its stored shape.
 *
 * @param id an alarm's, if it is one
 * @param zero when signal time was 0, going by the mark's stream
 * @param foundOnset as the detector found it or a person first gave it; see {@link #onset}
 * @param foundEnd null while it goes on
 * @param interrupted watching stopped before its end was seen
 * @param review null until a person has judged it
 */
public record Mark(
    String id,
    Kind kind,
    double zero,
    double foundOnset,
    @Nullable Double foundEnd,
    boolean interrupted,
    Detail detail,
    @Nullable Review review) {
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
    NOTE,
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

    /** Whether a person made it, and so may take it back. */
    public boolean removable() {
      return this == MISSED || this == NOTE;
    }
  }

  /** What the detector or the writer of a note said of it. */
  public record Detail(
      List<String> channels,
      @Nullable String side,
      @Nullable String region,
      @Nullable Double frequencyHz,
      @Nullable Double score,
      @Nullable String text,
      @Nullable String by) {
    public static final Detail NONE = ofChannels(List.of());

    public static Detail ofChannels(List<String> channels) {
      return new Detail(channels, null, null, null, null, null, null);
    }

    /** What the detector said. A number that is NaN is not known. */
    public static Detail ofFinding(
        List<String> channels,
        @Nullable String side,
        @Nullable String region,
        double frequencyHz,
        double score) {
      return new Detail(channels, side, region, known(frequencyHz), known(score), null, null);
    }

    public static Detail of(Alarm alarm) {
      return new Detail(
          alarm.channels(),
          alarm.side(),
          alarm.region(),
          alarm.frequencyHz(),
          alarm.score(),
          null,
          null);
    }

    private static @Nullable Double known(double value) {
      return Double.isNaN(value) ? null : Numbers.rounded(value, 3);
    }

    public static Detail ofText(String text, @Nullable String by) {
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
    this(id, kind, zero, foundOnset, foundEnd, /* interrupted= */ false, detail, review);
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

  /** Whether it counts as a seizure: a person said so, or it rang and nobody has said otherwise. */
  public boolean countsAsSeizure() {
    return review == null ? kind == Kind.SEIZURE : review.verdict().equals(Review.SEIZURE);
  }

  public Mark endedAt(double end, boolean cutShort) {
    return new Mark(
        id, kind, zero, foundOnset, Math.max(foundOnset, end), cutShort, detail, review);
  }

  /** The same mark, on a clock whose signal time is 0 at another moment. */
  public Mark movedTo(double newZero) {
    double shift = newZero - zero;
    Review moved =
        review == null
            ? null
            : new Review(
                review.verdict(),
                plus(review.onset(), shift),
                plus(review.end(), shift),
                review.by(),
                review.note());
    return new Mark(
        id, kind, newZero, foundOnset + shift, plus(foundEnd, shift), interrupted, detail, moved);
  }

  private static @Nullable Double plus(@Nullable Double time, double seconds) {
    return time == null ? null : Double.valueOf(time + seconds);
  }

  public Mark reviewed(@Nullable Review by) {
    return new Mark(id, kind, zero, foundOnset, foundEnd, interrupted, detail, by);
  }
}
