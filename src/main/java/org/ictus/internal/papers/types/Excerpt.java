package org.ictus.internal.papers.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.types.TypeModel;
import org.ictus.internal.eeg.LabelledEvent;

/**
 * A stretch of one recording that stands for a class.
 *
 * @param label an index into {@link #CLASSES}
 */
record Excerpt(LabelledRecording source, String patient, int label, int startSecond) {
  static final List<String> CLASSES = List.of("gnsz", "fnsz", "tcsz", TypeModel.NORMAL);

  /** Alarms come early in a seizure, so that is where its type must be learnt. */
  private static final int FIRST_OF_EACH_SEIZURE = 6;

  private static final int FIRST_OF_EACH_BACKGROUND = 3;
  private static final double CLEAR_OF_SEIZURES_SECONDS = 30;
  private static final int MAX_OF_EACH_CLASS = 400;

  /** Excerpts that do not overlap, with each class drawn evenly from its patients. */
  static List<Excerpt> choose(List<LabelledRecording> recordings, int seconds) {
    List<Excerpt> all =
        recordings.stream().flatMap(recording -> candidates(recording, seconds)).toList();
    var chosen = new ArrayList<Excerpt>();
    for (int label = 0; label < CLASSES.size(); label++) {
      var byPatient = new TreeMap<String, Deque<Excerpt>>();
      for (Excerpt excerpt : all) {
        if (excerpt.label == label) {
          byPatient.computeIfAbsent(excerpt.patient, patient -> new ArrayDeque<>()).add(excerpt);
        }
      }
      var turns = new ArrayDeque<>(byPatient.values());
      for (int taken = 0; taken < MAX_OF_EACH_CLASS && !turns.isEmpty(); taken++) {
        Deque<Excerpt> patient = turns.remove();
        chosen.add(patient.remove());
        if (!patient.isEmpty()) {
          turns.add(patient);
        }
      }
    }
    return chosen;
  }

  private static Stream<Excerpt> candidates(LabelledRecording source, int seconds) {
    String patient = source.origin().subject();
    if (patient == null) {
      return Stream.empty();
    }
    Stream<Excerpt> ictal =
        source.seizures().stream()
            .filter(seizure -> CLASSES.contains(seizure.type()))
            .flatMap(
                seizure ->
                    starts(seizure.onsetSeconds(), seizure.endSeconds(), seconds)
                        .limit(FIRST_OF_EACH_SEIZURE)
                        .map(
                            start ->
                                new Excerpt(
                                    source, patient, CLASSES.indexOf(seizure.type()), start)));
    // A recording's start often holds calibration, so background is taken from its middle on.
    double duration = source.recording().durationSeconds();
    Stream<Excerpt> normal =
        starts(duration / 2, duration, seconds)
            .filter(
                start ->
                    source.seizures().stream()
                        .allMatch(seizure -> isClear(start, seconds, seizure)))
            .limit(FIRST_OF_EACH_BACKGROUND)
            .map(start -> new Excerpt(source, patient, CLASSES.indexOf(TypeModel.NORMAL), start));
    return Stream.concat(ictal, normal);
  }

  private static Stream<Integer> starts(double from, double to, int seconds) {
    return Stream.iterate(
        (int) Math.ceil(from), start -> start + seconds <= to, start -> start + seconds);
  }

  private static boolean isClear(int start, int seconds, LabelledEvent seizure) {
    return start + seconds <= seizure.onsetSeconds() - CLEAR_OF_SEIZURES_SECONDS
        || start >= seizure.endSeconds() + CLEAR_OF_SEIZURES_SECONDS;
  }
}
