package org.ictus.internal.stay;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.internal.common.Period;
import org.ictus.internal.trend.TrendEpoch;

/** The signals of a stay or of a file, by the clock. Any thread. */
public interface Kept {
  /** Takes the detector's decisions. */
  @FunctionalInterface
  interface ScoreSink {
    /**
     * Takes one.
     *
     * @param time when the window ended
     * @param score NaN if the bed was blind
     */
    void accept(double time, double score, double threshold, double windowSeconds);
  }

  /** From the first sample to the newest; empty until one has come. */
  Optional<Period> period();

  /** Oldest first. */
  List<Timeline> streams();

  /** From one stream's first sample to its newest. */
  Period period(Timeline stream);

  /** Where there is EEG, in order. Short gaps do not split a period. */
  List<Period> eegPeriods();

  /**
   * What there is of some EEG. It runs on across a restart; if the channels change within it, it is
   * the part that is longest.
   */
  Optional<Eeg> eeg(Period wanted);

  /** Signals that are not EEG but that a reader wants beside it: a file's ECG. */
  default Optional<Eeg> ecg(Period wanted) {
    return Optional.empty();
  }

  /** The decisions after the period's start and up to its end, in order. */
  void scores(Period period, ScoreSink sink);

  /** The epochs that begin in the period, in order. Their start is on the stay's clock. */
  void trends(Period period, Consumer<TrendEpoch> sink);
}
