// The page's one state. Everything on the screen is drawn from it, and only `update` changes it.
/** @import {State} from "./types.js" */
import { parseRoute } from "./route.js";

const TOAST_MS = 6000;

/** @type {Readonly<State>} */
export let state = {
  route: parseRoute(location.hash),
  nowMs: performance.now(),
  link: { answeredAtMs: performance.now(), signedOut: false, broken: false },
  overview: null,
  beds: [],
  bedside: null,
  soundAllowed: false,
  pause: null,
  dialog: null,
  toast: null,
  looking: null,
};

let changed = () => {};

/** @param {Partial<State>} changes */
export function update(changes) {
  state = { ...state, ...changes };
  changed();
}

/** @param {() => void} listener */
export function onChange(listener) {
  changed = listener;
}

/** @param {string} text */
export const toast = (text) => update({ toast: { text, untilMs: performance.now() + TOAST_MS } });
