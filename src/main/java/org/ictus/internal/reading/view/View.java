package org.ictus.internal.reading.view;

import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import uk.me.berndporr.iirj.Butterworth;

/**
 * How a reader wants the EEG drawn. A filter of 0 Hz is off, and so is one that the rate cannot
 * hold.
 *
 * @param leastRateHz samples are thinned as far as they can be while keeping this rate
 */
public record View(
    Montage montage,
    double highPassHz,
    double lowPassHz,
    List<Double> notchesHz,
    double leastRateHz) {
  public static final double HIGH_PASS_HZ = 1;
  public static final double LOW_PASS_HZ = 70;

  /** The bedside's live traces: as recorded, without offset, drift and either mains hum. */
  public static final View BEDSIDE = new View(Montage.RECORDED, 0.5, 40, List.of(50.0, 60.0), 160);

  private static final double NOTCH_WIDTH_HZ = 4;
  private static final double LOWEST_HIGH_PASS_HZ = 0.01;
  private static final double LEAST_FELT_HIGH_PASS_HZ = 0.1;
  private static final double MOST_FELT_LOW_PASS_HZ = 100;
  private static final double LEAST_SETTLING_SECONDS = 2;
  private static final double MOST_SETTLING_SECONDS = 20;
  private static final int SAMPLES_PER_CYCLE = 4;

  public View {
    boolean highPassFits = highPassHz == 0 || highPassHz >= LOWEST_HIGH_PASS_HZ;
    if (!highPassFits || !(lowPassHz == 0 || lowPassHz > highPassHz)) {
      throw new BadInputException(
          "high_pass_hz must be 0.01 or more, and low_pass_hz above it. Give 0 to turn either off.");
    }
    if (notchesHz.stream().anyMatch(hz -> hz != 50 && hz != 60)) {
      throw new BadInputException("notch_hz must be 50 or 60, or 0 for none.");
    }
  }

  public View(Montage montage, double highPassHz, double lowPassHz, double notchHz) {
    this(
        montage,
        highPassHz,
        lowPassHz,
        notchHz == 0 ? List.of() : List.of(notchHz),
        lowPassHz == 0 ? Double.MAX_VALUE : Math.max(200, SAMPLES_PER_CYCLE * lowPassHz));
  }

  /** Whether neither band edge takes away anything that matters, at this rate. */
  public boolean isUnfiltered(double rateHz) {
    return (highPassHz < LEAST_FELT_HIGH_PASS_HZ || highPassHz >= rateHz / 2)
        && (lowPassHz == 0 || lowPassHz > MOST_FELT_LOW_PASS_HZ || lowPassHz >= rateHz / 2);
  }

  /** How much earlier EEG the filters need, so that separate pages join without a step. */
  double settlingSeconds() {
    double seconds = highPassHz == 0 ? 0 : 1 / highPassHz;
    return Math.max(LEAST_SETTLING_SECONDS, Math.min(MOST_SETTLING_SECONDS, seconds));
  }

  /** Filters a trace in place. It starts afresh after each gap, which stays NaN. */
  void filter(double[] trace, double rateHz) {
    List<Butterworth> filters = filters(rateHz);
    double offset = Double.NaN;
    double held = 0;
    int missing = 0;
    for (int i = 0; i < trace.length; i++) {
      boolean present = Double.isFinite(trace[i]);
      if (present && (Double.isNaN(offset) || missing > rateHz / 4)) {
        filters.forEach(Butterworth::reset);
        offset = trace[i];
      }
      missing = present ? 0 : missing + 1;
      held = present ? trace[i] - offset : held;
      double output = held;
      for (int f = 0; f < filters.size(); f++) {
        output = filters.get(f).filter(output);
      }
      trace[i] = !present ? Double.NaN : highPassHz == 0 ? output + offset : output;
    }
  }

  private List<Butterworth> filters(double rateHz) {
    var filters = new ArrayList<Butterworth>();
    if (highPassHz > 0 && highPassHz < rateHz / 2) {
      added(filters).highPass(1, rateHz, highPassHz);
    }
    if (lowPassHz > 0 && lowPassHz < rateHz / 2) {
      added(filters).lowPass(2, rateHz, lowPassHz);
    }
    for (double mainsHz : notchesHz) {
      if (mainsHz + NOTCH_WIDTH_HZ < rateHz / 2) {
        added(filters).bandStop(2, rateHz, mainsHz, NOTCH_WIDTH_HZ);
      }
    }
    return filters;
  }

  private static Butterworth added(List<Butterworth> filters) {
    var filter = new Butterworth();
    filters.add(filter);
    return filter;
  }
}
