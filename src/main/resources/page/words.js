// Numbers, times and alarms as a person reads them.
/** @import {Alarm, BedSummary} from "./types.js" */

/** @param {number} value */
const two = (value) => String(value).padStart(2, "0");

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const minutes = Math.floor(whole / 60);
  const lead = minutes < 60 ? `${minutes}` : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`;
  return `${lead}:${two(whole % 60)}`;
}

/** @param {Date} date */
export function timeOfDay(date) {
  const time = [date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(":");
  const today = date.toDateString() === new Date().toDateString();
  return today ? time : `${date.getFullYear()}-${two(date.getMonth() + 1)}-${two(date.getDate())} ${time}`;
}

/**
 * @param {?number} value
 * @param {number} decimals
 */
export const fixed = (value, decimals) => (value === null ? "–" : value.toFixed(decimals).replace("-", "−"));

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** @param {(string | false | null | undefined)[]} parts */
export const joined = (...parts) => parts.filter(Boolean).join(" · ");

/** @type {Record<string, string>} */
const CAUSES = {
  no_signal: "No signal",
  bad_signal: "Bad signal",
  overrun: "Samples lost",
  delivery: "Webhook failing",
  storage: "Storage failing",
  internal: "Internal fault",
};

/** @param {Alarm} alarm */
export function alarmTitle(alarm) {
  if (alarm.kind === "technical") {
    return CAUSES[alarm.cause ?? ""] ?? "Technical alarm";
  }
  if (alarm.kind === "missed") {
    return "Missed seizure";
  }
  return alarm.prolonged ? "Prolonged seizure" : "Seizure";
}

/** @type {Record<string, string>} */
const SEIZURE_TYPES = { gnsz: "generalised", fnsz: "focal", tcsz: "tonic-clonic" };

/** @param {Alarm} alarm */
export const likelyType = ({ seizure_type: type }) => type && `likely type: ${SEIZURE_TYPES[type] ?? type}`;

/** Worst first. @type {Record<string, string>} */
export const CONCERNS = {
  seizure: "Seizure",
  seizure_acknowledged: "Seizure, seen",
  blind: "Blind",
  technical: "Technical",
  standby: "Standby",
  degraded: "Degraded",
  starting: "Starting",
  none: "Monitoring",
};

/**
 * What the bed's state means for the patient; empty while all is well.
 * @param {BedSummary} bed
 */
export function stateDetail(bed) {
  switch (bed.state) {
    case "blind":
      return joined("Seizures are not being detected", bed.explanation);
    case "standby":
      return "Seizures are not being detected";
    case "starting":
      return "Not detecting yet";
    case "degraded":
      return `Unusable: ${bed.unusable_channels.join(", ")}`;
    default:
      return "";
  }
}
