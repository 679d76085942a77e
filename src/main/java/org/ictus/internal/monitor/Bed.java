package org.ictus.internal.monitor;

import java.time.Duration;
import org.ictus.internal.eeg.Mode;

/** One monitored bed. Any thread may call any method; changes take effect between two blocks. */
public interface Bed {
  String name();

  Mode mode();

  /** The source, for people. */
  String source();

  BedStatus status();

  Latency latency(Latency.Stage stage);

  /** Adds an observer. Call it before the bed starts. */
  void observe(BedObserver observer);

  Controls controls();

  /** Applies the controls and publishes {@code controls.changed}. */
  void apply(Controls controls);

  /** Pauses detection; it resumes by itself. A length of zero resumes now. */
  void standby(Duration length);

  /**
   * Ends any seizure, resets the detector, burden, controls and model, adopts the source's present
   * sender, tells the observers and publishes {@code patient.changed}. Returns once that is done.
   */
  void newPatient();
}
