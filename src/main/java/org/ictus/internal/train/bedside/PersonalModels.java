package org.ictus.internal.train.bedside;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.OwnAlarm;
import org.ictus.internal.archive.clips.ReviewStore;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.patient.Controls;
import org.ictus.internal.patient.PatientSettings;
import org.ictus.internal.review.BedReview;
import org.ictus.internal.review.ReviewedEeg;
import org.jspecify.annotations.Nullable;

/** One bed's models, and the keeping of them and its controls across a restart. Any thread. */
public final class PersonalModels implements ModelDesk {
  /** All that belongs to one patient. A new patient gets a new one. */
  private static final class Shelf {
    final int patient;
    @Nullable Model personal;
    @Nullable Model previous;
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
  private final OwnAlarm unrestored;
  private final Sensitivity startedSensitivity;
  private Shelf shelf;

  public PersonalModels(
      Bed bed, BedReview review, Learner learner, ReviewStore store, EventSink events) {
    this.bed = bed;
    this.review = review;
    this.learner = learner;
    this.store = store;
    unrestored =
        new OwnAlarm(
            Cause.STORAGE,
            List.of(new HubOptions.BedOptions(bed.name(), bed.mode(), List.of())),
            events);
    startedSensitivity = bed.controls().sensitivity();
    shelf = new Shelf(review.patientNumber());
  }

  private synchronized Shelf shelf() {
    if (shelf.patient != review.patientNumber()) {
      shelf = new Shelf(review.patientNumber());
    }
    return shelf;
  }

  /** A bed is better watched with its defaults than not at all, so a failure is only an alarm. */
  public synchronized void restore() {
    try {
      PatientSettings.read(review.folder()).ifPresent(this::restore);
    } catch (BadInputException e) {
      unrestored.raise(
          "This patient's controls and model were not restored. " + e.getMessage(), Map.of());
    }
  }

  private void restore(PatientSettings saved) {
    if (saved.startedModel().equals(bed.baseModel().name())) {
      shelf.previous = saved.previousModel() == null ? null : load(saved.previousModel());
      if (!saved.model().equals(PatientSettings.BASE)) {
        use(load(saved.model()));
      }
    }
    Sensitivity sensitivity =
        saved.startedSensitivity() == startedSensitivity ? saved.sensitivity() : startedSensitivity;
    var controls = new Controls(sensitivity, saved.excludedChannels());
    if (!controls.equals(bed.controls())) {
      bed.apply(controls);
    }
  }

  private Model load(String name) {
    return name.equals(PatientSettings.BASE)
        ? bed.baseModel()
        : ModelFile.read(review.folder().resolve(name));
  }

  public void saveLater() {
    store.later(this::save);
  }

  private void save() {
    Model personal;
    Model previous;
    synchronized (this) {
      personal = shelf().personal;
      previous = shelf().previous;
    }
    Controls controls = bed.controls();
    new PatientSettings(
            PatientSettings.VERSION,
            startedSensitivity,
            controls.sensitivity(),
            controls.excludedChannels(),
            bed.baseModel().name(),
            personal == null ? PatientSettings.BASE : stored(personal),
            previous == null ? null : stored(previous))
        .write(review.folder());
    unrestored.clear();
  }

  private String stored(Model model) {
    return model.equals(bed.baseModel())
        ? PatientSettings.BASE
        : PatientSettings.store(model, review.folder());
  }

  @Override
  public synchronized Status status() {
    Shelf now = shelf();
    Learner.Learned learned = now.learned;
    String finished = now.failure.isEmpty() ? "idle" : "failed";
    String learning = now.learning ? "running" : learned == null ? finished : "ready";
    return new Status(
        now.personal == null ? "base" : "personal",
        bed.model().name(),
        now.previous != null,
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
      Model before = bed.model();
      Model chosen =
          switch (choice) {
            case LEARNED -> now.learned == null ? null : now.learned.model();
            case PREVIOUS -> now.previous;
            case BASE -> bed.baseModel();
          };
      if (chosen == null) {
        throw new BadInputException(
            choice == Choice.LEARNED
                ? "No new model is ready. Learn one first."
                : "There is no model to switch back to.");
      }
      if (!chosen.equals(before)) {
        use(chosen);
        now.previous = before;
      }
      now.learned = choice == Choice.LEARNED ? null : now.learned;
    }
    saveLater();
    // Answer only once a restart would keep the choice.
    store.call(review::folder);
  }

  private void use(Model model) {
    bed.switchModel(model);
    shelf().personal = model.equals(bed.baseModel()) ? null : model;
  }
}
