package org.ictus.internal.delivery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ictus.internal.alarm.EventText;

/** Who would be told of what at each bed, and the gaps in that. */
public record Reach(List<Outlet> outlets, List<String> beds) {

  /** The outlets that hear of a topic at a bed, soonest first. */
  public List<Outlet> hearing(Topic topic, String bed) {
    return outlets.stream()
        .filter(outlet -> outlet.hears(topic, bed))
        .sorted(Comparator.comparing(Outlet::after))
        .toList();
  }

  /** In sentences. */
  public List<String> warnings() {
    var warnings = new ArrayList<String>();
    for (Topic topic : List.of(Topic.SEIZURE, Topic.BLIND)) {
      String what = topic == Topic.SEIZURE ? "A seizure" : "Blindness";
      where(bed -> hearing(topic, bed).isEmpty())
          .ifPresent(
              names ->
                  warnings.add(
                      what
                          + " at "
                          + names
                          + " would reach nobody who is not looking at the page."));
      where(bed -> hearing(topic, bed).stream().findFirst().filter(Outlet::isDelayed).isPresent())
          .ifPresent(
              names ->
                  warnings.add(
                      what
                          + " at "
                          + names
                          + " goes to no outlet at once, only after it has been ignored."));
    }
    return warnings;
  }

  private Optional<String> where(Predicate<String> test) {
    return Optional.of(beds.stream().filter(test).toList())
        .filter(found -> !found.isEmpty())
        .map(EventText::beds);
  }
}
