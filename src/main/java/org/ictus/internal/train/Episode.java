package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.LabelledEvent;
import org.jspecify.annotations.Nullable;

/**
 * Windows of one trace with one label, and their weight together in training.
 *
 * @param seizure null for background
 */
record Episode(
    Trace trace, @Nullable LabelledEvent seizure, List<Trace.Window> windows, double weight) {
  /** Patients' own background is what a detector finds hard; volunteers' is plentiful and easy. */
  private static final double SEIZURE_FREE_PERSON = 0.3;

  private static final double ADDED_ARTEFACT = 0.15;
  private static final double ADDED_DISCHARGE = 0.2;

  /** Neighbouring windows overlap, so a long seizure is thinned to about this many. */
  private static final int SEIZURE_WINDOWS = 48;

  /** Each seizure of the traces. */
  static List<Episode> seizures(List<Trace> traces) {
    var episodes = new ArrayList<Episode>();
    for (Trace trace : traces) {
      for (LabelledEvent seizure : trace.seizures()) {
        episodes.add(
            new Episode(
                trace,
                seizure,
                trace.during(seizure, 1),
                trace.added == null ? 1 : ADDED_DISCHARGE));
      }
    }
    return evenedOut(episodes).stream().map(Episode::thinned).toList();
  }

  /** The background of each trace. */
  static List<Episode> backgrounds(List<Trace> traces) {
    Set<String> patients =
        traces.stream()
            .filter(trace -> !trace.excerpt.seizures().isEmpty())
            .map(trace -> trace.excerpt.person())
            .collect(Collectors.toSet());
    var episodes = new ArrayList<Episode>();
    for (Trace trace : traces) {
      double real = patients.contains(trace.excerpt.person()) ? 1 : SEIZURE_FREE_PERSON;
      episodes.add(
          new Episode(
              trace, null, trace.background(), trace.added == null ? real : ADDED_ARTEFACT));
    }
    return evenedOut(episodes);
  }

  /** Square roots keep long episodes, and people with many, from drowning out the rest. */
  private static List<Episode> evenedOut(List<Episode> episodes) {
    List<Episode> present =
        episodes.stream().filter(episode -> !episode.windows.isEmpty()).toList();
    Map<String, Double> byPerson =
        present.stream().collect(Collectors.toMap(Episode::owner, Episode::size, Double::sum));
    return present.stream()
        .map(
            e ->
                new Episode(
                    e.trace,
                    e.seizure,
                    e.windows,
                    e.weight * e.size() / Math.sqrt(byPerson.getOrDefault(e.owner(), 1.0))))
        .toList();
  }

  private String owner() {
    return trace.excerpt.person() + (trace.added == null ? "" : " with an overlay");
  }

  private double size() {
    return Math.sqrt(windows.size());
  }

  private Episode thinned() {
    int kept = Math.min(windows.size(), SEIZURE_WINDOWS);
    return new Episode(
        trace,
        seizure,
        IntStream.range(0, kept).mapToObj(i -> windows.get(i * windows.size() / kept)).toList(),
        weight);
  }
}
