package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Provenance;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Oddity;
import org.ictus.internal.scoring.trial.Fingerprints;
import org.jspecify.annotations.Nullable;

/** The traces of a set of recordings: made once, in bounded memory, and shared between folds. */
public final class Corpus {
  /** Half floats: 300 MB, and the overlays take up to 180 MB more. */
  private static final long BUDGET = 150_000_000;

  private static final int MAX_OVERLAYS = 2000;
  private static final int OVERLAYS_PER_HOST = 6;

  /** A host that covers the head is this much likelier than one with a few channels. */
  private static final int FULL_HOST_WEIGHT = 2;

  /** An overlay's EEG starts within this long of its host's, which must be read up to there. */
  private static final double MAX_SKIPPED_SECONDS = 120;

  private final List<Trace> traces;

  Corpus(List<Trace> traces) {
    this.traces = traces;
  }

  /** Runs the recipe's front end over the recordings, or over a sample if they are too long. */
  public static Corpus of(List<LabelledRecording> recordings, Recipe recipe, long seed) {
    return of(recordings, recipe, seed, BUDGET);
  }

  static Corpus of(List<LabelledRecording> recordings, Recipe recipe, long seed, long budget) {
    FrontEnd front = recipe.front();
    List<Excerpt> excerpts = Excerpt.choose(recordings, front, budget, seed);
    var jobs = new ArrayList<Supplier<Trace>>();
    excerpts.forEach(excerpt -> jobs.add(() -> new Trace(excerpt, front, null)));
    if (recipe.scalp()) {
      jobs.addAll(withOverlays(excerpts, front, new Random(seed)));
    }
    return new Corpus(jobs.parallelStream().map(Supplier::get).toList());
  }

  /** The part that comes from some of the recordings. */
  public Corpus from(Predicate<LabelledRecording> wanted) {
    return new Corpus(
        traces.stream().filter(trace -> wanted.test(trace.excerpt.source())).toList());
  }

  List<Trace> traces() {
    return traces;
  }

  /** The traces of EEG as it was recorded. */
  List<Trace> real() {
    return traces.stream().filter(trace -> trace.added == null).toList();
  }

  List<LabelledRecording> recordings() {
    return traces.stream().map(trace -> trace.excerpt.source()).distinct().toList();
  }

  /** What this holds, for a model to carry. A personal model also knows its base's recordings. */
  Provenance provenance(long seed, @Nullable Model base) {
    var fingerprints =
        new TreeSet<>(base == null ? List.<String>of() : base.trainedOn().fingerprints());
    var signals = new TreeSet<String>();
    for (LabelledRecording recording : recordings()) {
      signals.add(Fingerprints.ofSignal(recording.recording()));
      if (base == null) {
        Fingerprints.ofPerson(recording.origin()).ifPresent(fingerprints::add);
      }
    }
    fingerprints.addAll(signals);
    List<Excerpt> excerpts = real().stream().map(trace -> trace.excerpt).toList();
    double backgroundSeconds = 0;
    for (Excerpt excerpt : excerpts) {
      backgroundSeconds += excerpt.seconds();
      for (LabelledEvent seizure : excerpt.seizures()) {
        backgroundSeconds -=
            Math.min(excerpt.toSeconds(), seizure.endSeconds())
                - Math.max(excerpt.fromSeconds(), seizure.onsetSeconds());
      }
    }
    return new Provenance(
        recordings().size(),
        (int)
            recordings().stream()
                .map(r -> r.origin().person())
                .filter(Objects::nonNull)
                .distinct()
                .count(),
        excerpts.stream().mapToInt(excerpt -> excerpt.seizures().size()).sum(),
        Numbers.rounded(backgroundSeconds / 3600, 3),
        seed,
        base == null ? null : ModelFile.hash(base),
        List.copyOf(fingerprints),
        base == null ? null : List.copyOf(signals),
        base == null ? usualOddities() : base.trainedOn().oddities());
  }

  private List<Oddity> usualOddities() {
    List<LabelledRecording> all = recordings();
    List<Oddity> met =
        all.stream().flatMap(r -> r.recording().layout().oddities().stream()).toList();
    return Arrays.stream(Oddity.values())
        .filter(oddity -> 2 * Collections.frequency(met, oddity) > all.size())
        .toList();
  }

  private static List<Supplier<Trace>> withOverlays(
      List<Excerpt> excerpts, FrontEnd front, Random random) {
    List<Excerpt> hosts =
        excerpts.stream()
            .filter(
                excerpt ->
                    excerpt.seconds() >= Overlay.TOTAL_SECONDS && excerpt.seizures().isEmpty())
            .toList();
    Function<Excerpt, String> setOf = host -> host.source().origin().dataSet();
    Map<String, Long> bySet =
        hosts.stream().collect(Collectors.groupingBy(setOf, Collectors.counting()));
    var urn =
        new Urn<>(
            hosts,
            host ->
                (Overlay.coversTheHead(host.source().recording().layout()) ? FULL_HOST_WEIGHT : 1)
                    / Math.sqrt(bySet.getOrDefault(setOf.apply(host), 1L)));
    var jobs = new ArrayList<Supplier<Trace>>();
    while (jobs.size() < Math.min(MAX_OVERLAYS, OVERLAYS_PER_HOST * hosts.size())) {
      Excerpt host = urn.draw(random);
      double from =
          host.fromSeconds()
              + Math.floor(
                  random.nextDouble()
                      * Math.min(MAX_SKIPPED_SECONDS, host.seconds() - Overlay.TOTAL_SECONDS));
      Overlay.Kind kind = Overlay.TURNS.get(jobs.size() % Overlay.TURNS.size());
      long seed = random.nextLong();
      jobs.add(
          () ->
              new Trace(
                  new Excerpt(host.source(), from, from + Overlay.TOTAL_SECONDS),
                  front,
                  new Overlay(kind, host.source().recording().layout(), seed)));
    }
    return jobs;
  }
}
