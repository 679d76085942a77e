package org.ictus.internal.reading.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Period;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.stay.Eeg;
import org.ictus.internal.stay.Timeline;

/** Makes one page of {@link Traces}. */
final class TraceMaker {
  private final Reading reading;
  private final Eeg eeg;
  private final View view;
  private final double rateHz;
  private final int step;
  private final long first;
  private final int points;
  private final Set<Integer> leftOut;
  private final Map<List<Integer>, double[]> means = new HashMap<>();

  TraceMaker(Reading reading, Eeg eeg, Period wanted, View view) {
    this.reading = reading;
    this.eeg = eeg;
    this.view = view;
    rateHz = eeg.layout().rateHz();
    step = (int) Math.max(1, rateHz / view.leastRateHz());
    Period shown = wanted.within(eeg.period());
    // On a grid of the stream's own, so that separate requests pick the same samples.
    first = Math.floorDiv(eeg.timeline().sample(shown.from()) + step - 1, step) * step;
    points = (int) Math.max(0, (eeg.timeline().sample(shown.to()) - first + step - 1) / step);
    List<String> labels = eeg.layout().labels();
    Map<String, List<Period>> out = reading.leftOut();
    leftOut =
        IntStream.range(0, labels.size())
            .filter(c -> !shown.parts(out.getOrDefault(labels.get(c), List.of())).isEmpty())
            .boxed()
            .collect(Collectors.toSet());
  }

  Traces traces() {
    List<String> recorded = eeg.layout().labels();
    List<Montage> allowed = Montage.allowedBy(recorded);
    Montage montage = allowed.contains(view.montage()) ? view.montage() : Montage.RECORDED;
    var traces = new ArrayList<>(montage.traces(recorded));
    var rows = new ArrayList<>(traces.stream().map(this::row).toList());
    int lastChain = traces.get(traces.size() - 1).chain();
    Optional<Eeg> ecg =
        view.equals(View.BEDSIDE) ? Optional.empty() : reading.kept().ecg(eeg.period());
    for (int c = 0; ecg.isPresent() && c < ecg.get().layout().channelCount(); c++) {
      String label = ecg.get().layout().labels().get(c);
      traces.add(new Montage.Trace(label, lastChain + 1, "other", List.of(), List.of(), List.of()));
      rows.add(beside(ecg.get(), c));
    }
    Timeline timeline = eeg.timeline();
    return new Traces(
        timeline.id(),
        traces.stream().map(Montage.Trace::label).toList(),
        Period.exactInstant(timeline.time(first)).toString(),
        timeline.originSeconds() + first / rateHz,
        rateHz / step,
        rows.toArray(double[][]::new),
        montage,
        allowed,
        traces.stream().map(Montage.Trace::chain).toList(),
        traces.stream().map(Montage.Trace::side).toList(),
        traces.stream().map(this::usesLeftOut).toList());
  }

  private boolean usesLeftOut(Montage.Trace trace) {
    return Stream.concat(trace.plus().stream(), trace.minus().stream()).anyMatch(leftOut::contains);
  }

  private double[] row(Montage.Trace trace) {
    double[] sum =
        trace.reference().isEmpty()
            ? new double[eeg.samples()]
            : means.computeIfAbsent(trace.reference(), this::minusMean).clone();
    trace.plus().forEach(channel -> add(sum, eeg.microvolts(channel), 1));
    trace.minus().forEach(channel -> add(sum, eeg.microvolts(channel), -1));
    view.filter(sum, rateHz);
    var row = new double[points];
    Arrays.setAll(row, i -> sum[(int) (first - eeg.firstSample()) + i * step]);
    return row;
  }

  /** An electrode that is left out, or has no value at all, would spoil every trace. */
  private double[] minusMean(List<Integer> channels) {
    List<Integer> sound =
        channels.stream().filter(c -> !leftOut.contains(c) && hasValue(eeg.microvolts(c))).toList();
    var mean = new double[eeg.samples()];
    sound.forEach(channel -> add(mean, eeg.microvolts(channel), -1.0 / sound.size()));
    return mean;
  }

  private static boolean hasValue(float[] samples) {
    return IntStream.range(0, samples.length).anyMatch(i -> !Float.isNaN(samples[i]));
  }

  private static void add(double[] sum, float[] samples, double weight) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * samples[i];
    }
  }

  /** A signal of any rate, at the times of the EEG's points. */
  private double[] beside(Eeg other, int channel) {
    var filtered = new double[other.samples()];
    add(filtered, other.microvolts(channel), 1);
    view.filter(filtered, other.layout().rateHz());
    var row = new double[points];
    for (int i = 0; i < points; i++) {
      long at =
          other.timeline().sample(eeg.timeline().time(first + (long) i * step))
              - other.firstSample();
      row[i] = at >= 0 && at < filtered.length ? filtered[(int) at] : Double.NaN;
    }
    return row;
  }
}
