package org.ictus.internal.web;

import io.javalin.http.Context;
import org.ictus.internal.access.Role;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.view.View;

/** EEG with no filter is the recording itself, so asking for it is an export. */
final class RawEeg {
  private RawEeg() {}

  /** Holds a request for EEG to the export's role, and journals it, if its view is unfiltered. */
  static void guard(Context request, Reading reading, View view, Period period) {
    if (reading.kept().streams().stream()
        .anyMatch(stream -> view.isUnfiltered(stream.layout().rateHz()))) {
      Access.require(request, Role.RESPONDER);
      Audit.add(
          request,
          reading,
          new News.Exported(
              "%s s of unfiltered EEG from %s"
                  .formatted(
                      Numbers.fixed(period.seconds(), 0), LocalTimes.inFull(period.fromAt()))));
    }
  }
}
