package org.ictus.internal.alarm;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/**
 * A call for a person, which is nothing but its events. When a seizure began and ended, and what
 * people made of it, is the stay's to say; the alarm knows only what was announced.
 *
 * @param story oldest first, without the reminders; the first opened it
 */
public record Alarm(List<Event> story) {
  public static final String SEIZURE = "seizure";
  public static final String POSSIBLE = "possible";
  public static final String TECHNICAL = "technical";

  /** The alarm after an event; empty if none was known and the event opens none. */
  static Optional<Alarm> after(Optional<Alarm> known, Event event) {
    return known
        .map(alarm -> new Alarm(Stream.concat(alarm.story.stream(), Stream.of(event)).toList()))
        .or(() -> openedBy(event));
  }

  /** The alarm that an event opens, if it opens one. */
  public static Optional<Alarm> openedBy(Event event) {
    return opens(event.news()) ? Optional.of(new Alarm(List.of(event))) : Optional.empty();
  }

  private static boolean opens(News news) {
    return news instanceof News.Found || news instanceof News.TechnicalStarted;
  }

  /** The event that made it what it is: a possible seizure may have become an alarm. */
  public Event raised() {
    return story.get(lastIndexOf(Alarm::opens));
  }

  public String alarmId() {
    return story.get(0).alarmId();
  }

  public String bed() {
    return story.get(0).bed();
  }

  /** Null if it concerns the whole ward. */
  public @Nullable String stayId() {
    return story.get(0).stayId();
  }

  public Mode mode() {
    return story.get(0).mode();
  }

  /** {@code seizure}, {@code technical}, or {@code possible} for a silent mark. */
  public String kind() {
    News news = raised().news();
    return news instanceof News.TechnicalStarted
        ? TECHNICAL
        : news instanceof News.SeizureStarted ? SEIZURE : POSSIBLE;
  }

  public @Nullable String cause() {
    return fault().map(fault -> fault.cause().id()).orElse(null);
  }

  /** Whether a seizure would go unseen during this fault. */
  public boolean blind() {
    return fault().filter(News.TechnicalStarted::blind).isPresent();
  }

  public @Nullable String message() {
    return fault().map(News.TechnicalStarted::message).orElse(null);
  }

  private Optional<News.TechnicalStarted> fault() {
    return story.get(0).news() instanceof News.TechnicalStarted fault
        ? Optional.of(fault)
        : Optional.empty();
  }

  /** What the detector said when it was raised. */
  public Optional<News.Found> announced() {
    return raised().news() instanceof News.Found found ? Optional.of(found) : Optional.empty();
  }

  public @Nullable String side() {
    return announced().map(News.Found::side).orElse(null);
  }

  public @Nullable String region() {
    return announced().map(News.Found::region).orElse(null);
  }

  public @Nullable String onsetAt() {
    return announced().map(News.Found::onsetAt).orElse(null);
  }

  /** ISO-8601 UTC, like the other times that end in "At". */
  public String raisedAt() {
    return raised().timestamp().toString();
  }

  Optional<Event> ended() {
    return at(
        lastIndexOf(news -> news instanceof News.Over || news instanceof News.TechnicalEnded));
  }

  public @Nullable String endedAt() {
    return ended().map(event -> event.timestamp().toString()).orElse(null);
  }

  /** Whether its cause is still there. */
  public boolean active() {
    return ended().isEmpty();
  }

  /** Whether watching stopped before its end was seen. */
  public boolean interrupted() {
    News end = ended().map(Event::news).orElse(null);
    // Format 1 of the journal says so only by the missing length.
    return end instanceof News.Over over
        ? over.interrupted() || Double.isNaN(over.durationS())
        : end instanceof News.TechnicalEnded fault && fault.interrupted() != null;
  }

  public boolean prolonged() {
    return lastIndexOf(News.SeizureProlonged.class::isInstance) >= 0;
  }

  /** It does not cover worse news that came after it. */
  public Optional<Event> acknowledgement() {
    return at(lastIndexOf(
            news ->
                opens(news)
                    || news instanceof News.SeizureProlonged
                    || news instanceof News.Acknowledged))
        .filter(event -> event.news() instanceof News.Acknowledged);
  }

  public boolean acknowledged() {
    return acknowledgement().isPresent();
  }

  /**
   * Whether it calls for a person: a seizure alarm latches, a technical one ends with its cause.
   */
  public boolean ringing() {
    String kind = kind();
    return !acknowledged() && (kind.equals(SEIZURE) || (kind.equals(TECHNICAL) && active()));
  }

  /** The last that a person wrote about it. */
  public @Nullable String note() {
    return story.stream()
        .flatMap(event -> Stream.ofNullable(event.actor().note()))
        .reduce((older, newer) -> newer)
        .orElse(null);
  }

  /** The news that a person has seen it, which names it for the audit trail. */
  public News.Acknowledged seen() {
    return new News.Acknowledged(
        alarmId(),
        "the %s alarm of %s"
            .formatted(
                Objects.requireNonNullElse(cause(), kind()).replace('_', ' '),
                LocalTimes.ofDay(raised().timestamp())));
  }

  /** The news of its end, when nothing else will ever tell of that. */
  public News cutShort() {
    return fault()
        .<News>map(
            fault ->
                new News.TechnicalEnded(
                    alarmId(), fault.cause(), fault.message(), fault.receiver(), true))
        .orElseGet(
            () ->
                kind().equals(POSSIBLE)
                    ? new News.PossibleEnded(alarmId(), Double.NaN, true)
                    : new News.SeizureEnded(
                        alarmId(),
                        Double.NaN,
                        Double.NaN,
                        true,
                        side(),
                        region(),
                        announced().orElseThrow().frequencyHz()));
  }

  private int lastIndexOf(Predicate<News> wanted) {
    int index = story.size() - 1;
    while (index >= 0 && !wanted.test(story.get(index).news())) {
      index--;
    }
    return index;
  }

  private Optional<Event> at(int index) {
    return index < 0 ? Optional.empty() : Optional.of(story.get(index));
  }
}
