package org.ictus.internal.review;

import java.util.Objects;
import org.ictus.internal.alarm.News;
import org.ictus.internal.archive.Period;
import org.ictus.internal.common.Numbers;

/** How the journal is told of a verdict. */
final class Verdicts {
  private Verdicts() {}

  /** A mark that is new is a missed seizure, which the journal has not heard of. */
  static News.Reviewed news(Mark mark, boolean isNew, double now) {
    return new News.Reviewed(
        mark.id(),
        Objects.requireNonNull(mark.verdict()),
        isNew ? Boolean.TRUE : null,
        Numbers.millis(mark.onset() - mark.zero()),
        Numbers.millis(mark.period(now).seconds()),
        Period.instant(mark.onset()).toString());
  }
}
