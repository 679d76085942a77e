package org.ictus.internal.scoring.trial;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.Origin;

/** Deals recordings into folds, so that no person or original record is on both sides. */
public final class Folds {
  private static final String SITE = "data set ";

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

  /**
   * The groups of a split by site: a data set without seizures is one, and any other is split by
   * person. Someone who is also in a set with seizures stays with those, whichever set they are in.
   */
  public static Function<Origin, String> bySite(List<LabelledRecording> recordings) {
    Set<String> withSeizures =
        recordings.stream()
            .filter(r -> !r.seizures().isEmpty())
            .map(r -> r.origin().dataSet())
            .collect(Collectors.toSet());
    Map<Boolean, List<Origin>> origins =
        recordings.stream()
            .map(LabelledRecording::origin)
            .collect(Collectors.groupingBy(origin -> withSeizures.contains(origin.dataSet())));
    Set<String> patients =
        origins.getOrDefault(true, List.of()).stream()
            .map(Origin::personOrRecord)
            .collect(Collectors.toSet());
    var sites = new HashMap<String, String>();
    var firstSets = new HashMap<String, String>();
    for (Origin origin : origins.getOrDefault(false, List.of())) {
      if (!patients.contains(origin.personOrRecord())) {
        // Two sets that share a person are one site.
        String own = sites.computeIfAbsent(origin.dataSet(), set -> SITE + set);
        String other =
            sites.get(
                firstSets.computeIfAbsent(origin.personOrRecord(), person -> origin.dataSet()));
        if (!own.equals(other)) {
          sites.replaceAll((set, site) -> site.equals(own) ? other : site);
        }
      }
    }
    return origin ->
        patients.contains(origin.personOrRecord())
            ? origin.splitGroup()
            : sites.getOrDefault(origin.dataSet(), origin.splitGroup());
  }
}
