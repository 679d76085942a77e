package org.ictus.internal.reading;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.stay.Eeg;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Rows;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.Track;
import org.ictus.internal.trend.TrendEpoch;

/**
 * A recording as a stay's signals. Its EEG stays on disk; its scores and trends are added as they
 * are made.
 */
final class KeptFile implements Kept {

  /** A shorter gap does not split the periods of EEG. */
  private static final double SHORT_GAP_SECONDS = 30;

  private final Recording recording;
  private final Optional<Recording> ecg;
  private final Timeline timeline;
  private final Period period;
  private final List<Period> eegPeriods;
  private final Rows scores = new Rows(Track.SCORES, Integer.MAX_VALUE);
  private final Rows trends = new Rows(Track.TRENDS, Integer.MAX_VALUE);

  KeptFile(Recording recording, double start) {
    this.recording = recording;
    ecg = recording.ecg();
    timeline = new Timeline("file", recording.layout(), start, 0);
    period = new Period(start, start + recording.durationSeconds());
    eegPeriods =
        Period.without(
            List.of(period),
            recording.gaps().stream()
                .filter(gap -> gap.durationSeconds() > SHORT_GAP_SECONDS)
                .map(gap -> new Period(start + gap.onsetSeconds(), start + gap.endSeconds()))
                .toList());
  }

  Timeline timeline() {
    return timeline;
  }

  synchronized void addScore(double seconds, double score, double threshold, double windowSeconds) {
    Track.putScore(scores.add(timeline.start() + seconds), score, threshold, windowSeconds);
  }

  synchronized void addTrend(TrendEpoch epoch) {
    Track.putTrend(trends.add(timeline.start() + epoch.startSeconds()), epoch);
  }

  @Override
  public Optional<Period> period() {
    return Optional.of(period);
  }

  @Override
  public Period period(Timeline stream) {
    return period;
  }

  @Override
  public List<Timeline> streams() {
    return List.of(timeline);
  }

  @Override
  public List<Period> eegPeriods() {
    return eegPeriods;
  }

  @Override
  public Optional<Eeg> eeg(Period wanted) {
    return wanted.parts(eegPeriods).stream()
        .reduce(Period::hull)
        .map(part -> read(recording, part));
  }

  @Override
  public Optional<Eeg> ecg(Period wanted) {
    return ecg.map(signal -> read(signal, wanted.within(period)));
  }

  private Eeg read(Recording signals, Period part) {
    var stream = new Timeline(timeline.id(), signals.layout(), timeline.start(), 0);
    var eeg = new Eeg(stream, stream.sample(part.from()), stream.sample(part.to()));
    try (SignalReader reader = signals.read(eeg.firstSample())) {
      var block = new SampleBlock();
      while (reader.read(block) && block.firstSample() < eeg.firstSample() + eeg.samples()) {
        eeg.put(block);
      }
      return eeg;
    }
  }

  @Override
  public void scores(Period wanted, ScoreSink sink) {
    copy(scores, wanted).forEach(Track.ofScores(sink));
  }

  @Override
  public void trends(Period wanted, Consumer<TrendEpoch> sink) {
    copy(trends, Track.ofEpochsIn(wanted)).forEach(Track.ofTrends(sink));
  }

  private synchronized Rows copy(Rows rows, Period wanted) {
    return rows.during(wanted);
  }
}
