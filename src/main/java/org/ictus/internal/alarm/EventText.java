package org.ictus.internal.alarm;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.detect.Focus;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.pattern.PatternKind;
import org.jspecify.annotations.Nullable;

/** An event in one line for a person. */
public final class EventText {
  private static final int MOST_NAMED_BEDS = 20;

  private EventText() {}

  /** Such as {@code [REPLAY] bed-1: SEIZURE alarm on C3-P3, C4-P4}. */
  public static String of(Event event) {
    String mark = event.mode() == Mode.LIVE ? "" : "[" + event.mode().name() + "] ";
    return SafeText.terminal(mark + event.bed() + ": ") + withoutBed(event);
  }

  public static String withoutBed(Event event) {
    return SafeText.terminal(what(event) + who(event.actor()));
  }

  private static String who(Actor actor) {
    return (actor.by() == null ? "" : ", by " + actor.by())
        + (actor.note() == null ? "" : ": \"" + actor.note() + "\"");
  }

  /** The same with its local time of day, for a message that may be read much later. */
  public static String timed(Event event) {
    String onsetAt = event.news() instanceof News.SeizureStarted seizure ? seizure.onsetAt() : null;
    return of(event)
        + (onsetAt == null
            ? " (at " + LocalTimes.ofDay(event.timestamp())
            : " (onset " + LocalTimes.ofDay(Instant.parse(onsetAt)))
        + ")";
  }

  private static String what(Event event) {
    News news = event.news();
    if (news instanceof News.Heartbeat beat) {
      return event.mode() == Mode.TEST
          ? "this is a test of the webhook"
          : "the monitor is running; state: " + beat.state().id();
    } else if (news instanceof News.StateChanged changed) {
      return state(changed);
    } else if (news instanceof News.SeizureStarted seizure) {
      return "SEIZURE alarm"
          + listed(" on ", seizure.channels())
          + where(seizure.side(), seizure.region(), seizure.frequencyHz());
    } else if (news instanceof News.SeizurePossible mark) {
      return "possible seizure, for review" + where(mark.side(), mark.region(), mark.frequencyHz());
    } else if (news instanceof News.SeizureEnded seizure && seizure.interrupted()) {
      return "the seizure alarm was interrupted; its end is unknown";
    } else if (news instanceof News.Unacknowledged reminder) {
      return reminder.cause() == null
          ? "a SEIZURE alarm has still not been acknowledged"
          : "still BLIND (" + reminder.cause().id() + "), and nobody has acknowledged it";
    } else if (news instanceof News.SeizureProlonged seizure) {
      return "PROLONGED SEIZURE or high seizure burden" + lasting(seizure.durationS());
    } else if (news instanceof News.SeizureEnded seizure) {
      return "the seizure alarm has ended" + lasting(seizure.durationS());
    } else if (news instanceof News.OfPattern found) {
      return pattern(found);
    } else if (news instanceof News.TechnicalStarted fault) {
      return (fault.blind() ? "BLIND, technical alarm: " : "technical alarm: ") + fault.message();
    } else if (news instanceof News.TechnicalEnded fault && fault.interrupted() != null) {
      return "the technical alarm ("
          + fault.cause().id()
          + ") was interrupted; it rings anew if its cause is still there";
    } else if (news instanceof News.TechnicalEnded fault) {
      return fault.cause() == Cause.STOPPED
          ? fault.message()
          : "the technical alarm (" + fault.cause().id() + ") has ended";
    } else if (news instanceof News.WardStatus status) {
      return "%s messages are waiting. As things stand: %s; %s"
          .formatted(
              status.waiting(),
              status.seizureBeds().isEmpty()
                  ? "no seizure"
                  : "SEIZURE at " + beds(status.seizureBeds()),
              status.blindBeds().isEmpty()
                  ? "no bed is blind"
                  : "BLIND at " + beds(status.blindBeds()));
    } else if (news instanceof News.SessionStarted session) {
      return "signed in as " + session.role() + " from " + session.from();
    } else if (news instanceof News.SessionEnded session) {
      return "signed out from " + session.from();
    } else if (news instanceof News.SessionRefused session) {
      return "a wrong password for " + session.user() + " from " + session.from();
    } else if (news instanceof News.Exported export) {
      return "exported " + export.what();
    } else if (news instanceof News.Deleted deletion) {
      return "deleted " + deletion.what();
    } else if (news instanceof News.Acknowledged seen && seen.what() != null) {
      return "acknowledged " + seen.what();
    } else if (news instanceof News.ClockStepped step && "monitor".equals(step.clock())) {
      return "this machine's clock was set %s by %s s; the times of this run follow it"
          .formatted(
              step.stepS() > 0 ? "forward" : "back", Numbers.fixed(Math.abs(step.stepS()), 0));
    } else if (news instanceof News.Action action) {
      return action.what();
    } else if (news instanceof News.PatientChanged changed) {
      return changed.empty() ? "the patient was discharged" : "new patient";
    } else if (news instanceof News.Reviewed review) {
      String which =
          review.onsetAt() == null
              ? ""
              : " (onset " + LocalTimes.ofDay(Instant.parse(review.onsetAt())) + ")";
      return (review.missed() == null ? "reviewed as " + review.verdict() : "marked a seizure")
          + which;
    } else if (news instanceof News.ControlsChanged controls) {
      return controls.what() != null
          ? controls.what()
          : "sensitivity is "
              + controls.sensitivity()
              + listed("; left out: ", controls.excludedChannels());
    }
    return switch (event.type()) {
      case MONITOR_STARTED -> "monitoring has started";
      case MONITOR_STOPPED -> "monitoring has STOPPED";
      case STREAM_STARTED -> "a stream began";
      case POSSIBLE_ENDED -> "the possible seizure is over";
      case ALARM_REMOVED -> "a marked seizure was removed";
      case ALARM_ACKNOWLEDGED -> "an alarm was acknowledged";
      case MODEL_CHANGED -> "the model was changed";

      case SENDER_ACCEPTED -> "the sender was accepted as the same patient's";
      case CLOCK_STEPPED -> "the sender's clock was reset; no signal was lost";
      default -> event.type().id();
    };
  }

  /** Such as {@code "; left temporal, 4.5 Hz"}, or empty if nothing is known. */
  public static String where(@Nullable String side, @Nullable String region, double frequencyHz) {
    if (side == null || region == null) {
      return "";
    }
    var focus =
        new Focus(
            Focus.Side.valueOf(side.toUpperCase(Locale.ROOT)),
            Focus.Region.valueOf(region.toUpperCase(Locale.ROOT)),
            frequencyHz);
    return "; " + focus.phrase();
  }

  /** Such as {@code beds A1, A2 and 5 more}. */
  public static String beds(List<String> names) {
    String more =
        names.size() > MOST_NAMED_BEDS ? " and " + (names.size() - MOST_NAMED_BEDS) + " more" : "";
    return (names.size() == 1 ? "bed " : "beds ")
        + names.stream().limit(MOST_NAMED_BEDS).collect(Collectors.joining(", "))
        + more;
  }

  private static String pattern(News.OfPattern found) {
    String name =
        PatternKind.withId(found.pattern())
            .map(kind -> kind.words(found.side()))
            .orElse(found.pattern());
    return "%s at %s Hz %s"
        .formatted(
            name,
            Numbers.fixed(found.frequencyHz(), 1),
            found instanceof News.PatternEnded
                ? "ended" + lasting(found.durationS())
                : "began (silent)");
  }

  private static String state(News.StateChanged changed) {
    return switch (changed.state()) {
      case BLIND -> "BLIND: seizures are not being detected";
      case STANDBY -> "on STANDBY: seizures are not being detected";
      default -> changed.state().id() + listed("; not used: ", changed.unusableChannels());
    };
  }

  private static String lasting(double seconds) {
    return Double.isNaN(seconds) ? "" : " (" + Numbers.fixed(seconds, 0) + " s)";
  }

  private static String listed(String lead, List<String> items) {
    return items.isEmpty() ? "" : lead + String.join(", ", items);
  }
}
