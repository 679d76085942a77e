// What the list of a bed's alarms says, and in which order.
/** @import {Alarm, Mark, Stay} from "../common/types.js" */
import { clockIn, clockOf, secondsOf } from "../common/clock.js";
import { alarmTitle, doneBy, joined, length, likelyType, place, verdictWords } from "../common/words.js";
import { lengthOf, markTitle } from "../reader/marks.js";

/** A technical alarm has no length in signal time, only its times by the clock. @param {Alarm} alarm */
const faultSeconds = ({ kind, raised_at: raised, ended_at: ended }) =>
  kind === "technical" && ended ? secondsOf(ended) - secondsOf(raised) : null;

/**
 * A seizure that a person marked raised no alarm, but belongs among them.
 * @param {Mark} mark
 * @param {Stay} stay
 */
const missedRow = (mark, stay) => ({
  id: mark.id,
  kind: mark.kind,
  ringing: false,
  open: false,
  message: null,
  seconds: mark.onset,
  verdict: mark.verdict,
  title: markTitle(mark),
  lines: [
    joined(clockOf(stay).moment(mark.onset, stay.span?.to_s ?? mark.onset), lengthOf(mark)),
    joined(mark.by && doneBy("marked", mark.by), mark.note),
  ].filter(Boolean),
});

/**
 * What rings or goes on comes first, then the newest. A seizure has the times that a person corrected it to.
 * @param {Alarm[]} alarms
 * @param {?Stay} stay
 * @param {string | undefined} zone
 * @param {number} now
 */
export function alarmRows(alarms, stay, zone, now) {
  const marks = new Map(stay?.marks.map((mark) => [mark.id, mark]));
  const missed =
    stay?.marks.filter(({ kind }) => kind === "missed").map((mark) => missedRow(mark, stay)) ?? [];
  const rows = alarms
    .filter(({ kind }) => kind === "seizure" || kind === "technical")
    .map((alarm) => {
      const mark = marks.get(alarm.alarm_id);
      const seconds = mark?.onset ?? secondsOf(alarm.onset_at ?? alarm.raised_at);
      const when =
        mark && stay?.span
          ? clockOf(stay).moment(seconds, stay.span.to_s)
          : clockIn(zone).moment(seconds, now);
      const verdict = mark?.verdict ?? alarm.verdict;
      const corrected = mark?.verdict && mark.end !== null;
      const lines = [
        joined(
          when,
          corrected
            ? lengthOf(mark)
            : length({ ...alarm, duration_s: alarm.duration_s ?? faultSeconds(alarm) }),
          place(alarm),
          likelyType(alarm),
        ),
        joined(alarm.active && alarm.message),
        joined(
          alarm.acknowledged_by && doneBy("acknowledged", alarm.acknowledged_by),
          verdict && mark?.by && doneBy("reviewed", mark.by),
          mark?.note ?? alarm.note,
        ),
      ];
      return {
        id: alarm.alarm_id,
        kind: alarm.kind,
        ringing: alarm.ringing,
        open: alarm.ringing || alarm.active,
        message: alarm.message,
        seconds,
        verdict,
        title: joined(alarmTitle(alarm), verdictWords(verdict)),
        lines: lines.filter(Boolean),
      };
    });
  return [...rows, ...missed].sort(
    (one, other) => Number(other.open) - Number(one.open) || other.seconds - one.seconds,
  );
}
