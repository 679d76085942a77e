package org.ictus.internal.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.features.rhythm.Rhythms;
import org.ictus.internal.pattern.DischargeCounter;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.HeadMap;
import org.jspecify.annotations.Nullable;

/** Appends a front end's {@link ContextFeature}s to rows of measured ones. For one thread. */
final class Context {
  private static final double TREND_SECONDS = 5;
  private static final double RISE_SECONDS = 8;
  private static final double BASELINE_SECONDS = 300;
  private static final double BASELINE_STEP_SECONDS = 4;

  /** A young baseline takes every window, so that it is soon of use. */
  private static final double YOUNG_SECONDS = 12;

  private final int measured;
  private final double hopSeconds;
  private final int baselineStepHops;
  private final List<Column> columns = new ArrayList<>();
  private final List<Synchrony> synchronies = new ArrayList<>();
  private final @Nullable Rhythms rhythms;

  private final DischargeCounter counter;
  private final DischargeColumns discharges;
  private final Conditioning shape;
  private final List<String> labels;
  private final Map<String, Baseline> baselinesByFeature = new TreeMap<>();
  private final double[][] rows;
  private final long[] windowsLearned;
  private final double[] historySeconds;
  private final boolean[] learning;
  private final boolean[] continuing;

  Context(FrontEnd front, Conditioner conditioner) {
    int channels = conditioner.derivations().size();
    measured = front.features().size();
    hopSeconds = front.conditioning().hopSeconds();
    baselineStepHops = (int) Math.max(1, Math.round(BASELINE_STEP_SECONDS / hopSeconds));
    rows = new double[channels][front.columns().size()];
    windowsLearned = new long[channels];
    historySeconds = new double[channels];
    learning = new boolean[channels];
    continuing = new boolean[channels];
    // Each label is read alone, as it was when the stored models were trained.
    var head =
        new HeadMap(
            conditioner.derivations().stream()
                .map(pair -> ChannelLabel.parse(pair.label()))
                .toList());
    shape = front.conditioning();
    labels = conditioner.derivations().stream().map(Derivation::label).toList();
    counter = new DischargeCounter(conditioner, shape.rateHz());
    discharges = new DischargeColumns(counter, channels);
    rhythms =
        front.context().stream().anyMatch(ContextFeature::needsSpectra)
            ? new Rhythms(
                conditioner.hop(),
                new WindowShape(shape.windowSamples(), shape.hopSamples(), shape.rateHz()))
            : null;
    var synchronyBySlope = new LinkedHashMap<Boolean, Synchrony>();
    var across = new AcrossChannels(rows, continuing, head, hopSeconds);
    List<String> names = front.columns();
    for (ContextFeature feature : front.context()) {
      int source = names.indexOf(feature.of());
      columns.add(
          switch (feature.kind()) {
            case CHANGE -> change(feature.of(), source);
            case DISCHARGE -> copied(discharges.result(feature.of()));
            case TREND -> trend(source);
            case RISE -> rise(source);
            case FOCUS -> across.focus(source);
            case OVERALL -> across.overall(source);
            case ASYMMETRY -> across.asymmetry(source);
            case FIELD -> across.field(source);
            case TONE -> rhythm(Rhythms.TONES.indexOf(feature.of()));
            case EVOLUTION ->
                rhythm(Rhythms.TONES.size() + Rhythms.EVOLUTION.indexOf(feature.of()));
            case SYNCHRONY ->
                copied(
                    synchronyBySlope
                        .computeIfAbsent(
                            feature.of().equals(ContextFeature.SLOPE),
                            ofSlope ->
                                new Synchrony(conditioner.hop(), shape.windowHops(), head, ofSlope))
                        .result(feature.of()));
            case PLACE ->
                copied(
                    head.places(
                        feature.of().equals(ContextFeature.FRONT) ? Electrode::y : Electrode::x));
          });
    }
    synchronies.addAll(synchronyBySlope.values());
  }

  /** Takes in the samples now in the hop. */
  void advance() {
    if (!columns.isEmpty()) {
      counter.advance();
    }
    if (rhythms != null) {
      rhythms.advance();
    }
    for (int i = 0; i < synchronies.size(); i++) {
      synchronies.get(i).advance();
    }
  }

  /** Trends start again after a gap. Baselines stay: it is the same head. */
  void interrupt() {
    counter.interrupt();
    if (rhythms != null) {
      rhythms.interrupt();
    }
    Arrays.fill(continuing, false);
  }

  /** How much usable signal each channel's baseline has seen. */
  double[] historySeconds() {
    return historySeconds;
  }

  /** It counts only if the front end has some context. */
  DischargeCounter counter() {
    return counter;
  }

  boolean isSeizureByDefinition() {
    return discharges.isSeizure();
  }

  Baselines baselines() {
    var channels = new ArrayList<Baselines.OfChannel>();
    for (int channel = 0; channel < rows.length; channel++) {
      if (windowsLearned[channel] > 0) {
        var levels = new TreeMap<String, Double>();
        for (Map.Entry<String, Baseline> feature : baselinesByFeature.entrySet()) {
          levels.put(feature.getKey(), feature.getValue().level(channel));
        }
        channels.add(
            new Baselines.OfChannel(
                labels.get(channel), Math.min(BASELINE_SECONDS, historySeconds[channel]), levels));
      }
    }
    return new Baselines(Baselines.hash(shape), channels);
  }

  /** Takes over the baseline of each channel that has one for every feature. */
  void resume(Baselines earlier) {
    if (!earlier.conditioning().equals(Baselines.hash(shape))) {
      return;
    }
    for (Baselines.OfChannel known : earlier.channels()) {
      int channel = labels.indexOf(known.label());
      if (channel >= 0 && known.levels().keySet().containsAll(baselinesByFeature.keySet())) {
        double seconds = Math.max(hopSeconds, Math.min(BASELINE_SECONDS, known.seconds()));
        windowsLearned[channel] = Math.round(seconds / hopSeconds);
        historySeconds[channel] = seconds;
        baselinesByFeature.forEach(
            (feature, baseline) ->
                baseline.assume(
                    channel,
                    Objects.requireNonNull(known.levels().get(feature)),
                    (int) Math.ceil(seconds / BASELINE_STEP_SECONDS)));
      }
    }
  }

  /**
   * The whole rows, which the next call overwrites. A baseline that has seen {@code
   * heldFromSeconds} or more learns nothing from this window.
   */
  double[][] extend(double[][] measuredRows, boolean[] usable, double heldFromSeconds) {
    if (columns.isEmpty()) {
      return measuredRows;
    }
    for (int channel = 0; channel < rows.length; channel++) {
      System.arraycopy(measuredRows[channel], 0, rows[channel], 0, measured);
      learning[channel] =
          usable[channel]
              && (historySeconds[channel] < heldFromSeconds || windowsLearned[channel] == 0);
      if (learning[channel]) {
        historySeconds[channel] = ++windowsLearned[channel] * hopSeconds;
        learning[channel] =
            windowsLearned[channel] == 1
                || historySeconds[channel] <= YOUNG_SECONDS
                || windowsLearned[channel] % baselineStepHops == 0;
      }
    }
    if (rhythms != null) {
      rhythms.measure(usable);
    }
    for (int i = 0; i < synchronies.size(); i++) {
      synchronies.get(i).measure(usable);
    }
    discharges.measure();
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).fill(measured + i, usable);
    }
    System.arraycopy(usable, 0, continuing, 0, usable.length);
    return rows;
  }

  private Column change(String feature, int source) {
    var baseline = new Baseline(rows.length, (int) (BASELINE_SECONDS / BASELINE_STEP_SECONDS));
    baselinesByFeature.put(feature, baseline);
    return (column, usable) -> {
      for (int channel = 0; channel < rows.length; channel++) {
        if (learning[channel]) {
          baseline.add(channel, rows[channel][source]);
        }
        if (usable[channel]) {
          rows[channel][column] = rows[channel][source] - baseline.level(channel);
        }
      }
    };
  }

  private Column trend(int source) {
    double weight = Math.min(1, hopSeconds / TREND_SECONDS);
    return (column, usable) -> {
      for (int channel = 0; channel < rows.length; channel++) {
        double[] row = rows[channel];
        row[column] =
            continuing[channel] ? row[column] + weight * (row[source] - row[column]) : row[source];
      }
    };
  }

  private Column rise(int source) {
    double weight = Math.min(1, hopSeconds / RISE_SECONDS);
    double[] means = new double[rows.length];
    return (column, usable) -> {
      for (int channel = 0; channel < rows.length; channel++) {
        double value = rows[channel][source];
        means[channel] =
            continuing[channel] ? means[channel] + weight * (value - means[channel]) : value;
        rows[channel][column] = value - means[channel];
      }
    };
  }

  private Column rhythm(int measure) {
    double[][] measures = Objects.requireNonNull(rhythms).measures();
    return (column, usable) -> {
      for (int channel = 0; channel < rows.length; channel++) {
        rows[channel][column] = measures[channel][measure];
      }
    };
  }

  private Column copied(double[] byChannel) {
    return (column, usable) -> {
      for (int channel = 0; channel < rows.length; channel++) {
        rows[channel][column] = byChannel[channel];
      }
    };
  }
}
