package org.ictus.internal.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventText;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.eeg.Mode;

/**
 * Events as messages for people: the bed, what, since when, which side, and a link.
 *
 * @param pageUrl ends in a slash; empty if there is no page
 * @param zone the one whose time of day people read
 */
public record Messages(String pageUrl, ZoneId zone) {
  public static final Messages WITHOUT_LINKS = new Messages("", ZoneId.systemDefault());

  /** With the rest of a message, this fits PagerDuty's 1,024, and Slack's 3,000 once escaped. */
  private static final int MOST_NEWS_BYTES = 500;

  private static final int MOST_BED_BYTES = 100;
  private static final Duration SAME_SHIFT = Duration.ofHours(12);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss z", Locale.ENGLISH);
  private static final DateTimeFormatter DAY_AND_TIME =
      DateTimeFormatter.ofPattern("d MMM HH:mm:ss z", Locale.ENGLISH);

  /** The body of a plain webhook: the event, with {@code text} and {@code link}. */
  ObjectNode body(Notice notice) {
    // Chat tools read <...> as links and mentions, and decode exactly these three entities.
    String inert = message(notice).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    String link = link(notice);
    ObjectNode body = notice.event().shape().put("text", (inert + " " + link).strip());
    return link.isEmpty() ? body : body.put("link", link);
  }

  /** One line of plain text, without the link. */
  String message(Notice notice) {
    String news = cut(EventText.of(notice.event()), MOST_NEWS_BYTES);
    Alarm alarm = notice.alarm();
    if (alarm == null || (notice.isOfStop() && !alarm.active())) {
      return news;
    }
    EventType type = notice.event().type();
    boolean opens =
        type == EventType.SEIZURE_STARTED
            || type == EventType.SEIZURE_POSSIBLE
            || type == EventType.TECHNICAL_STARTED;
    String context =
        opens
            ? "Since " + since(notice)
            : "It began at %s (%s%s)"
                .formatted(
                    since(notice),
                    what(alarm),
                    EventText.where(alarm.side(), alarm.region(), Double.NaN));
    String ignored =
        notice.ignoredFor().isZero()
            ? ""
            : " Nobody has answered for " + spoken(notice.ignoredFor()) + ".";
    String over =
        type == EventType.TECHNICAL_STARTED && !alarm.active() && !alarm.interrupted()
            ? " It has since ended."
            : "";
    return news + (news.endsWith(".") ? " " : ". ") + context + "." + ignored + over;
  }

  /** The bed and the kind of alarm, for a heading. */
  String title(Notice notice) {
    Event event = notice.event();
    String mark = event.mode() == Mode.LIVE ? "" : "[" + event.mode().name() + "] ";
    String heading =
        mark + bed(notice) + (notice.alarm() == null ? "" : ": " + what(notice.alarm()));
    return heading
        + switch (event.type()) {
          case SEIZURE_PROLONGED -> ", prolonged";
          case ALARM_UNACKNOWLEDGED -> ", unanswered";
          case ALARM_ACKNOWLEDGED -> ", answered";
          case SEIZURE_ENDED, TECHNICAL_ENDED ->
              notice.alarm() != null && notice.alarm().interrupted() ? ", interrupted" : ", ended";
          default -> "";
        };
  }

  static String bed(Notice notice) {
    return cut(SafeText.terminal(notice.event().bed()), MOST_BED_BYTES);
  }

  private static String what(Alarm alarm) {
    return switch (alarm.kind()) {
      case Alarm.SEIZURE -> "seizure";
      case Alarm.TECHNICAL -> alarm.blind() ? "blind" : "technical alarm";
      default -> alarm.kind() + " seizure";
    };
  }

  /** The time of day of the alarm's onset, or else of the event. */
  String since(Notice notice) {
    Alarm alarm = notice.alarm();
    Instant sent = notice.event().timestamp().plus(notice.ignoredFor());
    Instant began =
        alarm == null
            ? sent
            : Instant.parse(Objects.requireNonNullElse(alarm.onsetAt(), alarm.raisedAt()));
    boolean longAgo = Duration.between(began, sent).abs().compareTo(SAME_SHIFT) > 0;
    return format(longAgo ? DAY_AND_TIME : TIME, began.atZone(zone));
  }

  /** One at a time: threads that first ask for a zone's name together can get an offset instead. */
  private static synchronized String format(DateTimeFormatter form, ZonedDateTime time) {
    return form.format(time);
  }

  /** Opens the alarm on the page, and does nothing to it. Empty if there is no alarm or page. */
  String link(Notice notice) {
    String alarmId = notice.event().alarmId();
    return pageUrl.isEmpty() || alarmId.isEmpty() ? "" : pageUrl + "#alarm=" + alarmId;
  }

  /** Such as {@code 45 s}, {@code 2 min} or {@code 1 min 30 s}. */
  public static String spoken(Duration length) {
    if (length.toMinutes() == 0) {
      return Numbers.plain(length.toMillis() / 1000.0) + " s";
    }
    if (length.toHours() >= 2) {
      return length.toHours() + " h " + length.toMinutesPart() + " min";
    }
    return length.toMinutes()
        + " min"
        + (length.toSecondsPart() == 0 ? "" : " " + length.toSecondsPart() + " s");
  }

  private static String cut(String text, int mostBytes) {
    CharBuffer rest = CharBuffer.wrap(text);
    boolean tooLong =
        StandardCharsets.UTF_8
            .newEncoder()
            .encode(rest, ByteBuffer.allocate(mostBytes), true)
            .isOverflow();
    return tooLong ? text.substring(0, rest.position()) + "…" : text;
  }
}
