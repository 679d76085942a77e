package org.ictus.internal.bedside.record;

import java.util.Optional;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.recording.contents.Annotation;

/** Words a bed's alarms as annotations. Messages are left out, since they name paths and hosts. */
final class RecorderNotes {
  private double onsetSeconds = Double.NaN;

  /**
   * The annotation for an event, if it gets one, timed from the start of the stream.
   *
   * @param originSeconds the bed's signal time at which the stream began
   * @param nowSeconds how far the stream has come
   */
  synchronized Optional<Annotation> of(Event event, double originSeconds, double nowSeconds) {
    News news = event.news();
    if (news instanceof News.SeizureStarted seizure) {
      onsetSeconds = seizure.onsetS() - originSeconds;
      return note(seizure.raisedS() - originSeconds, Double.NaN, "seizure alarm raised");
    } else if (news instanceof News.SeizureEnded seizure) {
      return note(onsetSeconds, seizure.durationS(), "detected seizure");
    } else if (news instanceof News.SeizureProlonged) {
      return note(nowSeconds, Double.NaN, "prolonged seizure alarm");
    } else if (news instanceof News.TechnicalStarted fault) {
      return note(nowSeconds, Double.NaN, "technical alarm: " + fault.cause().id());
    } else if (news instanceof News.TechnicalEnded fault) {
      return note(nowSeconds, Double.NaN, "technical alarm ended: " + fault.cause().id());
    } else if (news instanceof News.StateChanged changed) {
      return note(nowSeconds, Double.NaN, "state: " + changed.state().id());
    }
    return Optional.empty();
  }

  private static Optional<Annotation> note(
      double onsetSeconds, double durationSeconds, String text) {
    return Double.isFinite(onsetSeconds)
        ? Optional.of(new Annotation(onsetSeconds, durationSeconds, Annotation.OWN_PREFIX + text))
        : Optional.empty();
  }
}
