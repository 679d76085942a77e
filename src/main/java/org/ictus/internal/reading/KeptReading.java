package org.ictus.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.Ledger;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.store.KeptStay;

/**
 * A stay in a state folder, live or past, as people read and mark it. What they say, the alarm that
 * it answers and its record in the audit trail are stored together or not at all.
 *
 * @param keepEeg puts on the disk the EEG that a person has just marked
 */
public record KeptReading(KeptStay of, Ledger ledger, WallClock clock, Consumer<Period> keepEeg)
    implements Reading {
  /**
   * A stay that was never ended is taken to be over once its monitor has been off for this long.
   */
  private static final double ABANDONED_SECONDS = 86_400;

  @Override
  public Stay stay() {
    return of.stay();
  }

  @Override
  public Optional<Period> span() {
    boolean abandoned =
        ledger instanceof Ledger.OfFolder
            && admission().ended() == null
            && now() < Period.seconds(clock.now()) - ABANDONED_SECONDS;
    return abandoned ? kept().period() : stay().span(clock.now());
  }

  @Override
  public Mark save(Mark mark, Actor actor) {
    Mark saved;
    synchronized (stay()) {
      boolean isNew = mark(mark.id()).isEmpty();
      saved = stay().said(mark);
      var ids = new ArrayList<>(List.of(mark.id()));
      if (saved.kind() == Mark.Kind.SEIZURE) {
        ids.addAll(stay().overruleLabels());
      }
      var news = new ArrayList<>(List.of(told(saved, isNew)));
      // Whoever has judged an alarm has seen it.
      ledger.alarm(mark.id()).filter(Alarm::ringing).ifPresent(alarm -> news.add(alarm.seen()));
      commit(ids, news, actor);
    }
    keepEeg.accept(saved.clip(now()));
    return saved;
  }

  private News told(Mark mark, boolean isNew) {
    if (mark.kind() == Mark.Kind.PASSED) {
      return new News.Action("passed " + which(mark));
    }
    String verdict = mark.verdict();
    if (mark.kind() == Mark.Kind.PATTERN) {
      PatternKind named = mark.pattern();
      return new News.Action(
          "judged "
              + which(mark)
              + " to be "
              + (named == null ? "false" : named.words(mark.side())));
    }
    return verdict == null
        ? new News.Action("wrote " + which(mark))
        : new News.Reviewed(
            mark.id(),
            verdict,
            isNew ? Boolean.TRUE : null,
            Numbers.millis(mark.onset() - mark.zero()),
            Numbers.millis(mark.seconds(now())),
            Period.instant(mark.onset()).toString());
  }

  private static String which(Mark mark) {
    String onset = LocalTimes.inFull(Period.instant(mark.onset()));
    return mark.kind() == Mark.Kind.PASSED
        ? Numbers.fixed(mark.seconds(mark.onset()), 0) + " s of background from " + onset
        : "a " + (mark.detail().treatment() ? "treatment" : mark.kind().id()) + " at " + onset;
  }

  @Override
  public void remove(Mark mark, Actor actor) {
    synchronized (stay()) {
      stay().remove(mark.id());
      commit(
          List.of(mark.id()),
          List.of(
              mark.kind() == Mark.Kind.MISSED
                  ? new News.Removed(mark.id())
                  : new News.Action("removed " + which(mark))),
          actor);
    }
    keepEeg.accept(new Period(0, 0));
  }

  private void commit(List<String> markIds, List<News> news, Actor actor) {
    ledger.commit(
        of.change(markIds),
        news.stream().map(each -> Event.of(admission(), clock.now(), actor, each)).toList());
  }

  @Override
  public void requireStored() {
    ledger.requireStored();
  }
}
