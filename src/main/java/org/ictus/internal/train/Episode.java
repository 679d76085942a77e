package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.eeg.LabelledEvent;
import org.jspecify.annotations.Nullable;

/**
 * Windows of one trace with one label, and their weight together in training.
 *
 * @param seizure null for background
 */
record Episode(
    Trace trace, @Nullable LabelledEvent seizure, List<Trace.Window> windows, double weight) {
  /** A window is a seizure's once the seizure fills this share of it. */
  private static final double FILLED_SHARE = 0.75;

  /** The kinds of EEG, and the share of training that each gets however much there is of it. */
  private enum Stratum {
    SEIZURE(0.25),
    ADDED_EVOLUTION(0.08),
    ADDED_SPIKE_AND_WAVE(0.05),
    PATIENTS_BACKGROUND(0.25),
    OTHERS_BACKGROUND(0.16),
    ADDED_ARTEFACT(0.17),
    ADDED_PERIODIC(0.04);

    final double share;

    Stratum(double share) {
      this.share = share;
    }
  }

  /**
   * Each seizure of the traces and each trace's background, as far as their windows are fit to
   * learn from.
   */
  static List<Episode> of(List<Trace> traces, BiPredicate<Episode, Trace.Window> fit) {
    var episodes = new ArrayList<Episode>();
    for (Trace trace : traces) {
      trace
          .seizures()
          .forEach(
              seizure ->
                  episodes.add(
                      new Episode(trace, seizure, trace.during(seizure, FILLED_SHARE), 1)));
      episodes.add(new Episode(trace, null, trace.background(), 1));
    }
    Set<String> patients =
        traces.stream()
            .filter(trace -> !trace.excerpt.seizures().isEmpty())
            .map(trace -> trace.excerpt.person())
            .collect(Collectors.toSet());
    Map<Stratum, List<Episode>> strata =
        episodes.stream()
            .map(episode -> episode.keeping(fit))
            .filter(episode -> !episode.windows.isEmpty())
            .collect(
                Collectors.groupingBy(
                    episode -> episode.stratum(patients), TreeMap::new, Collectors.toList()));
    return strata.entrySet().stream()
        .flatMap(stratum -> weighted(stratum.getKey(), stratum.getValue()))
        .toList();
  }

  /** Roots keep long episodes, and people or laboratories with many, from drowning out the rest. */
  private static Stream<Episode> weighted(Stratum stratum, List<Episode> episodes) {
    Function<Episode, String> owner =
        episode ->
            stratum == Stratum.OTHERS_BACKGROUND
                ? episode.trace.excerpt.source().origin().dataSet()
                : episode.trace.excerpt.person();
    Map<String, Double> byOwner =
        episodes.stream().collect(Collectors.toMap(owner, Episode::size, Double::sum));
    ToDoubleFunction<Episode> weight =
        episode ->
            episode.trace.added != null
                ? 1
                : episode.size() / Math.sqrt(byOwner.getOrDefault(owner.apply(episode), 1.0));
    double total = episodes.stream().mapToDouble(weight).sum();
    return episodes.stream()
        .map(
            e ->
                new Episode(
                    e.trace,
                    e.seizure,
                    e.windows,
                    stratum.share * weight.applyAsDouble(e) / total));
  }

  private Episode keeping(BiPredicate<Episode, Trace.Window> fit) {
    return new Episode(
        trace,
        seizure,
        windows.stream()
            .filter(window -> window.usableChannels().length > 0 && fit.test(this, window))
            .toList(),
        weight);
  }

  private Stratum stratum(Set<String> patients) {
    if (trace.added != null) {
      return switch (trace.added.kind()) {
        case SPIKE_AND_WAVE, DISCHARGES -> Stratum.ADDED_SPIKE_AND_WAVE;
        case EVOLVING, FAST_ONSET -> Stratum.ADDED_EVOLUTION;
        case PERIODIC -> Stratum.ADDED_PERIODIC;
        default -> Stratum.ADDED_ARTEFACT;
      };
    }
    if (seizure != null) {
      return Stratum.SEIZURE;
    }
    return patients.contains(trace.excerpt.person())
        ? Stratum.PATIENTS_BACKGROUND
        : Stratum.OTHERS_BACKGROUND;
  }

  private double size() {
    return seizure == null
        ? Math.sqrt(windows.size() * Math.sqrt(trace.channels.size()))
        : Math.sqrt(Math.sqrt(windows.size()));
  }
}
