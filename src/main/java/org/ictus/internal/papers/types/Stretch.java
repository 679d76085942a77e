package org.ictus.internal.papers.types;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.types.TypeModel;
import org.ictus.internal.recording.Recording;

/** A time in one recording that is all of one class. */
record Stretch(
    Recording recording, String patient, String name, double fromSeconds, double toSeconds) {
  /** The classes of the paper, which TUSZ's label files give. */
  static final List<String> TUSZ_CLASSES = List.of("gnsz", "fnsz", "tcsz", TypeModel.NORMAL);

  private static final double CLEAR_OF_SEIZURES_SECONDS = 30;

  /** Background gives half as many excerpts as a seizure does. */
  private static final double BACKGROUND_SECONDS = 15;

  /** Each seizure of the paper's types, and some background that is known to be so. */
  static Stream<Stretch> ofLabels(LabelledRecording source, String patient) {
    Recording recording = source.recording();
    Stream<Stretch> ictal =
        source.seizures().stream()
            .filter(seizure -> TUSZ_CLASSES.contains(seizure.type()))
            .map(
                seizure ->
                    new Stretch(
                        recording,
                        patient,
                        seizure.type(),
                        seizure.onsetSeconds(),
                        seizure.endSeconds()));
    List<Period> notBackground =
        Period.union(
            Stream.concat(source.seizures().stream(), source.unknownTime().stream())
                .map(
                    event ->
                        new Period(event.onsetSeconds(), event.endSeconds())
                            .widened(CLEAR_OF_SEIZURES_SECONDS, CLEAR_OF_SEIZURES_SECONDS))
                .toList());
    // A recording's start often holds calibration, so background is taken from its middle on.
    var secondHalf = new Period(recording.durationSeconds() / 2, recording.durationSeconds());
    Stream<Stretch> normal =
        Period.without(List.of(secondHalf), notBackground).stream()
            .max(Comparator.comparingDouble(Period::seconds))
            .stream()
            .map(
                clear ->
                    new Stretch(
                        recording,
                        patient,
                        TypeModel.NORMAL,
                        clear.from(),
                        Math.min(clear.to(), Math.ceil(clear.from()) + BACKGROUND_SECONDS)));
    return Stream.concat(ictal, normal);
  }
}
