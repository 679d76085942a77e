package org.ictus.internal.scoring.trial;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.Origin;

/** Deals recordings into folds, so that no person or original record is on both sides. */
public final class Folds {
  private Folds() {}

  /**
   * The fold of each group, from 0. Groups with seizures are spread evenly, and so is each data
   * set.
   */
  public static Map<String, Integer> deal(
      List<LabelledRecording> recordings, Function<Origin, String> groupOf, int folds, long seed) {
    var strata = new TreeMap<String, String>();
    for (LabelledRecording recording : recordings) {
      String stratum = (recording.seizures().isEmpty() ? "1" : "0") + recording.origin().dataSet();
      strata.merge(
          groupOf.apply(recording.origin()), stratum, (a, b) -> a.compareTo(b) < 0 ? a : b);
    }
    var groups = new ArrayList<>(strata.keySet());
    Collections.shuffle(groups, new Random(new SplittableRandom(seed).nextLong()));
    groups.sort(Comparator.comparing(group -> Objects.requireNonNull(strata.get(group))));
    var dealt = new HashMap<String, Integer>();
    groups.forEach(group -> dealt.put(group, dealt.size() % folds));
    return dealt;
  }
}
