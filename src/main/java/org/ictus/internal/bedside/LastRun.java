package org.ictus.internal.bedside;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.stay.store.StayTable;
import org.slf4j.LoggerFactory;

/**
 * What earlier monitors left in a state folder, for the beds of this run.
 *
 * @param orphans the present stays of beds that this run does not have
 */
public record LastRun(List<Resumption> beds, List<Admission> orphans, Retention retention) {
  private static final int MOST_NAMED = 10;

  /** A journal that cannot be read has its own alarm, and each bed then begins a new stay. */
  public static LastRun of(AlarmHub hub, List<Monitor.Plan> plans) {
    try (Database database = Database.read(hub.stateFolder())) {
      var table = new StayTable(database);
      Map<String, String> present = table.presentIds();
      Set<String> running =
          plans.stream().map(plan -> plan.settings().name()).collect(Collectors.toSet());
      return new LastRun(
          resume(plans, present, table::open, hub),
          table.all().stream()
              .filter(
                  stay ->
                      stay.ended() == null
                          && !running.contains(stay.bed())
                          && (stay.admitted() != null || stay.origin().sender() != null))
              .toList(),
          Retention.read(database));
    } catch (BadInputException e) {
      LoggerFactory.getLogger(LastRun.class).warn("No stay is taken up. {}", e.getMessage());
      return new LastRun(
          resume(plans, Map.of(), id -> Optional.empty(), hub), List.of(), Retention.EVERYTHING);
    }
  }

  private static List<Resumption> resume(
      List<Monitor.Plan> plans,
      Map<String, String> idByBed,
      Function<String, Optional<KeptStay>> stays,
      AlarmHub hub) {
    return plans.stream()
        .map(
            plan ->
                Resumption.of(
                    plan.settings(),
                    plan.source().mode(),
                    idByBed.get(plan.settings().name()),
                    stays,
                    hub.stateFolder()))
        .toList();
  }

  /** Sentences for the person who started the monitor. */
  public List<String> notices(Retention inForce) {
    var notices = new ArrayList<String>();
    beds.forEach(
        bed ->
            bed.notice()
                .ifPresent(text -> notices.add(bed.kept().stay().admission().bed() + ": " + text)));
    for (Admission stay : orphans) {
      notices.add(
          "No bed of this run has the stay %s of %s, in bed %s. If that bed was renamed, give it the key 'was: %s', or --was. If the patient has left, use 'ictus stays end %s'."
              .formatted(stay.stayId(), stay.whose(), stay.bed(), stay.bed(), stay.stayId()));
    }
    if (!inForce.keepsAll() && !retention.keepsAll()) {
      notices.add(
          "This state folder was told how much EEG to keep: "
              + inForce.phrase()
              + ". --keep and --keep-gb change that.");
    }
    return notices;
  }

  /** A monitor that died could not say that its patients were no longer watched. */
  public void tellOfDeath(AlarmHub hub, Receivers outlets) {
    List<Stay> watched =
        beds.stream()
            .map(bed -> bed.kept().stay())
            .filter(
                stay ->
                    !stay.admission().empty()
                        && hub.announcer(stay.admission().bed()).mode() == Mode.LIVE)
            .toList();
    if (hub.wasLeftUnfinished()) {
      outlets.lastMonitorDied(
          watched.stream().map(stay -> stay.admission().bed()).toList(),
          watched.stream()
              .filter(stay -> stay.admission().live())
              .map(Stay::now)
              .filter(Double::isFinite)
              .max(Double::compare)
              .map(Period::instant)
              .orElse(null));
    }
  }

  /** An admission that was not stored would otherwise leave its patient unwatched in silence. */
  public void warnOfEmptyBeds(AlarmHub hub) {
    List<String> empty =
        beds.stream()
            .map(bed -> bed.kept().stay().admission())
            .filter(Admission::empty)
            .map(Admission::bed)
            .toList();
    if (hub.wasLeftUnfinished() && !empty.isEmpty()) {
      hub.notice(
          empty.size() == 1 ? hub.announcer(empty.get(0)) : hub.ward(),
          Cause.STORAGE,
          "The last monitor did not store all that it knew, so an admission may be lost. Check that nobody is in %s%s, where nothing is watched."
              .formatted(
                  empty.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")),
                  empty.size() > MOST_NAMED ? " and the other empty beds" : ""));
    }
  }
}
