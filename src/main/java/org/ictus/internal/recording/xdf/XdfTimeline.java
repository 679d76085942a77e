package org.ictus.internal.recording.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.contents.Breaks;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.Limits;

/**
 * Places a stream's samples in signal time. Within a run, time is counted in samples at the nominal
 * rate; the clocks only size the gaps between runs, and say at which sample a marker falls.
 */
final class XdfTimeline {
  private record Placed(
      long firstSample, long rows, double startSeconds, double secondsPerSample) {}

  private final double rateHz;
  private final TreeMap<Double, Placed> byStart = new TreeMap<>();
  private final TreeMap<Long, Long> sampleOfRow = new TreeMap<>();
  private final List<Gap> gaps = new ArrayList<>();
  private long samples;
  private final List<Double> stepsBack = new ArrayList<>();
  private double clockSeconds;
  private long clockSteps;

  XdfTimeline(XdfStream stream) {
    rateHz = stream.header.rateHz();
    double previousEnd = Double.NaN;
    for (XdfStream.Run run : stream.runs()) {
      double start = stream.recorderSeconds(run.first());
      double end = stream.recorderSeconds(run.last());
      long missing = Math.round(Math.min(start - previousEnd, 2 * Limits.MAX_SECONDS) * rateHz - 1);
      if (missing > 0) {
        gaps.add(new Gap(samples / rateHz, missing / rateHz));
        samples = Math.min(samples + missing, Long.MAX_VALUE / 2);
      } else if (start < previousEnd) {
        stepsBack.add(samples / rateHz);
      }
      byStart.put(
          start,
          new Placed(
              samples,
              run.rows(),
              start,
              end > start ? (end - start) / (run.rows() - 1) : 1 / rateHz));
      sampleOfRow.put(run.firstRow(), samples);
      samples += run.rows();
      clockSeconds += end - start;
      clockSteps += run.rows() - 1;
      previousEnd = end;
    }
  }

  double durationSeconds() {
    return samples / rateHz;
  }

  Breaks breaks() {
    return Breaks.of(gaps, stepsBack);
  }

  /** The sample index of the first row of each run. */
  NavigableMap<Long, Long> sampleOfRow() {
    return sampleOfRow;
  }

  /** The signal time of a moment on the recorder's clock. */
  double signalSeconds(double recorderSeconds) {
    Map.Entry<Double, Placed> before = byStart.floorEntry(recorderSeconds);
    Placed run = (before == null ? byStart.firstEntry() : before).getValue();
    double elapsed = recorderSeconds - run.startSeconds;
    double within = Math.max(0, Math.min(elapsed, (run.rows - 1) * run.secondsPerSample));
    return (run.firstSample + within / run.secondsPerSample) / rateHz + (elapsed - within);
  }

  List<String> notes() {
    var notes = new ArrayList<String>();
    double measuredHz = clockSteps / clockSeconds;
    if (clockSeconds > 10 && Math.abs(measuredHz / rateHz - 1) > 0.01) {
      notes.add(
          "The time stamps show %s Hz, but the nominal %s Hz is used. If that is wrong, give --rate."
              .formatted(Numbers.fixed(measuredHz, 2), Numbers.plain(rateHz)));
    }
    if (!stepsBack.isEmpty()) {
      notes.add(
          "The time stamps step back "
              + stepsBack.size()
              + " time(s); the samples are taken in the file's order.");
    }
    return notes;
  }
}
