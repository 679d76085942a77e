package org.ictus.internal.stay;

import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What a person says of a mark.
 *
 * @param onset on the stay's clock; like the end, null if it stays where it was
 */
public record Review(
    String verdict,
    @Nullable Double onset,
    @Nullable Double end,
    @Nullable String by,
    @Nullable String note) {
  public static final String SEIZURE = "seizure";
  public static final String FALSE = "false";

  public Review {
    if (!SEIZURE.equals(verdict) && !FALSE.equals(verdict)) {
      throw new BadInputException("The verdict must be \"seizure\" or \"false\".");
    }
  }

  /** This review, with the edges and the note of an earlier one where it gives none. */
  public Review after(@Nullable Review earlier) {
    return earlier == null
        ? this
        : new Review(
            verdict,
            onset != null ? onset : earlier.onset,
            end != null ? end : earlier.end,
            by,
            note != null ? note : earlier.note);
  }
}
