package org.ictus.internal.report.shift;

import java.util.List;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.report.Drawing;
import org.ictus.internal.report.Page;
import org.ictus.internal.stay.Mark;

/** The part of a report that shows the EEG around each seizure's onset. */
public record SeizureEeg(List<Mark> seizures, ShiftClock clock) {
  public static SeizureEeg of(Shift shift) {
    return new SeizureEeg(shift.seizures(), shift.clock);
  }

  /** Returns how many seizures it has drawn. Only the reading's EEG is used. */
  public int addTo(Page page, Reading reading, int mostDrawn) {
    int drawn = Math.min(mostDrawn, seizures.size());
    for (int i = 0; i < drawn; i++) {
      String name = "Seizure %d, at %s".formatted(i + 1, clock.time(seizures.get(i).onset()));
      List<Drawing> strips = Strip.around(reading, seizures.get(i), clock, name);
      if (strips.isEmpty()) {
        page.caution(name + ": its EEG is no longer kept.");
      }
      page.drawings(strips.toArray(Drawing[]::new));
    }
    if (drawn < seizures.size()) {
      page.caution(
          "The EEG of %d more seizure(s) is not drawn. Report on less at a time, or use 'ictus review'."
              .formatted(seizures.size() - drawn));
    }
    return drawn;
  }
}
