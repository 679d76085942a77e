// What the list of a bed's alarms says, and in which order.
/** @import {Alarm, Stay} from "../common/types.js" */
import { clockIn, clockOf, secondsOf } from "../common/clock.js";
import { alarmTitle, doneBy, joined, length, likelyType, place, verdictWords } from "../common/words.js";
import { lengthOf } from "../reader/marks.js";

/** A technical alarm has no length in signal time, only its times by the clock. @param {Alarm} alarm */
const faultSeconds = ({ kind, raised_at: raised, ended_at: ended }) =>
  kind === "technical" && ended ? secondsOf(ended) - secondsOf(raised) : null;

/**
 * What rings or goes on comes first, then the newest. A seizure has the times that a person corrected it to.
 * @param {Alarm[]} alarms
 * @param {?Stay} stay
 * @param {string | undefined} zone
 * @param {number} now
 */
export function alarmRows(alarms, stay, zone, now) {
  const marks = new Map(stay?.marks.map((mark) => [mark.id, mark]));
  const rows = alarms.map((alarm) => {
    const mark = marks.get(alarm.alarm_id);
    const seconds = mark?.onset ?? secondsOf(alarm.onset_at ?? alarm.raised_at);
    const when =
      mark && stay?.span ? clockOf(stay).moment(seconds, stay.span.to_s) : clockIn(zone).moment(seconds, now);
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
        alarm.kind !== "missed" && alarm.acknowledged_by && doneBy("acknowledged", alarm.acknowledged_by),
        verdict && mark?.by && doneBy("reviewed", mark.by),
        mark?.note ?? alarm.note,
      ),
    ];
    return {
      alarm,
      seconds,
      verdict,
      title: joined(alarmTitle(alarm), verdictWords(verdict)),
      lines: lines.filter(Boolean),
    };
  });
  const open = (/** @type {{alarm: Alarm}} */ { alarm }) => Number(alarm.ringing || alarm.active);
  return rows.sort((one, other) => open(other) - open(one) || other.seconds - one.seconds);
}
