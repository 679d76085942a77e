package org.ictus.internal.bedside;

import java.util.List;
import java.util.Objects;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.bedside.learn.Learner;
import org.ictus.internal.bedside.learn.ModelDesk;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Model;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.reading.ReviewedEeg;
import org.ictus.internal.stay.Patient;
import org.jspecify.annotations.Nullable;

/** One bed's models. Any thread. */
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
  private final Stays stays;
  private final Learner learner;
  private Shelf shelf;

  public PersonalModels(Bed bed, Stays stays, Learner learner) {
    this.bed = bed;
    this.stays = stays;
    this.learner = learner;
    shelf = new Shelf(bed.patient().number());
  }

  private synchronized Shelf shelf() {
    if (shelf.patient != bed.patient().number()) {
      shelf = new Shelf(bed.patient().number());
    }
    return shelf;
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
    List<ReviewedEeg> reviewed = ReviewedEeg.of(stays.present());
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
            .learn(bed.baseModel(), bed.patient(), reviewed)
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
  public synchronized void switchTo(Choice choice, Actor actor) {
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
      bed.switchModel(chosen, before, actor);
    }
    now.learned = choice == Choice.LEARNED ? null : now.learned;
  }
}
