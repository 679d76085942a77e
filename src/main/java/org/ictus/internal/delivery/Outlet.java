package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.News;

/**
 * Someone to tell: of what, about which beds, when, and in what form.
 *
 * @param name what people call it; empty if it has only its hash
 * @param topics empty for what {@code --webhook} gets
 * @param after how long an alarm must have rung unanswered; zero for at once
 * @param notes whether it may have what people wrote
 * @param dailyLimit how many messages its service takes in a day
 */
public record Outlet(
    Webhook webhook,
    String name,
    Set<Topic> topics,
    Set<String> beds,
    Duration after,
    Format format,
    boolean notes,
    int dailyLimit) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** One that gets no notes, and has no limit. */
  public Outlet(
      Webhook webhook,
      String name,
      Set<Topic> topics,
      Set<String> beds,
      Duration after,
      Format format) {
    this(webhook, name, topics, beds, after, format, /* notes= */ false, UNLIMITED);
  }

  /** What {@code --webhook} makes. */
  public static Outlet of(Webhook webhook, Set<String> beds) {
    return new Outlet(webhook, "", Set.of(), beds, Duration.ZERO, Format.Fixed.EVENT);
  }

  /** One outlet for each URL, from each bed's {@code --webhook} flags. */
  public static List<Outlet> ofWebhooks(Map<String, List<Webhook>> byBed) {
    var beds = new LinkedHashMap<Webhook, Set<String>>();
    byBed.forEach(
        (bed, webhooks) ->
            webhooks.forEach(
                webhook -> beds.computeIfAbsent(webhook, any -> new LinkedHashSet<>()).add(bed)));
    return beds.entrySet().stream().map(entry -> of(entry.getKey(), entry.getValue())).toList();
  }

  /** Whether it hears of this topic at this bed, sooner or later. */
  public boolean hears(Topic exact, String bed) {
    if (!beds.contains(bed) && !bed.equals(Announcer.WARD)) {
      return false;
    }
    if (!exact.isAlarm() && (isDelayed() || format == Format.Fixed.ALERTMANAGER)) {
      return false;
    }
    return topics.isEmpty()
        ? exact != Topic.POSSIBLE && exact != Topic.PATTERN
        : topics.stream().anyMatch(topic -> topic.includes(exact));
  }

  /** As if the event were of this bed. An outlet is not told of its own failure. */
  boolean hears(Notice notice, String bed) {
    News news = notice.event().news();
    String failing =
        news instanceof News.TechnicalStarted started
            ? started.receiver()
            : news instanceof News.TechnicalEnded ended ? ended.receiver() : null;
    return hears(Topic.of(notice), bed) && !webhook.label().equals(failing);
  }

  /** Outlets with the same key share a queue, and get an event once. */
  String key() {
    return webhook.key();
  }

  public boolean isDelayed() {
    return !after.isZero();
  }
}
