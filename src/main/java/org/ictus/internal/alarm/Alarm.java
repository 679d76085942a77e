package org.ictus.internal.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One alarm as its events have left it. This is also its shape in JSON.
 *
 * @param kind {@code seizure}, {@code technical}, {@code possible} for a silent mark, or {@code
 *     missed} for a seizure that a person marked
 * @param blind whether a seizure would go unseen during this fault
 * @param raisedAt ISO-8601 UTC, like the other times that end in "At"
 * @param interrupted watching stopped before its end was seen
 * @param note the last one that a person wrote about it
 * @param verdict {@code seizure} or {@code false}, once a person has reviewed it
 */
public record Alarm(
    String alarmId,
    String bed,
    String mode,
    String kind,
    @Nullable String cause,
    boolean blind,
    @Nullable String message,
    String raisedAt,
    @Nullable String onsetAt,
    @Nullable Double onsetS,
    @Nullable Double raisedS,
    @Nullable Double score,
    List<String> channels,
    @Nullable String side,
    @Nullable String region,
    @Nullable Double frequencyHz,
    @Nullable String seizureType,
    @Nullable String endedAt,
    @Nullable Double durationS,
    boolean interrupted,
    boolean prolonged,
    @Nullable String acknowledgedAt,
    @Nullable String acknowledgedBy,
    @Nullable String verdict,
    @Nullable String reviewedBy,
    @Nullable String note) {
  public static final String SEIZURE = "seizure";
  public static final String POSSIBLE = "possible";
  public static final String TECHNICAL = "technical";
  public static final String MISSED = "missed";

  public Alarm {
    // Format 1 of the journal says so only by the missing length.
    interrupted |= kind.equals(SEIZURE) && endedAt != null && durationS == null;
  }

  /** The alarm that an event opens, if it opens one. */
  public static Optional<Alarm> openedBy(Event event) {
    return AlarmDraft.after(Optional.empty(), event);
  }

  /** Whether it concerns one {@code bed} or the whole {@code ward}. */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public String scope() {
    return kind.equals(TECHNICAL) && bed.equals(Announcer.WARD) ? "ward" : "bed";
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
    return !acknowledged() && (kind.equals(SEIZURE) || (kind.equals(TECHNICAL) && active()));
  }
}
