package org.ictus.internal.review;

import org.ictus.internal.archive.clips.Episode;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** What a person says of an alarm. An edge that is null stays where it was. */
public record Review(String verdict, @Nullable Double onsetS, @Nullable Double endS) {
  public Review {
    if (!Episode.SEIZURE.equals(verdict) && !Episode.FALSE.equals(verdict)) {
      throw new BadInputException("The verdict must be \"seizure\" or \"false\".");
    }
  }
}
