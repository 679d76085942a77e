package org.ictus.internal.monitor;

import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.Latency;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.stay.Patient;

/** One monitored bed. Any thread may call any method; changes take effect between two blocks. */
public interface Bed {
  String name();

  Mode mode();

  /** The source, for people. */
  String source();

  BedStatus status();

  /** Why the bed is blind or degraded just now, for a person; otherwise empty. */
  String explanation();

  Latency latency(Latency.Stage stage);

  /** Whether it was a replay that has been played, so that its silence is no fault. */
  boolean hasFinished();

  /**
   * The set of those who get each window's score. The bed's worker calls them, so they must not
   * wait.
   */
  Set<Consumer<LiveScore>> scoreListeners();

  Patient patient();

  /**
   * Changes the controls or the model. The old model keeps watch until the new one has seen enough,
   * so there is no blind time.
   */
  void use(Patient changed);

  /** Pauses detection; it resumes by itself. A length of zero resumes now. */
  void standby(Duration length, Actor actor);

  /**
   * Ends any seizure and any alarm for the signal, lets the caller begin the next stay, and starts
   * afresh with the source's present sender. Returns once that is done.
   *
   * @param nobody the bed is left empty: it watches nothing and raises no alarm
   */
  void newPatient(boolean nobody, Runnable nextStay);

  /** Takes a sender that was in doubt for this patient's. */
  void acceptSender();
}
