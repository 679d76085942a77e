package org.ictus.internal.monitor;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.detect.Baselines;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.store.KeptStay;

/**
 * Where a bed writes what it finds: its present stay. The worker calls it, unless a method says
 * otherwise.
 */
public interface Chart extends BedObserver {
  /** How a bed begins: as its stay was left. */
  record Start(Patient patient, boolean empty, Duration standby) {}

  /** Asked once, as the bed is built. */
  Start start();

  /** The bed now watches with these controls and this model. */
  default void patientIs(Patient patient) {}

  /** Offered now and then, outside seizures. */
  default void keepBaselinesOf(Detector detector) {}

  /** What a new detector may start from, for the stream that has begun. */
  default Optional<Baselines> baselines() {
    return Optional.empty();
  }

  /** No more of the stream will come. */
  default void streamEnded() {}

  /** Any thread. */
  Stay stay();

  /** The time on the stay's clock of a signal time. Any thread. */
  double timeOf(double signalSeconds);

  /** Writes an episode as it now stands, and only then lets it be announced. */
  void write(String id, Episode episode, Runnable announce);

  /** A chart whose marks are only in memory and whose signals are not kept, as for a benchmark. */
  static Chart unkept(BedSettings settings) {
    return new Chart() {
      private final double zero = Period.seconds(WallClock.SYSTEM.now());
      private volatile Stay stay = blank();

      private Stay blank() {
        return KeptStay.begin(Path.of(""), Admission.unnamed(settings.name())).stay();
      }

      @Override
      public Start start() {
        return new Start(settings.arriving(), /* empty= */ false, Duration.ZERO);
      }

      @Override
      public Stay stay() {
        return stay;
      }

      @Override
      public double timeOf(double signalSeconds) {
        return zero + signalSeconds;
      }

      @Override
      public void write(String id, Episode episode, Runnable announce) {
        stay.found(Mark.of(id, episode, this::timeOf));
        announce.run();
      }

      @Override
      public void patientChanged() {
        stay = blank();
      }
    };
  }
}
