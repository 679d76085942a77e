package org.ictus.internal.alarm;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each event does to the alarm that it is about. */
final class AlarmDraft {
  private String kind = "";
  private @Nullable String cause;
  private boolean blind;
  private @Nullable String message;
  private String raisedAt = "";
  private @Nullable String onsetAt;
  private @Nullable Double onsetS;
  private @Nullable Double raisedS;
  private @Nullable Double score;
  private List<String> channels = List.of();
  private @Nullable String side;
  private @Nullable String region;
  private @Nullable Double frequencyHz;
  private @Nullable String seizureType;
  private @Nullable String endedAt;
  private @Nullable Double durationS;
  private boolean interrupted;
  private boolean prolonged;
  private @Nullable String acknowledgedAt;
  private @Nullable String acknowledgedBy;
  private @Nullable String verdict;
  private @Nullable String reviewedBy;
  private @Nullable String note;

  private AlarmDraft() {}

  private AlarmDraft(Alarm alarm) {
    kind = alarm.kind();
    cause = alarm.cause();
    blind = alarm.blind();
    message = alarm.message();
    raisedAt = alarm.raisedAt();
    onsetAt = alarm.onsetAt();
    onsetS = alarm.onsetS();
    raisedS = alarm.raisedS();
    score = alarm.score();
    channels = alarm.channels();
    side = alarm.side();
    region = alarm.region();
    frequencyHz = alarm.frequencyHz();
    seizureType = alarm.seizureType();
    endedAt = alarm.endedAt();
    durationS = alarm.durationS();
    interrupted = alarm.interrupted();
    prolonged = alarm.prolonged();
    acknowledgedAt = alarm.acknowledgedAt();
    acknowledgedBy = alarm.acknowledgedBy();
    verdict = alarm.verdict();
    reviewedBy = alarm.reviewedBy();
    note = alarm.note();
  }

  /** The alarm after an event; empty if none was known and the event opens none. */
  static Optional<Alarm> after(Optional<Alarm> known, Event event) {
    AlarmDraft draft = known.map(AlarmDraft::new).orElseGet(AlarmDraft::new);
    draft.open(event);
    draft.follow(event);
    return draft.kind.isEmpty() ? Optional.empty() : Optional.of(draft.toAlarm(event));
  }

  private void open(Event event) {
    String at = event.timestamp().toString();
    if (event.news() instanceof News.SeizurePossible p) {
      raise(Alarm.POSSIBLE, at);
      detected(p.onsetS(), p.onsetAt(), p.raisedS(), p.score());
      located(p.channels(), p.side(), p.region(), p.frequencyHz());
    } else if (event.news() instanceof News.SeizureStarted s) {
      raise(Alarm.SEIZURE, at);
      detected(s.onsetS(), s.onsetAt(), s.raisedS(), s.score());
      located(s.channels(), s.side(), s.region(), s.frequencyHz());
      seizureType = s.seizureType();
      verdict = null; // One given while it was only possible was about less than this.
      reviewedBy = null;
    } else if (event.news() instanceof News.TechnicalStarted t) {
      raise(Alarm.TECHNICAL, at);
      cause = t.cause().id();
      blind = t.blind();
      message = t.message();
    } else if (event.news() instanceof News.Reviewed r && r.missed() != null) {
      raise(Alarm.MISSED, Objects.requireNonNullElse(r.onsetAt(), at));
      endedAt = at;
      acknowledgedAt = at;
      acknowledgedBy = event.actor().by();
    }
  }

  private void follow(Event event) {
    String at = event.timestamp().toString();
    News news = event.news();
    if (news instanceof News.SeizureEnded ended) {
      end(at, ended.durationS(), ended.interrupted());
    } else if (news instanceof News.PossibleEnded ended) {
      end(at, ended.durationS(), ended.interrupted());
    } else if (news instanceof News.TechnicalEnded ended) {
      end(at, Double.NaN, ended.interrupted() != null);
    } else if (news instanceof News.SeizureProlonged) {
      prolonged = true;
      ringAgain(); // It is worse news than what was acknowledged.
    } else if (news instanceof News.Acknowledged) {
      acknowledgedAt = at;
      acknowledgedBy = event.actor().by();
    } else if (news instanceof News.Reviewed review) {
      verdict = review.verdict();
      reviewedBy = event.actor().by();
      onsetAt = review.onsetAt() == null ? onsetAt : review.onsetAt();
      onsetS = review.onsetS() == null ? onsetS : review.onsetS();
      durationS = review.durationS() == null || endedAt == null ? durationS : review.durationS();
    }
    note = event.actor().note() == null ? note : event.actor().note();
  }

  private void raise(String kind, String at) {
    this.kind = kind;
    raisedAt = at;
    ringAgain();
  }

  private void ringAgain() {
    acknowledgedAt = null;
    acknowledgedBy = null;
  }

  private void detected(double onsetS, @Nullable String onsetAt, double raisedS, double score) {
    this.onsetS = onsetS;
    this.onsetAt = onsetAt;
    this.raisedS = raisedS;
    this.score = score;
  }

  private void located(
      List<String> channels, @Nullable String side, @Nullable String region, double frequencyHz) {
    this.channels = channels;
    this.side = side;
    this.region = region;
    this.frequencyHz = known(frequencyHz);
  }

  private void end(String at, double durationS, boolean interrupted) {
    endedAt = at;
    this.durationS = known(durationS);
    this.interrupted = interrupted;
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private Alarm toAlarm(Event event) {
    return new Alarm(
        event.alarmId(),
        event.bed(),
        event.mode().id(),
        kind,
        cause,
        blind,
        message,
        raisedAt,
        onsetAt,
        onsetS,
        raisedS,
        score,
        channels,
        side,
        region,
        frequencyHz,
        seizureType,
        endedAt,
        durationS,
        interrupted,
        prolonged,
        acknowledgedAt,
        acknowledgedBy,
        verdict,
        reviewedBy,
        note);
  }
}
