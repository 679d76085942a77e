package org.ictus.internal.delivery;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.ictus.internal.alarm.Event;

/** What waits for one receiver, and which of it goes next. The caller locks. */
public final class Outbox {
  private static final int CAPACITY = 10_000;

  /** Beyond this backlog, a seizure goes ahead of routine events. */
  private static final int LONG_BACKLOG = 50;

  /** An event on its way. */
  static final class Item {
    final Event event;
    final long queuedNanos;
    int attempts;
    int rejections;

    /** It failed in a way that may be its own fault, so later events go ahead of it. */
    boolean setAside;

    /** A later event got through, so this one's failures say nothing about the receiver. */
    boolean overtaken;

    long dueNanos;

    Item(Event event, long nowNanos) {
      this.event = event;
      queuedNanos = nowNanos;
      dueNanos = nowNanos;
    }
  }

  private final Set<Item> durable = new LinkedHashSet<>();
  private final Map<String, Item> fleeting = new LinkedHashMap<>();

  /** When full, sheds its oldest routine event, which stays pending in the journal. */
  void add(Event event, long nowNanos) {
    if (!event.type().isDurable()) {
      fleeting.put(event.bed() + "/" + event.alarmId(), new Item(event, nowNanos));
      return;
    }
    if (durable.size() >= CAPACITY) {
      durable.remove(first(item -> !isSeizure(item)).orElse(durable.iterator().next()));
    }
    durable.add(new Item(event, nowNanos));
  }

  /** The next event to try. A durable one stays here until it is removed. */
  Optional<Item> next(long nowNanos, boolean mayRetry) {
    Predicate<Item> ready = item -> !item.setAside || (mayRetry && nowNanos - item.dueNanos >= 0);
    Optional<Item> urgent =
        durable.size() > LONG_BACKLOG ? first(ready.and(Outbox::isSeizure)) : Optional.empty();
    return urgent
        .or(() -> first(item -> !item.setAside))
        .or(this::takeFleeting)
        .or(
            () ->
                durable.stream().filter(ready).min(Comparator.comparingInt(item -> item.attempts)));
  }

  void delivered(Item delivered) {
    for (Item earlier : durable) {
      if (earlier.equals(delivered) || !earlier.setAside) {
        break;
      }
      earlier.overtaken = true;
    }
    remove(delivered);
  }

  void remove(Item item) {
    durable.remove(item);
  }

  void makeAllDue(long nowNanos) {
    durable.forEach(item -> item.dueNanos = nowNanos);
  }

  void dropFleeting() {
    fleeting.clear();
  }

  int size() {
    return durable.size();
  }

  private Optional<Item> takeFleeting() {
    return fleeting.keySet().stream().findFirst().map(fleeting::remove);
  }

  private Optional<Item> first(Predicate<Item> test) {
    return durable.stream().filter(test).findFirst();
  }

  private static boolean isSeizure(Item item) {
    return item.event.type().id().startsWith("seizure.");
  }
}
