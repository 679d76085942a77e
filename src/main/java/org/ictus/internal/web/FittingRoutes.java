package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.function.Function;
import org.ictus.internal.bedside.preflight.Fitting;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Timeline;
import org.jspecify.annotations.Nullable;

/** Each electrode's quality and hum, measured in a bed's newest EEG only when someone asks. */
final class FittingRoutes {
  /**
   * The answer.
   *
   * @param toAt the end of the EEG that was measured, which is old if the signal has stopped
   */
  private record Measured(@Nullable String toAt, List<Fitting.Contact> channels) {}

  private final Function<Context, Kept> signals;
  private final Allowance allowance;

  FittingRoutes(Function<Context, Kept> signals, Allowance allowance) {
    this.signals = signals;
    this.allowance = allowance;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/beds/{bed}/electrodes", this::electrodes, Rule.VIEWER);
  }

  private void electrodes(Context request) {
    Kept kept = signals.apply(request);
    List<Timeline> streams = kept.streams();
    if (streams.isEmpty()) {
      Requests.answer(request, new Measured(null, List.of()));
      return;
    }
    Timeline stream = streams.get(streams.size() - 1);
    Period held = kept.period(stream);
    Period newest = new Period(held.to() - Fitting.SECONDS, held.to()).within(held);
    double values = newest.seconds() * stream.layout().rateHz() * stream.layout().channelCount();
    allowance.answer(request, (long) values, () -> measure(kept, newest));
  }

  private static Measured measure(Kept kept, Period period) {
    return new Measured(
        period.toAt().toString(),
        kept.eeg(period).map(eeg -> Fitting.of(eeg.layout(), eeg::microvolts)).orElse(List.of()));
  }
}
