package org.ictus.internal.review;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.archive.clips.Capture;
import org.ictus.internal.archive.clips.Clip;
import org.ictus.internal.archive.clips.ClipRecorder;
import org.ictus.internal.archive.clips.Episode;
import org.ictus.internal.archive.clips.PatientFolder;
import org.ictus.internal.archive.clips.ReviewStore;
import org.ictus.internal.archive.clips.Span;

/**
 * One bed's clips and reviews. Any thread but the bed's worker may call; calls wait for the disk.
 */
public final class BedReview {
  /** An episode with its EEG. */
  public record Opened(Episode episode, Clip clip) {}

  private final ReviewStore store;
  private final PatientFolder patient;
  private final ClipRecorder recorder;

  public BedReview(String bed, ReviewStore store) {
    this.store = store;
    patient = store.folder(bed);
    recorder =
        new ClipRecorder(
            bed,
            store,
            new ClipRecorder.Listener() {
              @Override
              public void changed(Capture capture) {
                boolean finished = capture.finished();
                store.later(() -> keep(capture, finished));
              }

              @Override
              public void patientChanged() {

                store.later(() -> patient.close(Instant.now()));
              }
            });
  }

  /** To be fed the bed's samples and, on the same thread, its events. */
  public ClipRecorder recorder() {
    return recorder;
  }

  /** The present patient's folder, which may not exist yet. */
  public Path folder() {
    return patient.path();
  }

  public PatientFolder patient() {
    return patient;
  }

  private void keep(Capture capture, boolean finished) {
    ClipRecorder.Snapshot now = recorder.snapshot(capture);
    try {
      patient.keep(now.episode(), now.clip());
      trim();
    } finally {
      if (finished) {
        store.account(-capture.bytes());
      }
    }
  }

  private void trim() {
    patient.trim(Instant.now(), store.diskBytesPerBed());
  }

  /** An alarm's EEG, unless it was never kept or its retention has run out. */
  public Optional<Opened> open(String alarmId) {
    Optional<ClipRecorder.Snapshot> growing =
        recorder.growing().stream()
            .filter(c -> c.id().equals(alarmId))
            .findAny()
            .map(recorder::snapshot);
    return store.call(
        () -> {
          Optional<Episode> stored = patient.episode(alarmId);
          return growing
              .map(
                  now ->
                      new Opened(
                          stored.map(e -> e.grownTo(now.episode())).orElse(now.episode()),
                          now.clip()))
              .or(() -> stored.map(episode -> new Opened(episode, patient.clip(episode))));
        });
  }

  /** Stores a review. Empty if the alarm's EEG is not kept. */
  public Optional<Episode> review(String alarmId, Review review) {
    return withPatient(
        folder -> {
          Optional<Episode> reviewed =
              folder
                  .episode(alarmId)
                  .map(
                      episode ->
                          episode.reviewed(review.verdict(), review.onsetS(), review.endS()));
          reviewed.ifPresent(folder::put);
          return reviewed;
        });
  }

  /** Keeps and labels a seizure that raised no alarm. */
  public Episode markMissed(Span seizure) {
    String id = Event.newId();
    recorder.captureMissed(id, seizure);
    return review(id, new Review(Episode.SEIZURE, seizure.fromS(), seizure.toS()))
        .orElseThrow(() -> new IllegalStateException("The seizure's EEG could not be stored."));
  }

  /** Runs a task on the present patient's folder, with the growing clips stored as they now are. */
  public <T> T withPatient(Function<PatientFolder, T> task) {
    synchronized (recorder) {
      // Under the recorder's lock, so that none is queued behind a change of patient.
      recorder
          .growing()
          .forEach(capture -> store.later(() -> keep(capture, /* finished= */ false)));
    }
    return store.call(() -> task.apply(patient));
  }
}
