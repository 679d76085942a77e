package org.ictus.internal.stay;

import java.util.Optional;
import java.util.UUID;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Whose stay it is, and from when to when. Times are seconds since 1970.
 *
 * @param stayId a random name that says nothing of the patient
 * @param number counts the bed's stays, since the clock cannot be trusted to order them
 * @param patientId as a person gave it
 * @param admitted null if nobody was admitted, and the bed is simply watched
 * @param ended null while it is the bed's present stay; 0 if all that is known is its last sample
 * @param empty whether this is the time between a discharge and the next admission
 */
public record Admission(
    String stayId,
    String bed,
    long number,
    @Nullable String patientId,
    @Nullable Double admitted,
    @Nullable Double ended,
    boolean empty,
    Origin origin) {
  private static final int LONGEST_ID = 100;

  /**
   * Where a stay's signal comes from.
   *
   * @param live whether that is an amplifier, so that the stay is on the wall clock
   * @param doubt why it may not be the same patient since a restart, until a person has answered
   * @param before the stay that this one is kept apart from until then
   */
  public record Origin(
      @Nullable String sender, boolean live, @Nullable String doubt, @Nullable String before) {
    public static final Origin UNKNOWN = new Origin(null, false, null, null);

    public Origin answered() {
      return new Origin(sender, live, null, null);
    }
  }

  /** The first stay of a bed that nobody has admitted to. */
  public static Admission unnamed(String bed) {
    return new Admission(
        "p" + UUID.randomUUID().toString().replace("-", "").substring(0, 12),
        bed,
        0,
        null,
        null,
        null,
        false,
        Origin.UNKNOWN);
  }

  /** A bed's name as it may stand in a URL. */
  public static String bedId(String name) {
    return name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}") ? name : "_" + Digests.shortHash(name);
  }

  /** An id as it is kept; null if none was given. */
  public static @Nullable String checked(@Nullable String patientId) {
    String id = patientId == null || patientId.isBlank() ? null : patientId.strip();
    if (id != null && (id.length() > LONGEST_ID || !SafeText.terminal(id).equals(id))) {
      throw new BadInputException(
          "patient_id must be one line of at most " + LONGEST_ID + " characters.");
    }
    return id;
  }

  /** The bed's next stay, which has no name yet. */
  public Admission next(boolean nobody) {
    return new Admission(
        unnamed(bed).stayId,
        bed,
        number + 1,
        null,
        null,
        null,
        nobody,
        new Origin(null, live(), null, null));
  }

  public Admission of(@Nullable String patient, @Nullable Double at) {
    return new Admission(stayId, bed, number, patient, at, ended, empty, origin);
  }

  public Admission from(Origin changed) {
    return new Admission(stayId, bed, number, patientId, admitted, ended, empty, changed);
  }

  public Admission endedAt(@Nullable Double time) {
    return new Admission(stayId, bed, number, patientId, admitted, time, empty, origin);
  }

  /** It had no patient and no signal, so it is no more to be listed than an empty bed. */
  public Admission unused() {
    return new Admission(
        stayId, bed, number, patientId, admitted, ended, /* empty= */ true, origin);
  }

  /** What a reader must know while nobody has said whose EEG it is. */
  public Optional<String> caution() {
    return Optional.ofNullable(origin.before)
        .map(
            earlier ->
                "Nobody has said yet whose EEG this is, so it is kept apart from the bed's earlier stay, %s. That has a report of its own."
                    .formatted(earlier));
  }

  public Admission in(String otherBed) {
    return new Admission(stayId, otherBed, number, patientId, admitted, ended, empty, origin);
  }

  public Mode mode() {
    return live() ? Mode.LIVE : Mode.REPLAY;
  }

  public boolean live() {
    return origin.live;
  }

  /** Such as "patient 4711", for a sentence. */
  public String whose() {
    return patientId == null ? "an unnamed patient" : "patient " + patientId;
  }
}
