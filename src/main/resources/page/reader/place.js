// A reader's place as the query of an address, so that it can be reloaded or sent. These functions change nothing.
/** @import {Reader, Screen, View} from "../common/types.js" */
import { isoOf, secondsOf } from "../common/clock.js";
import { CHOICES, TREND_HOURS } from "./choices.js";

/** @type {[string, keyof View][]} */
const VIEW_NAMES = [
  ["montage", "montage"],
  ["gain", "gain"],
  ["lf", "highPassHz"],
  ["hf", "lowPassHz"],
  ["notch", "notchHz"],
  ["seconds", "seconds"],
];

/**
 * @param {Screen} screen
 * @param {Pick<Reader, "from" | "markId" | "hours" | "trendsEnd">} reader
 * @param {View} view
 */
export function queryOf(screen, { from, markId, hours, trendsEnd }, view) {
  const time = (/** @type {?number} */ seconds) => (seconds === null ? null : isoOf(seconds));
  const fields =
    screen === "trends"
      ? [
          ["hours", hours || null],
          ["to", time(trendsEnd)],
        ]
      : [["at", time(from)], ...VIEW_NAMES.map(([name, key]) => [name, view[key]]), ["mark", markId]];
  return fields
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${name}=${encodeURIComponent(`${value}`).replaceAll("%3A", ":")}`)
    .join("&");
}

/**
 * What a query changes. A value that the controls do not offer is passed over.
 * @param {Screen} screen
 * @param {string} query
 * @returns {{reader: Partial<Reader>, view: Partial<View>}}
 */
export function placeOf(screen, query) {
  const fields = new URLSearchParams(query.replaceAll("+", "%2B")); // A plus begins a time's offset.
  /** @type {<T>(name: string, choices: T[]) => T | undefined} */
  const chosen = (name, choices) => choices.find((choice) => `${choice}` === fields.get(name));
  const time = (/** @type {string} */ name) => {
    const text = fields.get(name) ?? "";
    return /^\d{4}-/.test(text) && Number.isFinite(secondsOf(text)) ? secondsOf(text) : null;
  };
  if (screen === "trends") {
    return { reader: { hours: chosen("hours", TREND_HOURS) ?? 0, trendsEnd: time("to") }, view: {} };
  }
  const view = VIEW_NAMES.map(([name, key]) => [key, chosen(name, /** @type {unknown[]} */ (CHOICES[key]))]);
  return {
    reader: { from: time("at"), markId: fields.get("mark") },
    view: Object.fromEntries(view.filter(([, value]) => value !== undefined)),
  };
}
