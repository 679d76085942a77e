package org.ictus.internal.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ictus.internal.eeg.Mode;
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
    String kind =
        switch (event.type()) {
          case SEIZURE_STARTED -> SEIZURE;
          case TECHNICAL_STARTED -> TECHNICAL;
          case ALARM_REVIEWED -> Boolean.TRUE.equals(event.fields().get(MISSED)) ? MISSED : "";
          default -> "";
        };
    if (kind.isEmpty()) {
      return Optional.empty();
    }
    String at = event.timestamp().toString();
    boolean technical = kind.equals(TECHNICAL);
    boolean missed = kind.equals(MISSED);
    return Optional.of(
        new Alarm(
            event.text("alarm_id"),
            event.bed(),
            event.mode().id(),
            kind,
            technical ? event.text("cause") : null,
            technical ? event.text("message") : null,
            at,
            event.number("onset_s"),
            event.number("raised_s"),
            event.number("score"),
            event.texts("channels"),
            event.text("seizure_type").isEmpty() ? null : event.text("seizure_type"),
            missed ? at : null,
            event.number("duration_s"),
            false,
            missed ? at : null,
            missed ? event.text("verdict") : null));
  }

  /** This alarm after a later event about it. */
  Alarm after(Event event) {
    String at = event.timestamp().toString();
    return switch (event.type()) {
      case SEIZURE_ENDED, TECHNICAL_ENDED ->
          with(at, event.number("duration_s"), prolonged, acknowledgedAt, verdict);
      // Worse news than what was acknowledged, so it rings again.
      case SEIZURE_PROLONGED -> with(endedAt, durationS, true, null, verdict);
      case ALARM_ACKNOWLEDGED -> with(endedAt, durationS, prolonged, at, verdict);
      case ALARM_REVIEWED ->
          with(endedAt, durationS, prolonged, acknowledgedAt, event.text("verdict"));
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

  /** A new event about this alarm. */
  public Event event(EventType type) {
    return Event.now(type, bed, Mode.valueOf(mode.toUpperCase(Locale.ROOT)))
        .with("alarm_id", alarmId);
  }
}
