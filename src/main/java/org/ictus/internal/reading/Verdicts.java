package org.ictus.internal.reading;

import java.util.Objects;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Mark;

/** How the journal is told of a verdict. */
public final class Verdicts {
  private Verdicts() {}

  /** A mark that is new is a missed seizure, which the journal has not heard of. */
  public static News.Reviewed news(Mark mark, boolean isNew, double now) {
    return new News.Reviewed(
        mark.id(),
        Objects.requireNonNull(mark.verdict()),
        isNew ? Boolean.TRUE : null,
        Numbers.millis(mark.onset() - mark.zero()),
        Numbers.millis(mark.period(now).seconds()),
        Period.instant(mark.onset()).toString());
  }
}
