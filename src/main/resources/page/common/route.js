// What the address says to show: "#" is the ward, "#BED" a bed, "#BED/trends" and "#BED/eeg" its past,
// and "#alarm=ID" an alarm.
/** @import {Route, Screen, State} from "./types.js" */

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

/**
 * The bed that the address names, or the only one; undefined for the ward. Past stays go by their ids, since several
 * may have been in one bed.
 * @param {Pick<State, "beds" | "route" | "overview">} state
 */
export const chosenBed = ({ beds, route, overview }) =>
  beds.length === 1 ? beds[0] : beds.find((bed) => (overview?.review ? bed.id : bed.bed) === route.bed);

/** A review has nothing live, and opens on the EEG. @param {Pick<State, "route" | "overview">} state */
export const screenOf = ({ route, overview }) =>
  overview?.review && route.screen === "live" ? "eeg" : route.screen;

/**
 * The address of another screen of the bed that is shown.
 * @param {Pick<State, "beds" | "route" | "overview">} state
 * @param {Screen} screen
 */
export function addressHere(state, screen) {
  const bed = chosenBed(state);
  return addressOf((state.overview?.review ? bed?.id : bed?.bed) ?? "", screen);
}
