package org.ictus.internal.train.bedside;

import java.util.List;
import java.util.Objects;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.archive.clips.ReviewStore;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Model;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.patient.Patient;
import org.ictus.internal.patient.PatientSettings;
import org.ictus.internal.review.BedReview;
import org.ictus.internal.review.ReviewedEeg;
import org.jspecify.annotations.Nullable;

/** One bed's models, and the keeping of them and its controls across a restart. Any thread. */
public final class PersonalModels implements ModelDesk {
  /** What is being learned for one patient. A new patient gets a new one. */
  private static final class Shelf {
    final int patient;

    Learner.@Nullable Learned learned;
    boolean learning;
    String failure = "";

    Shelf(int patient) {
      this.patient = patient;
    }
  }

  private final Bed bed;
  private final BedReview review;
  private final Learner learner;
  private final ReviewStore store;
  private final TechnicalAlarm unrestored;

  /** The patient as the monitor was started, before anything was restored or chosen. */
  private final Patient started;

  private Shelf shelf;

  public PersonalModels(
      Bed bed, BedReview review, Learner learner, ReviewStore store, Announcer events) {
    this.bed = bed;
    this.review = review;
    this.learner = learner;
    this.store = store;
    unrestored = events.alarm(Cause.STORAGE);
    started = bed.patient();
    shelf = new Shelf(bed.patient().number());
  }

  private synchronized Shelf shelf() {
    if (shelf.patient != bed.patient().number()) {
      shelf = new Shelf(bed.patient().number());
    }
    return shelf;
  }

  /** A bed is better watched with its defaults than not at all, so a failure is only an alarm. */
  public synchronized void restore() {
    try {
      Patient saved = PatientSettings.restore(started, review.folder());
      bed.switchModel(saved.model(), saved.previousModel(), Actor.NOBODY);
      if (!saved.controls().equals(started.controls())) {
        bed.apply(saved.controls(), Actor.NOBODY);
      }
    } catch (BadInputException e) {
      unrestored.raise("This patient's controls and model were not restored. " + e.getMessage());
    }
  }

  public void saveLater() {
    store.later(
        () -> {
          PatientSettings.save(bed.patient(), started, review.folder());
          unrestored.clear();
        });
  }

  @Override
  public synchronized Status status() {
    Shelf now = shelf();
    Patient patient = bed.patient();
    Learner.Learned learned = now.learned;
    String finished = now.failure.isEmpty() ? "idle" : "failed";
    String learning = now.learning ? "running" : learned == null ? finished : "ready";
    return new Status(
        patient.model().equals(bed.baseModel()) ? "base" : "personal",
        patient.model().name(),
        patient.previousModel() != null,
        learning,
        learned == null ? now.failure : learned.basis(),
        learned == null ? null : learned.comparison());
  }

  @Override
  public void learn() {
    Shelf asked = shelf();
    List<ReviewedEeg> reviewed = review.withPatient(ReviewedEeg::of);
    if (reviewed.isEmpty()) {
      throw new BadInputException(
          "There is nothing to learn from yet. Review an alarm, or mark a missed seizure.");
    }
    synchronized (this) {
      if (asked.learning) {
        return;
      }
      asked.learning = true;
      asked.learned = null;
      asked.failure = "";
    }
    // The result goes on the shelf of the patient it was asked for, whoever is in the bed by then.
    var unused =
        learner
            .learn(bed.baseModel(), reviewed)
            .whenComplete((learned, failure) -> finished(asked, learned, failure));
  }

  private synchronized void finished(
      Shelf asked, Learner.@Nullable Learned learned, @Nullable Throwable failure) {
    asked.learning = false;
    asked.learned = learned;
    if (failure != null) {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      asked.failure =
          "No model was learned. "
              + (cause instanceof BadInputException ? cause.getMessage() : cause);
    }
  }

  @Override
  public void switchTo(Choice choice) {
    synchronized (this) {
      Shelf now = shelf();
      Model before = bed.patient().model();
      Model chosen =
          switch (choice) {
            case LEARNED -> now.learned == null ? null : now.learned.model();
            case PREVIOUS -> bed.patient().previousModel();
            case BASE -> bed.baseModel();
          };
      if (chosen == null) {
        throw new BadInputException(
            choice == Choice.LEARNED
                ? "No new model is ready. Learn one first."
                : "There is no model to switch back to.");
      }
      if (!chosen.equals(before)) {
        bed.switchModel(chosen, before, Actor.NOBODY);
      }
      now.learned = choice == Choice.LEARNED ? null : now.learned;
    }
    saveLater();
    // Answer only once a restart would keep the choice.
    store.call(review::folder);
  }
}
