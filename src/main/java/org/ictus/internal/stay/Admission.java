package org.ictus.internal.stay;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.common.Stored;
import org.jspecify.annotations.Nullable;

/**
 * Whose stay it is. This is also the shape of a stay's {@code stay.json}.
 *
 * @param stayId a random name that tells this stay from every other, and that exports go by
 * @param patientId as a person gave it
 * @param admittedAt null if nobody was admitted, and the bed is simply watched
 * @param empty whether this is the time between a discharge and the next admission
 * @param sender what the stay's signal last came from
 * @param live whether that was an amplifier, so that the stay is on the wall clock
 * @param doubt why it may not be the same patient since a restart, until a person has answered
 */
public record Admission(
    int version,
    String stayId,
    @Nullable String patientId,
    @Nullable String admittedAt,
    boolean empty,
    @Nullable String sender,
    boolean live,
    @Nullable String doubt) {
  private static final int VERSION = 1;
  private static final int LONGEST_ID = 100;
  private static final String FILE = "stay.json";

  /** The stay of a bed that nobody has admitted to. */
  public static Admission unnamed() {
    return new Admission(VERSION, newId(), null, null, false, null, false, null);
  }

  public static Admission of(@Nullable String patientId, Instant at) {
    String id = patientId == null || patientId.isBlank() ? null : patientId.strip();
    if (id != null && (id.length() > LONGEST_ID || !SafeText.terminal(id).equals(id))) {
      throw new BadInputException(
          "patient_id must be one line of at most " + LONGEST_ID + " characters.");
    }
    return new Admission(VERSION, newId(), id, at.toString(), false, null, false, null);
  }

  public static Admission nobody() {
    return new Admission(VERSION, newId(), null, null, true, null, false, null);
  }

  private static String newId() {
    return "p" + UUID.randomUUID().toString().substring(0, 8);
  }

  /** Empty if the folder holds no stay. */
  public static Optional<Admission> read(StayFolder folder) {
    Path file = folder.path().resolve(FILE);
    return Files.exists(file)
        ? Optional.of(Stored.read(file, Admission.class, VERSION))
        : folder
            .pseudonym()
            .map(id -> new Admission(VERSION, id, null, null, false, null, false, null));
  }

  public void write(StayFolder folder) {
    SafeFiles.replace(folder.path().resolve(FILE), Json.line(this) + "\n");
  }

  /** Whether a person began it, by admitting or discharging. */
  @JsonIgnore
  public boolean isByPerson() {
    return admittedAt != null || empty;
  }

  public Admission from(String nextSender, boolean isLive) {
    return new Admission(version, stayId, patientId, admittedAt, empty, nextSender, isLive, doubt);
  }

  public Admission doubted(@Nullable String why) {
    return new Admission(version, stayId, patientId, admittedAt, empty, sender, live, why);
  }
}
