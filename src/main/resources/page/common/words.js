// Numbers and alarms as a person reads them.
/** @import {Alarm, Place} from "./types.js" */

/** @param {number} value */
export const two = (value) => String(value).padStart(2, "0");

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const minutes = Math.floor(whole / 60);
  const lead = minutes < 60 ? `${minutes}` : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`;
  return `${lead}:${two(whole % 60)}`;
}

/** A length of time that cannot be taken for a time of day, such as "1 min 5 s". @param {number} seconds */
export function lasting(seconds) {
  const whole = Math.max(0, Math.round(seconds));
  if (whole >= 3600) {
    return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
  }
  return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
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
  wrong_rate: "Wrong sample rate",
  low_coverage: "Signal keeps dropping out",
  identity: "Check who this is",
  overrun: "Samples lost",
  delivery: "Alarms not delivered",
  storage: "Storage failing",
  internal: "Internal fault",
  stopped: "Monitor stopped",
  unattended: "Nobody would hear an alarm",
};

/** @param {{kind: string, cause?: ?string, prolonged?: boolean}} alarm */
export function alarmTitle(alarm) {
  if (alarm.kind === "technical") {
    return CAUSES[alarm.cause ?? ""] ?? "Technical alarm";
  }
  if (alarm.kind === "missed") {
    return "Missed seizure";
  }
  if (alarm.kind === "possible") {
    return "Possible seizure";
  }
  return alarm.prolonged ? "Prolonged seizure" : "Seizure";
}

/** @type {Record<string, string>} */
const SEIZURE_TYPES = { gnsz: "generalised", fnsz: "focal", tcsz: "tonic-clonic" };

/** A guess never goes without its accuracy. @param {Pick<Alarm, "seizure_type" | "seizure_type_accuracy">} alarm */
export function likelyType({ seizure_type: type, seizure_type_accuracy: accuracy }) {
  const trust = typeof accuracy === "number" ? `${fixed(100 * accuracy, 0)}% accurate` : "accuracy unknown";
  return type && `guessed type: ${SEIZURE_TYPES[type] ?? type} (${trust})`;
}

/**
 * Where a seizure is and how fast, such as "left temporal, 5.5 Hz".
 * @param {Place} seizure
 */
export function place({ side, region, frequency_hz: hertz }) {
  const lobe = region === "unclear" ? null : region;
  const where = side === "unclear" ? [lobe, "side unclear"] : [[side, lobe].filter(Boolean).join(" ")];
  return [...where, hertz && `${fixed(hertz, 1)} Hz`].filter(Boolean).join(", ");
}

/**
 * How long an alarm lasted. Time that nobody watched is never counted.
 * @param {Pick<Alarm, "active" | "interrupted" | "duration_s">} alarm
 */
export function length({ active, interrupted, duration_s: seconds }) {
  if (active) {
    return "ongoing";
  }
  if (interrupted) {
    return joined("Interrupted; its end is unknown", seconds ? `at least ${lasting(seconds)}` : "");
  }
  return seconds === null ? "ended" : lasting(seconds);
}

/**
 * What was done, and by whom if that is known.
 * @param {string} done
 * @param {?string} [who]
 */
export const doneBy = (done, who) => (who ? `${done} by ${who}` : done);

/** @param {?string} verdict */
export const verdictWords = (verdict) => verdict && (verdict === "false" ? "false alarm" : "confirmed");
