package org.ictus.internal.web;

import io.javalin.http.Context;
import java.util.Map;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.view.Traces;
import org.ictus.internal.reading.view.View;
import org.ictus.internal.stay.Timeline;

/** The newest EEG and scores of a bed, for the page that watches it. */
final class LiveTraces {
  private static final double LONGEST_SECONDS = 30;
  private static final double SCORES_SECONDS = 300;

  private LiveTraces() {}

  /**
   * Sends the frame with what has come since the page's last. The frame also carries the alarms, so
   * if there is no room for the EEG it goes without.
   */
  static void answer(
      Context request, Map<String, Object> frame, Station station, Allowance allowance) {
    Reading stay = station.reading();
    frame.put("scores", StayShapes.Scores.none());
    Timeline stream = station.stream().orElse(null);
    if (stream == null) {
      Requests.answer(request, frame);
      return;
    }
    Period held = stay.kept().period(stream);
    double zero = stream.zeroAt(held.to());
    // Times go to the page rounded, so the newest that it has may seem a little earlier.
    double scoresAfter = zero + Requests.number(request, "scores_after_s", 0) + 1e-3;
    frame.put(
        "scores",
        StayShapes.Scores.of(
            stay.kept(),
            new Period(Math.max(scoresAfter, held.to() - SCORES_SECONDS), held.to() + 1),
            zero));
    double rate = stream.layout().rateHz() * stream.layout().channelCount();
    double seconds = Math.min(LONGEST_SECONDS, allowance.mostValues() / rate);
    var wanted =
        new Period(
                Math.max(zero + Requests.number(request, "eeg_after_s", 0), held.to() - seconds),
                held.to())
            .within(held);

    boolean sent =
        allowance.tryAnswer(
            request,
            (long) (rate * wanted.seconds()),
            () -> {
              frame.put("traces", Traces.of(stay, wanted, View.BEDSIDE, held).orElse(null));
              return frame;
            });
    if (!sent) {
      Requests.answer(request, frame);
    }
  }
}
