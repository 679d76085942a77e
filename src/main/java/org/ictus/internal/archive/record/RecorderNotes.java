package org.ictus.internal.archive.record;

import java.util.Objects;
import java.util.Optional;
import org.ictus.internal.alarm.Event;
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
    return switch (event.type()) {
      case SEIZURE_STARTED -> {
        onsetSeconds = number(event, "onset_s") - originSeconds;
        yield note(number(event, "raised_s") - originSeconds, Double.NaN, "seizure alarm raised");
      }
      case SEIZURE_ENDED -> note(onsetSeconds, number(event, "duration_s"), "detected seizure");
      case SEIZURE_PROLONGED -> note(nowSeconds, Double.NaN, "prolonged seizure alarm");
      case TECHNICAL_STARTED ->
          note(nowSeconds, Double.NaN, "technical alarm: " + event.text("cause"));
      case TECHNICAL_ENDED ->
          note(nowSeconds, Double.NaN, "technical alarm ended: " + event.text("cause"));
      case STATE_CHANGED -> note(nowSeconds, Double.NaN, "state: " + event.text("state"));
      default -> Optional.empty();
    };
  }

  private static double number(Event event, String field) {
    return Objects.requireNonNullElse(event.number(field), Double.NaN);
  }

  private static Optional<Annotation> note(
      double onsetSeconds, double durationSeconds, String text) {
    return Double.isFinite(onsetSeconds)
        ? Optional.of(new Annotation(onsetSeconds, durationSeconds, Annotation.OWN_PREFIX + text))
        : Optional.empty();
  }
}
