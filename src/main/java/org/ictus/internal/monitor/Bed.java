package org.ictus.internal.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.Latency;
import org.ictus.internal.detect.Model;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.stay.Patient;
import org.jspecify.annotations.Nullable;

/** One monitored bed. Any thread may call any method; changes take effect between two blocks. */
public interface Bed {
  String name();

  Mode mode();

  /** The source, for people. */
  String source();

  BedStatus status();

  /** Why the bed is blind or degraded just now, for a person; otherwise empty. */
  default String concern() {
    return "";
  }

  Latency latency(Latency.Stage stage);

  /** Adds an observer. Call it before the bed starts. */
  void observe(BedObserver observer);

  /** Sets how signal seconds become the time of day. Call it before the bed starts. */
  void timeBy(DoubleFunction<Instant> timeOfDay);

  /**
   * Takes up a stay from before a restart. Call it before the bed starts.
   *
   * @param earlierSeizures in order, in signal seconds, so before 0
   */
  void resume(boolean nobody, List<LabelledEvent> earlierSeizures);

  /** Whether it was a replay that has been played, so that its silence is no fault. */
  boolean hasFinished();

  Patient patient();

  /** Applies the controls and publishes {@code controls.changed}. */
  void apply(Controls controls, Actor actor);

  /** The model that the bed started with, and returns to for a new patient. */
  Model baseModel();

  /**
   * Changes the model and publishes {@code model.changed}. The old one keeps watch until the new
   * one has seen enough, so there is no blind time.
   */
  void switchModel(Model model, @Nullable Model previous, Actor actor);

  /** Pauses detection; it resumes by itself. A length of zero resumes now. */
  void standby(Duration length, Actor actor);

  /**
   * Ends any seizure, resets the detector, burden, controls and model, adopts the source's present
   * sender, tells the observers and publishes {@code patient.changed}. Returns once that is done.
   *
   * @param nobody the bed is left empty: it watches nothing and raises no alarm
   */
  void newPatient(boolean nobody, Actor actor);

  /** Takes a sender that was in doubt for this patient's, and publishes {@code sender.accepted}. */
  void acceptSender(Actor actor);
}
