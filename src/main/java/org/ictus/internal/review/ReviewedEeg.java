package org.ictus.internal.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.ictus.internal.archive.clips.ClipReader;
import org.ictus.internal.archive.clips.Episode;
import org.ictus.internal.archive.clips.PatientFolder;
import org.ictus.internal.archive.clips.Span;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.SignalReader;

/**
 * A continuous stretch of one patient's kept EEG whose labels all come from a person.
 *
 * <p>Clips that overlap are joined, so no sample is in two stretches and none can land on both
 * sides of a split. Unreviewed alarms are cut out: left in, they would pass for background.
 */
public final class ReviewedEeg {
  /** The detector's edges are estimates, so the cut reaches this far beyond them. */
  private static final double UNREVIEWED_MARGIN_SECONDS = 15;

  private static final double SHORTEST_SECONDS = 5;

  private final PatientFolder patient;
  private final Span span;
  private final List<Episode> episodes;

  private ReviewedEeg(PatientFolder patient, Span span, List<Episode> episodes) {
    this.patient = patient;
    this.span = span;
    this.episodes = episodes;
  }

  /** Oldest first. Empty until something has been reviewed. */
  public static List<ReviewedEeg> of(PatientFolder patient) {
    List<Episode> all = patient.episodes();
    if (all.stream().allMatch(episode -> episode.verdict() == null)) {
      return List.of();
    }
    var stretches = new ArrayList<ReviewedEeg>();
    for (List<Episode> ofStream :
        all.stream()
            .collect(
                Collectors.groupingBy(Episode::stream, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      List<Episode> trusted =
          ofStream.stream().filter(e -> e.quiet() || e.verdict() != null).toList();
      for (Span span :
          Span.without(trusted.stream().map(Episode::kept).toList(), doubtful(ofStream))) {
        List<Episode> inside = trusted.stream().filter(e -> e.kept().overlaps(span)).toList();
        if (span.seconds() >= SHORTEST_SECONDS) {
          stretches.add(new ReviewedEeg(patient, span, inside));
        }
      }
    }
    return stretches;
  }

  private static List<Span> doubtful(List<Episode> episodes) {
    return Span.without(
        episodes.stream()
            .filter(e -> !e.quiet() && e.verdict() == null)
            .map(
                e ->
                    new Span(
                        e.event().fromS() - UNREVIEWED_MARGIN_SECONDS,
                        e.event().toS() + UNREVIEWED_MARGIN_SECONDS))
            .toList(),
        episodes.stream().filter(e -> e.verdict() != null).map(Episode::event).toList());
  }

  public double seconds() {
    return span.seconds();
  }

  /** In seconds from this stretch's start. */
  public List<LabelledEvent> seizures() {
    return Span.union(events(Episode.SEIZURE)).stream()
        .map(seizure -> LabelledEvent.seizure(seizure.fromS() - span.fromS(), seizure.seconds()))
        .toList();
  }

  public int falseAlarms() {
    return events(Episode.FALSE).size();
  }

  private List<Span> events(String verdict) {
    return episodes.stream()
        .filter(episode -> verdict.equals(episode.verdict()))
        .map(episode -> episode.event().within(span))
        .filter(event -> event.seconds() > 0)
        .toList();
  }

  /** Reads the samples, without the electrodes that were left out at the time. */
  public SignalReader read() {
    return new ClipReader(
        span,
        episodes.stream().sorted(Comparator.comparingDouble(e -> e.kept().fromS())).toList(),
        episode -> patient.clip(episode).eeg());
  }
}
