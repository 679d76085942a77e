// What the address says to show: "#" is the ward, "#BED" a bed, "#BED/trends" and "#BED/eeg" its past,
// "#BED/fitting" its electrodes, and "#alarm=ID" an alarm. A query after the past names a place in it.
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
    return { bed: null, screen: "live", query: "", alarmId: decoded(path.slice("alarm=".length)) };
  }
  const [, bed, screen = "live", query = ""] =
    /^(.*?)(?:\/(trends|eeg|fitting)(?:\?(.*))?)?$/s.exec(path) ?? [];
  return { bed: decoded(bed) || null, screen: /** @type {Screen} */ (screen), query, alarmId: null };
}

/**
 * @param {string} bed
 * @param {Screen} [screen]
 */
export const addressOf = (bed, screen = "live") =>
  `#${encodeURIComponent(bed)}${screen === "live" ? "" : `/${screen}`}`;

/**
 * Past stays go by their ids, since several may have been in one bed.
 * @param {Pick<State, "beds" | "route" | "overview">} state
 */
const namedBed = ({ beds, route, overview }) =>
  beds.find((bed) => (overview?.review ? bed.id : bed.bed) === route.bed);

/**
 * The name in the address, if no bed has it.
 * @param {Pick<State, "beds" | "route" | "overview">} state
 */
export const unknownBed = (state) => (state.beds.length > 0 && !namedBed(state) ? state.route.bed : null);

/**
 * The bed that the address names, or the only one; undefined for the ward.
 * @param {Pick<State, "beds" | "route" | "overview">} state
 */
export const chosenBed = (state) => (state.beds.length === 1 ? state.beds[0] : namedBed(state));

/** Whether a screen shows what is kept, and so is there in a review too. @param {Screen} screen */
export const isPast = (screen) => screen === "trends" || screen === "eeg";

/** A review has nothing live, and opens on the EEG. @param {Pick<State, "route" | "overview">} state */
export const screenOf = ({ route, overview }) =>
  overview?.review && !isPast(route.screen) ? "eeg" : route.screen;

/**
 * The address of another screen of the bed that is shown.
 * @param {Pick<State, "beds" | "route" | "overview">} state
 * @param {Screen} screen
 */
export function addressHere(state, screen) {
  const bed = chosenBed(state);
  return addressOf((state.overview?.review ? bed?.id : bed?.bed) ?? "", screen);
}
