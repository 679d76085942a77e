// Everything that there is to say about a bed, or about the ward as a whole, with its rank.
/** @import {Alarm, BedSummary} from "../common/types.js" */
import { isDetecting } from "../bed/quality.js";
import { secondsOf } from "../common/clock.js";
import { alarmTitle, doneBy, duration, joined, length, likelyType, place } from "../common/words.js";

/**
 * @typedef {object} Action
 * @property {"acknowledge" | "open" | "end-standby" | "dialog" | "reload"} does
 * @property {string} label
 * @property {string} target an alarm's id, a bed's name or a dialog's
 */

/**
 * @typedef {object} Notice
 * @property {string} key the same for as long as it is about the same thing
 * @property {Concern} concern picks the colours
 * @property {?string} bed null if it is about the whole ward
 * @property {boolean} ringing
 * @property {string} headline
 * @property {string} detail
 * @property {string} elapsed
 * @property {Action[]} actions
 * @property {string} [mode] of the alarm that it is about
 * @property {boolean} [underWay] whether a seizure is going on
 * @property {boolean} [away] whether it is listed away from its bed
 */

/** @typedef {keyof typeof CONCERNS} Concern */
/** @typedef {(seconds: number, mode?: string) => string} Moment */

/** Worst first, each with its word for the ward's counts. */
export const CONCERNS = {
  lost: "lost",
  seizure: "seizure",
  seizure_acknowledged: "seizure, seen",
  blind: "blind",
  technical: "technical",
  standby: "standby",
  degraded: "degraded",
  recovering: "recovering",
  starting: "starting",
  unknown: "unknown",
  none: "monitoring",
  empty: "empty",
  finished: "finished",
  review: "review",
};

const RANKS = Object.keys(CONCERNS);
const NOT_DETECTING = "Seizures are not being detected";

/**
 * A seizure that is going on outranks all else, and within a concern what rings comes first.
 * @param {Notice} one
 * @param {Notice} other
 */
export const worstFirst = (one, other) =>
  Number(other.underWay ?? false) - Number(one.underWay ?? false) ||
  RANKS.indexOf(one.concern) - RANKS.indexOf(other.concern) ||
  Number(other.ringing) - Number(one.ringing);

/**
 * @param {Concern} concern
 * @param {?string} bed
 * @param {string} headline
 * @param {string} detail
 * @returns {Notice}
 */
export const notice = (concern, bed, headline, detail) => ({
  key: `${concern} ${bed}`,
  concern,
  bed,
  ringing: false,
  headline,
  detail,
  elapsed: "",
  actions: [],
});

/**
 * @param {Alarm} alarm
 * @param {string} [label]
 * @returns {Action}
 */
const acknowledging = (alarm, label = "Acknowledge") => ({
  does: "acknowledge",
  label,
  target: alarm.alarm_id,
});

/**
 * How long a seizure has lasted, as far as anyone can know.
 * @param {Alarm} alarm
 * @param {boolean} unwatched
 * @param {BedSummary} [bed]
 */
function lasted(alarm, unwatched, bed) {
  if (alarm.active ? unwatched : alarm.interrupted) {
    return "?";
  }
  const seconds = alarm.active ? (bed?.signal_s ?? NaN) - (alarm.onset_s ?? NaN) : (alarm.duration_s ?? NaN);
  return Number.isNaN(seconds) ? "" : duration(seconds);
}

/**
 * All of a bed's seizure alarms are one notice, which speaks of the one that is under way if there is one.
 * @param {Alarm[]} seizures newest first
 * @param {boolean} unwatched
 * @param {Moment} moment
 * @param {BedSummary} [bed]
 * @returns {Notice}
 */
function seizureNotice(seizures, unwatched, moment, bed) {
  const shown = seizures.find((alarm) => alarm.active) ?? seizures[0];
  const waiting = seizures.filter((alarm) => alarm.ringing);
  const over = shown.interrupted ? ", interrupted" : ", ended";
  const earlierRings = !shown.ringing && waiting.length > 0;
  const detail = joined(
    shown.active && (unwatched ? "Not watched now; whether it goes on is unknown" : "Under way"),
    !shown.active && shown.interrupted && length(shown),
    place(shown),
    shown.onset_at
      ? `began at ${moment(secondsOf(shown.onset_at), shown.mode)}`
      : `raised at ${moment(secondsOf(shown.raised_at))}`,
    !shown.ringing && doneBy("acknowledged", shown.acknowledged_by),
    earlierRings && "an earlier seizure is not acknowledged",
    waiting.length > 1 && `${waiting.length} alarms to acknowledge`,
    likelyType(shown),
    !shown.side && shown.channels.length > 0 && `on ${shown.channels.join(", ")}`,
  );
  const concern = waiting.length > 0 ? "seizure" : "seizure_acknowledged";
  return {
    ...notice(concern, shown.bed, alarmTitle(shown) + (shown.active ? "" : over), detail),
    key: `seizure ${shown.bed}`,
    ringing: waiting.length > 0,
    mode: shown.mode,
    underWay: shown.active,
    elapsed: lasted(shown, unwatched, bed),
    actions: waiting
      .slice(0, 1)
      .map((next) => acknowledging(next, earlierRings ? "Acknowledge earlier" : undefined)),
  };
}

/**
 * @param {Alarm} alarm
 * @param {?string} bed
 * @param {boolean} blind
 * @returns {Notice}
 */
export function faultNotice(alarm, bed, blind) {
  /** @type {Action[]} */
  const accept =
    alarm.cause === "identity" ? [{ does: "dialog", label: "Same patient?", target: "sender" }] : [];
  const headline = joined(blind && "Blind", alarmTitle(alarm));
  const detail = joined(
    blind && NOT_DETECTING,
    alarm.message,
    !alarm.ringing && doneBy("acknowledged", alarm.acknowledged_by),
  );
  return {
    ...notice(blind ? "blind" : "technical", bed, headline, detail),
    key: alarm.alarm_id,
    mode: alarm.mode,
    ringing: alarm.ringing,
    actions: [...accept, ...(alarm.ringing ? [acknowledging(alarm)] : [])],
  };
}

/**
 * What the bed's state says by itself.
 * @param {BedSummary} bed
 * @returns {Notice}
 */
function stateNotice(bed) {
  const out = bed.excluded_channels ?? [];
  const unusable = bed.unusable_channels.filter((label) => !out.includes(label));
  const channels = joined(
    unusable.length > 0 && `Unusable: ${unusable.join(", ")}`,
    out.length > 0 && `Left out: ${out.join(", ")}`,
  );
  switch (bed.finished ? "finished" : bed.state) {
    case "finished":
      return notice("finished", bed.bed, "Finished", "The recording has been played to its end");
    case "monitoring":
      return notice("none", bed.bed, "Monitoring", joined("No alarm", channels));
    case "degraded":
      return notice("degraded", bed.bed, "Degraded", channels);
    case "starting":
      return isDetecting(bed)
        ? notice(
            "recovering",
            bed.bed,
            "Recovering",
            bed.explanation.replace(/^./, (first) => first.toUpperCase()),
          )
        : notice("starting", bed.bed, "Starting", "Not detecting yet");
    case "empty":
      return {
        ...notice("empty", bed.bed, "Empty", "Nobody is watched here until a patient is admitted"),
        actions: [{ does: "dialog", label: "Admit", target: "patient" }],
      };
    case "standby":
      return {
        ...notice("standby", bed.bed, "Standby", joined(NOT_DETECTING, "monitoring resumes by itself")),
        elapsed: duration(bed.standby_left_s ?? 0),
        actions: [{ does: "end-standby", label: "Resume now", target: bed.bed }],
      };
    default:
      // A state that this page does not know is not taken for a healthy one.
      return notice("blind", bed.bed, "Blind", joined(NOT_DETECTING, bed.explanation));
  }
}

/** An unanswered alarm for blindness may outlast its cause, in case that comes back. */
const ON_TRIAL =
  "Detection is running again. The alarm ends when the signal has held, or when it is acknowledged";

/**
 * A bed's notices, worst first.
 * @param {Alarm[]} alarms those of the bed that ring or go on
 * @param {BedSummary | undefined} bed its state, if the page has it
 * @param {Moment} moment
 */
export function bedNotices(alarms, bed, moment) {
  const newestFirst = [...alarms].sort((one, other) => secondsOf(other.raised_at) - secondsOf(one.raised_at));
  const seizures = newestFirst.filter((alarm) => alarm.kind === "seizure");
  const faults = newestFirst
    .filter((alarm) => alarm.kind === "technical")
    .map((alarm) =>
      alarm.blind && alarm.ringing && bed && isDetecting(bed)
        ? { ...faultNotice({ ...alarm, message: ON_TRIAL }, alarm.bed, false), headline: "Was blind" }
        : faultNotice(alarm, alarm.bed, alarm.blind ?? bed?.state === "blind"),
    );
  const state = bed && stateNotice(bed);
  const notices = [...faults];
  const blindIsSaid = faults.some((fault) => fault.concern === "blind");
  if (seizures.length > 0) {
    const unwatched = blindIsSaid || state?.concern === "blind" || state?.concern === "standby";
    notices.push(seizureNotice(seizures, unwatched, moment, bed));
  }
  const repeats = state?.concern === "blind" ? blindIsSaid : state?.concern === "none" && notices.length > 0;
  return [...notices, ...(state && !repeats ? [state] : [])].sort(worstFirst);
}
