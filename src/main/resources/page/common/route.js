// What the address says to show: "#" is the ward, "#BED" a bed, "#BED/trends" and "#BED/eeg" its past,
// and "#alarm=ID" an alarm.
/** @import {Route, Screen} from "./types.js" */

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // A name with a per cent sign, typed by hand.
  }
}

/**
 * @param {string} hash
 * @returns {Route}
 */
export function parseRoute(hash) {
  const path = hash.replace(/^#/, "");
  if (path.startsWith("alarm=")) {
    return { bed: null, screen: "live", alarmId: decoded(path.slice("alarm=".length)) };
  }
  const [, bed, screen = "live"] = /^(.*?)(?:\/(trends|eeg))?$/s.exec(path) ?? [];
  return { bed: decoded(bed) || null, screen: /** @type {Screen} */ (screen), alarmId: null };
}

/**
 * @param {string} bed
 * @param {Screen} [screen]
 */
export const addressOf = (bed, screen = "live") =>
  `#${encodeURIComponent(bed)}${screen === "live" ? "" : `/${screen}`}`;
