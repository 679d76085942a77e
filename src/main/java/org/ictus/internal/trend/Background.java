package org.ictus.internal.trend;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.pattern.Suppression;
import org.jspecify.annotations.Nullable;

/**
 * The EEG's background over a period, in the words of a report. What cannot be told is null or NaN.
 *
 * @param seconds of EEG that it rests on
 * @param interburstSeconds the mean time from one burst's end to the next one's start
 * @param voltageMicrovolts that of the bursts, if there are bursts
 * @param asymmetryPercent positive if the right is the larger
 * @param posteriorRhythmHz 0 if the channels would show one, and none was seen
 */
public record Background(
    double seconds,
    double suppressionPercent,
    double interburstSeconds,
    double voltageMicrovolts,
    double asymmetryPercent,
    double posteriorRhythmHz) {
  /** A word of the report. */
  public interface Term {
    String name();

    /** Its name in JSON. */
    @JsonValue
    default String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    default String words() {
      return id().replace('_', ' ');
    }
  }

  /** By the share of the time that is suppressed. */
  public enum Continuity implements Term {
    CONTINUOUS,
    NEARLY_CONTINUOUS,
    DISCONTINUOUS,
    BURST_SUPPRESSION,
    SUPPRESSED
  }

  /** In the double banana, from trough to peak. */
  public enum Voltage implements Term {
    SUPPRESSED,
    LOW,
    NORMAL,
    HIGH
  }

  /** Of the amplitude. */
  public enum Symmetry implements Term {
    SYMMETRIC,
    MILD_ASYMMETRY,
    MARKED_ASYMMETRY
  }

  /** The larger side is then 1.5 and 2 times the smaller. */
  private static final double MILD_FROM_PERCENT = 20;

  private static final double MARKED_FROM_PERCENT = 100 / 3.0;

  public @Nullable Continuity continuity() {
    if (Double.isNaN(suppressionPercent)) {
      return null;
    }
    if (suppressionPercent >= 50) {
      return suppressionPercent > 99 ? Continuity.SUPPRESSED : Continuity.BURST_SUPPRESSION;
    }
    if (suppressionPercent >= 10) {
      return Continuity.DISCONTINUOUS;
    }
    return suppressionPercent >= 1 ? Continuity.NEARLY_CONTINUOUS : Continuity.CONTINUOUS;
  }

  public @Nullable Voltage voltage() {
    if (continuity() == Continuity.SUPPRESSED || voltageMicrovolts < Suppression.MICROVOLTS) {
      return Voltage.SUPPRESSED;
    }
    if (Double.isNaN(voltageMicrovolts)) {
      return null;
    }
    if (voltageMicrovolts < 20) {
      return Voltage.LOW;
    }
    return voltageMicrovolts < 150 ? Voltage.NORMAL : Voltage.HIGH;
  }

  public @Nullable Symmetry symmetry() {
    if (Double.isNaN(asymmetryPercent)) {
      return null;
    }
    if (Math.abs(asymmetryPercent) < MILD_FROM_PERCENT) {
      return Symmetry.SYMMETRIC;
    }
    return Math.abs(asymmetryPercent) < MARKED_FROM_PERCENT
        ? Symmetry.MILD_ASYMMETRY
        : Symmetry.MARKED_ASYMMETRY;
  }

  /** Null unless it is asymmetric. */
  public @Nullable String largerSide() {
    if (!(Math.abs(asymmetryPercent) >= MILD_FROM_PERCENT)) {
      return null;
    }
    return asymmetryPercent > 0 ? PatternSpan.RIGHT : PatternSpan.LEFT;
  }

  /** Takes a period's epochs, in any order. */
  public static final class Survey implements Consumer<TrendEpoch> {
    /** An epoch that is this suppressed holds too little EEG to describe. */
    private static final double EMPTY_FROM_PERCENT = 90;

    /** A posterior rhythm must be seen, within 1 Hz, in this share of the epochs. */
    private static final double RHYTHM_IN_SHARE = 0.1;

    private final DoubleStream.Builder voltages = DoubleStream.builder();
    private final DoubleStream.Builder flatVoltages = DoubleStream.builder();
    private final DoubleStream.Builder asymmetries = DoubleStream.builder();
    private final DoubleStream.Builder rhythms = DoubleStream.builder();
    private double seconds;
    private double suppressedSeconds;
    private double bursts;

    @Override
    public void accept(TrendEpoch epoch) {
      double percent = epoch.value(Measure.SUPPRESSION_PERCENT);
      if (Double.isNaN(percent)) {
        return;
      }
      seconds += epoch.seconds();
      suppressedSeconds += epoch.seconds() * percent / 100;
      bursts += epoch.seconds() * epoch.value(Measure.BURSTS_PER_MINUTE) / 60;
      rhythms.add(epoch.value(Measure.POSTERIOR_RHYTHM_HZ));
      if (percent < EMPTY_FROM_PERCENT) {
        voltages.add(epoch.value(Measure.VOLTAGE_UV));
        asymmetries.add(epoch.value(Measure.ASYMMETRY_PERCENT));
      } else {
        flatVoltages.add(epoch.value(Measure.VOLTAGE_UV));
      }
    }

    /** Call it once. */
    public Background finish() {
      double percent = 100 * suppressedSeconds / seconds;
      boolean inBursts = percent >= 10 && percent <= 99 && bursts > 0;
      double voltage = Statistics.median(voltages.build());
      return new Background(
          seconds,
          percent,
          inBursts ? suppressedSeconds / bursts : Double.NaN,
          Double.isNaN(voltage) ? Statistics.median(flatVoltages.build()) : voltage,
          Statistics.median(asymmetries.build()),
          rhythmHz());
    }

    private double rhythmHz() {
      double[] sought = rhythms.build().filter(Double::isFinite).toArray();
      double usual = Statistics.median(Arrays.stream(sought).filter(hz -> hz > 0));
      long agreeing = Arrays.stream(sought).filter(hz -> Math.abs(hz - usual) <= 1).count();
      if (sought.length == 0) {
        return Double.NaN;
      }
      return agreeing >= Math.max(2, RHYTHM_IN_SHARE * sought.length) ? usual : 0;
    }
  }
}
