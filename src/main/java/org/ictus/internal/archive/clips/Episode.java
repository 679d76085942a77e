package org.ictus.internal.archive.clips;

import java.util.List;
import java.util.Objects;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one kept clip. This is also its stored shape.
 *
 * @param id the alarm's, if it has one
 * @param stream the {@link Timeline#id}
 * @param kept the clip's EEG
 * @param event the alarm or seizure; of no length in quiet background
 * @param endMoved whether a person set the event's end, which the detector then leaves alone
 * @param verdict null until a person has reviewed it
 */
public record Episode(
    int version,
    String id,
    boolean quiet,
    String keptAt,
    String stream,
    Span kept,
    Span event,
    boolean endMoved,
    @Nullable String verdict,
    List<String> excludedChannels) {
  public static final String SEIZURE = "seizure";
  public static final String FALSE = "false";
  static final int VERSION = 1;

  /** This episode once its clip has grown, keeping whatever a person has said. */
  public Episode grownTo(Episode later) {
    double end = endMoved ? event.toS() : Math.max(event.fromS(), later.event.toS());
    return new Episode(
        version,
        id,
        quiet,
        keptAt,
        stream,
        later.kept,
        new Span(event.fromS(), end),
        endMoved,
        verdict,
        later.excludedChannels);
  }

  public Episode reviewed(String judged, @Nullable Double onsetS, @Nullable Double endS) {
    var span =
        new Span(
            Objects.requireNonNullElse(onsetS, event.fromS()),
            Objects.requireNonNullElse(endS, event.toS()));
    if (onsetS != null || endS != null) {
      requireInside(span, kept);
    }
    return new Episode(
        version,
        id,
        quiet,
        keptAt,
        stream,
        kept,
        span,
        endMoved || endS != null,
        judged,
        excludedChannels);
  }

  /** People type whole seconds, so an edge may lie a little outside. */
  static void requireInside(Span seizure, Span eeg) {
    if (!(seizure.seconds() > 0
        && seizure.fromS() > eeg.fromS() - 1
        && seizure.toS() < eeg.toS() + 1)) {
      throw new BadInputException(
          "The onset must come before the end, and both must lie in the EEG that is kept: %s to %s s."
              .formatted(Numbers.fixed(eeg.fromS(), 1), Numbers.fixed(eeg.toS(), 1)));
    }
  }
}
