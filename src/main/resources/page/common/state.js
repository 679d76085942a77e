// The page's one state. Everything on the screen is drawn from it, and only `update` changes it.
/** @import {Reader, State} from "./types.js" */
import { parseRoute } from "./route.js";

const TOAST_MS = 6000;

/** @type {Reader} */
export const NEW_READER = {
  from: null,
  markId: null,
  edges: {},
  setting: null,
  ruler: null,
  paging: false,
  seen: null,
  saving: false,
  fromLive: false,
  filter: "all",
  hours: 0,
  trendsEnd: null,
};

/** Ten seconds are too many for a phone. */
export const USUAL_PAGE_SECONDS = innerWidth < 700 ? 5 : 10;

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
  sleep: { risk: null, slept: null },
  dialog: null,
  dialogEdited: false,
  toast: null,
  stay: null,
  reader: NEW_READER,
  view: {
    montage: "double_banana",
    highPassHz: 1,
    lowPassHz: 70,
    notchHz: 0,
    gain: 7,
    seconds: USUAL_PAGE_SECONDS,
  },
  session: null,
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
