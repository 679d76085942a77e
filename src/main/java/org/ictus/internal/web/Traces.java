package org.ictus.internal.web;

import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.archive.clips.Excerpt;
import org.ictus.internal.archive.clips.Span;
import org.ictus.internal.archive.clips.Timeline;
import org.ictus.internal.common.Numbers;
import uk.me.berndporr.iirj.Butterworth;

/**
 * EEG as a person reads it: without its offset, drift and mains hum.
 *
 * @param stream changes when the samples no longer continue earlier ones
 * @param microvolts a row for each channel; NaN where samples were lost
 */
@SuppressWarnings("ArrayRecordComponent") // Thousands of numbers, several times a second.
record Traces(
    String stream, List<String> labels, double startS, double rateHz, double[][] microvolts) {
  /** How much earlier EEG the filters need, so that separate requests join without a step. */
  static final double SETTLING_SECONDS = 2;

  static final double LONGEST_SECONDS = 60;

  private static final double HIGH_PASS_HZ = 0.5;
  private static final double LOW_PASS_HZ = 40;
  private static final double NOTCH_WIDTH_HZ = 4;
  private static final double LEAST_RATE_HZ = 160;
  private static final int MOST_VALUES = 16_000_000;

  static Traces of(Excerpt eeg, Span wanted) {
    Timeline timeline = eeg.timeline();
    double rateHz = timeline.layout().rateHz();
    int channels = timeline.layout().channelCount();
    int step = (int) Math.max(1, rateHz / LEAST_RATE_HZ);
    Span span = wanted.within(eeg.span());
    long first = (timeline.sample(span.fromS()) + step - 1) / step * step;
    long end =
        Math.max(first, Math.min(timeline.sample(span.toS()), first + MOST_VALUES / channels));
    long settleFrom = Math.max(eeg.firstSample(), first - Math.round(SETTLING_SECONDS * rateHz));
    float[] raw = eeg.microvolts(settleFrom, end);
    var rows = new double[channels][(int) ((end - first + step - 1) / step)];
    List<Butterworth> filters = filters(rateHz);
    for (int channel = 0; channel < channels; channel++) {
      double[] shown = filtered(raw, channel, channels, filters);
      for (int i = 0; i < rows[channel].length; i++) {
        rows[channel][i] = Numbers.rounded(shown[(int) (first - settleFrom) + i * step], 1);
      }
    }
    return new Traces(
        timeline.id(), timeline.layout().labels(), timeline.seconds(first), rateHz / step, rows);
  }

  private static double[] filtered(
      float[] raw, int channel, int channels, List<Butterworth> filters) {
    filters.forEach(Butterworth::reset);
    var shown = new double[raw.length / channels];
    double offset = Double.NaN;
    double held = 0;
    for (int i = 0; i < shown.length; i++) {
      double value = raw[i * channels + channel];
      boolean present = Double.isFinite(value);
      if (present) {
        offset = Double.isNaN(offset) ? value : offset;
        held = value - offset;
      }
      double output = held;
      for (Butterworth filter : filters) {
        output = filter.filter(output);
      }
      shown[i] = present ? output : Double.NaN;
    }
    return shown;
  }

  private static List<Butterworth> filters(double rateHz) {
    var filters = new ArrayList<Butterworth>();
    if (HIGH_PASS_HZ < rateHz / 2) {
      added(filters).highPass(1, rateHz, HIGH_PASS_HZ);
    }
    if (LOW_PASS_HZ < rateHz / 2) {
      added(filters).lowPass(2, rateHz, LOW_PASS_HZ);
    }
    for (double mainsHz : new double[] {50, 60}) {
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
