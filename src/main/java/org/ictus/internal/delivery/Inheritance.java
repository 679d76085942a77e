package org.ictus.internal.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.Delivery;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.Journal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes up what an earlier run left for its outlets. An outlet is known by a hash of its URL and
 * headers, so with a new token it is a new one. What waited for an outlet that is gone therefore
 * goes to those that would hear of it today, and were never meant to.
 */
final class Inheritance {
  private static final Logger LOG = LoggerFactory.getLogger(Inheritance.class);
  private static final Duration OLDEST_NEWS = Duration.ofDays(1);

  private record Waiting(Notice notice, Map<String, Boolean> waitsByKey) {}

  private final AlarmHub hub;
  private final Map<String, Addressee> byKey;
  private final Function<Notice, List<Outlet>> hearing;
  private final Map<String, Waiting> byEventId = new LinkedHashMap<>();
  private final Map<String, Set<String>> heirsByEventId = new HashMap<>();

  Inheritance(
      AlarmHub hub,
      Journal stored,
      Map<String, Addressee> byKey,
      Function<Notice, List<Outlet>> hearing) {
    this.hub = hub;
    this.byKey = byKey;
    this.hearing = hearing;
    stored.pending(
        (event, waits) -> byEventId.put(event.id(), new Waiting(Notice.of(event, hub), waits)));
    byEventId.values().forEach(waiting -> bequeath(waiting, atOnce(waiting.notice())));
  }

  /** Restarts an escalation's timer where it was, and recalls what Alertmanager was told. */
  void resume(Event event, Set<String> recipients, Escalations escalations) {
    Notice notice = Notice.of(event, hub);
    var told = new HashSet<>(recipients);
    told.addAll(heirs(event));
    Instant now = hub.clock().now();
    Duration age = Duration.between(Collections.min(List.of(event.timestamp(), now)), now);
    List<String> due = escalations.resume(notice, told, hub.clock().nanos() - age.toNanos());
    if (notice.settles()) {
      Optional.ofNullable(byEventId.get(event.id())).ifPresent(waiting -> bequeath(waiting, due));
    } else if (Urgency.of(event).isAlarm()) {
      told.addAll(atOnce(notice));
      told.stream()
          .flatMap(key -> Stream.ofNullable(byKey.get(key)))
          .flatMap(addressee -> Stream.ofNullable(addressee.alerts()))
          .forEach(book -> book.resume(notice));
    }
  }

  /** Queues what waits, once the alarms have been resumed. */
  void handOver() {
    var queues = new HashMap<String, List<Notice>>();
    var outcomes = new TreeMap<String, Integer>();
    for (Waiting waiting : byEventId.values()) {
      Event event = waiting.notice().event();
      Set<String> heirs = heirs(event);
      heirs.forEach(
          key ->
              hub.record(new Delivery(event.id(), key, Delivery.Status.PENDING, 0, "inherited")));
      for (String gone : stranded(waiting)) {
        if (!heirs.isEmpty()) {
          hub.record(
              new Delivery(
                  event.id(),
                  gone,
                  Delivery.Status.SUPERSEDED,
                  0,
                  "another outlet took its place"));
        }
        String outcome =
            heirs.isEmpty()
                ? "They stay in the journal, in case it comes back."
                : "They go to the outlets that are new.";
        outcomes.merge(
            Webhook.label(gone) + ", which is no longer an outlet. " + outcome, 1, Integer::sum);
      }
      Stream.concat(waitingKeys(waiting), heirs.stream())
          .forEach(
              key -> queues.computeIfAbsent(key, any -> new ArrayList<>()).add(waiting.notice()));
    }
    outcomes.forEach((outcome, count) -> LOG.warn("{} events were waiting for {}", count, outcome));
    byKey.forEach((key, addressee) -> addressee.resume(queues.getOrDefault(key, List.of())));
  }

  private void bequeath(Waiting waiting, List<String> keys) {
    if (!stranded(waiting).isEmpty()) {
      keys.stream()
          .filter(
              key ->
                  !waiting.waitsByKey().containsKey(key)
                      && !heirs(waiting.notice().event()).contains(key))
          .filter(key -> Objects.requireNonNull(byKey.get(key)).takes(waiting.notice()))
          .forEach(
              key ->
                  heirsByEventId
                      .computeIfAbsent(waiting.notice().event().id(), any -> new HashSet<>())
                      .add(key));
    }
  }

  /** The keys that it waits for and that no outlet has, if it is still news. */
  private List<String> stranded(Waiting waiting) {
    Notice notice = waiting.notice();
    boolean news =
        (notice.alarm() != null && notice.alarm().ringing())
            || notice.event().timestamp().plus(OLDEST_NEWS).isAfter(hub.clock().now());
    return waitingKeys(waiting).filter(key -> news && !byKey.containsKey(key)).toList();
  }

  private static Stream<String> waitingKeys(Waiting waiting) {
    return waiting.waitsByKey().entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey);
  }

  private Set<String> heirs(Event event) {
    return heirsByEventId.getOrDefault(event.id(), Set.of());
  }

  private List<String> atOnce(Notice notice) {
    return hearing.apply(notice).stream()
        .filter(outlet -> !outlet.isDelayed() || notice.isOfStop())
        .map(Outlet::key)
        .toList();
  }
}
