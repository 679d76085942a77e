package org.ictus.internal.stay;

import org.ictus.internal.common.BadInputException;
import org.ictus.internal.pattern.PatternKind;
import org.jspecify.annotations.Nullable;

/**
 * What a person says of a mark.
 *
 * @param verdict {@link #SEIZURE}, {@link #FALSE}, or a pattern's right name
 * @param onset on the stay's clock; like the end, null if it stays where it was
 * @param side a pattern's, if the person named one
 */
public record Review(
    String verdict,
    @Nullable Double onset,
    @Nullable Double end,
    @Nullable String by,
    @Nullable String note,
    @Nullable String side) {
  public static final String SEIZURE = "seizure";
  public static final String FALSE = "false";

  public Review {
    if (!SEIZURE.equals(verdict)
        && !FALSE.equals(verdict)
        && PatternKind.withId(verdict).isEmpty()) {
      throw new BadInputException(
          "The verdict must be \"seizure\" or \"false\". Of a pattern it may be \"lpd\", \"gpd\", \"lrda\" or \"grda\".");
    }
  }

  public Review(
      String verdict,
      @Nullable Double onset,
      @Nullable Double end,
      @Nullable String by,
      @Nullable String note) {
    this(verdict, onset, end, by, note, null);
  }

  /** This review, with the edges, the note and the side of an earlier one where it gives none. */
  public Review after(@Nullable Review earlier) {
    return earlier == null
        ? this
        : new Review(
            verdict,
            onset != null ? onset : earlier.onset,
            end != null ? end : earlier.end,
            by,
            note != null ? note : earlier.note,
            side != null ? side : earlier.side);
  }
}
