package org.ictus.internal.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One alarm as its events have left it. This is also its shape in JSON.
 *
 * @param kind {@code seizure}, {@code technical}, or {@code missed} for a seizure a person marked
 * @param raisedAt ISO-8601 UTC, like the other times that end in "At"
 * @param verdict {@code seizure} or {@code false}, once a person has reviewed it
 */
public record Alarm(
    String alarmId,
    String bed,
    String mode,
    String kind,
    @Nullable String cause,
    @Nullable String message,
    String raisedAt,
    @Nullable Double onsetS,
    @Nullable Double raisedS,
    @Nullable Double score,
    List<String> channels,
    @Nullable String seizureType,
    @Nullable String endedAt,
    @Nullable Double durationS,
    boolean prolonged,
    @Nullable String acknowledgedAt,
    @Nullable String verdict) {
  public static final String SEIZURE = "seizure";
  public static final String TECHNICAL = "technical";
  public static final String MISSED = "missed";

  /** The alarm that an event opens, if it is of a type that opens one. */
  static Optional<Alarm> openedBy(Event event) {
    String id = event.alarmId();
    String bed = event.bed();
    String mode = event.mode().id();
    String at = event.timestamp().toString();
    if (event.news() instanceof News.SeizureStarted s) {
      return Optional.of(
          new Alarm(
              id,
              bed,
              mode,
              SEIZURE,
              null,
              null,
              at,
              s.onsetS(),
              s.raisedS(),
              s.score(),
              s.channels(),
              s.seizureType(),
              null,
              null,
              false,
              null,
              null));
    }
    if (event.news() instanceof News.TechnicalStarted t) {
      return Optional.of(
          new Alarm(
              id,
              bed,
              mode,
              TECHNICAL,
              t.cause().id(),
              t.message(),
              at,
              null,
              null,
              null,
              List.of(),
              null,
              null,
              null,
              false,
              null,
              null));
    }
    if (event.news() instanceof News.Reviewed r && r.missed() != null) {
      return Optional.of(
          new Alarm(
              id,
              bed,
              mode,
              MISSED,
              null,
              null,
              at,
              r.onsetS(),
              null,
              null,
              List.of(),
              null,
              at,
              r.durationS(),
              false,
              at,
              r.verdict()));
    }
    return Optional.empty();
  }

  /** This alarm after a later event about it. */
  Alarm after(Event event) {
    String at = event.timestamp().toString();
    if (event.news() instanceof News.SeizureEnded ended) {
      return with(
          at,
          Double.isNaN(ended.durationS()) ? null : ended.durationS(),
          prolonged,
          acknowledgedAt,
          verdict);
    }
    if (event.news() instanceof News.Reviewed reviewed) {
      return with(endedAt, durationS, prolonged, acknowledgedAt, reviewed.verdict());
    }
    return switch (event.type()) {
      case TECHNICAL_ENDED -> with(at, null, prolonged, acknowledgedAt, verdict);
      // Worse news than what was acknowledged, so it rings again.
      case SEIZURE_PROLONGED -> with(endedAt, durationS, true, null, verdict);
      case ALARM_ACKNOWLEDGED -> with(endedAt, durationS, prolonged, at, verdict);
      default -> this;
    };
  }

  private Alarm with(
      @Nullable String ended,
      @Nullable Double duration,
      boolean isProlonged,
      @Nullable String acknowledged,
      @Nullable String reviewedAs) {
    return new Alarm(
        alarmId,
        bed,
        mode,
        kind,
        cause,
        message,
        raisedAt,
        onsetS,
        raisedS,
        score,
        channels,
        seizureType,
        ended,
        duration,
        isProlonged,
        acknowledged,
        reviewedAs);
  }

  /** Whether its cause is still there. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public boolean active() {
    return endedAt == null;
  }

  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public boolean acknowledged() {
    return acknowledgedAt != null;
  }

  /**
   * Whether it calls for a person: a seizure alarm latches, a technical one ends with its cause.
   */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public boolean ringing() {
    return !acknowledged() && (active() || kind.equals(SEIZURE));
  }
}
