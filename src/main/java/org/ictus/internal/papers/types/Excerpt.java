package org.ictus.internal.papers.types;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.internal.recording.Recording;

/**
 * A few seconds of one recording that stand for a class.
 *
 * @param label an index into the list of classes
 */
record Excerpt(Recording recording, String patient, int label, int startSecond) {
  static final int SECONDS = 5;

  /** Alarms come early in a seizure, so that is where its type must be learnt. */
  private static final int FIRST_OF_EACH_STRETCH = 6;

  private static final int MAX_OF_EACH_CLASS = 400;

  /** Excerpts that do not overlap, with each class drawn evenly from its patients. */
  static List<Excerpt> choose(List<Stretch> stretches, List<String> classes) {
    var chosen = new ArrayList<Excerpt>();
    for (int label = 0; label < classes.size(); label++) {
      var byPatient = new TreeMap<String, Deque<Excerpt>>();
      for (Stretch stretch : stretches) {
        if (stretch.name().equals(classes.get(label))) {
          within(stretch, label)
              .forEach(
                  excerpt ->
                      byPatient
                          .computeIfAbsent(excerpt.patient, patient -> new ArrayDeque<>())
                          .add(excerpt));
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

  private static Stream<Excerpt> within(Stretch stretch, int label) {
    return Stream.iterate(
            (int) Math.ceil(stretch.fromSeconds()),
            start -> start + SECONDS <= stretch.toSeconds(),
            start -> start + SECONDS)
        .limit(FIRST_OF_EACH_STRETCH)
        .map(start -> new Excerpt(stretch.recording(), stretch.patient(), label, start));
  }
}
