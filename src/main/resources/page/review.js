// Past EEG: around an alarm, to judge it, or anywhere recent, to mark a seizure that was missed.
/** @import {Alarm, Excerpt, Span} from "./types.js" */
import { act, alarmPath, ask, report } from "./api.js";
import { button, byId, setText, toast } from "./dom.js";
import * as live from "./live.js";
import { showScores } from "./scores.js";
import { onTracesClick, pageSeconds, showTraces } from "./traces.js";
import { duration, timeOfDay } from "./words.js";

/**
 * @typedef {object} Session
 * @property {string} bedPath
 * @property {?Alarm} alarm null while looking back
 * @property {?Excerpt} excerpt
 * @property {number} fromSeconds
 * @property {{onset_s?: number, end_s?: number}} moved the edges that the person has set
 * @property {"onset_s" | "end_s"} edge the one that a click sets
 */

const LEAD_IN_SHARE = 0.3;
const REFRESH_MS = 2000;
/** A review that was walked away from must not hide the live EEG for good. */
const IDLE_MS = 180000;

/** @type {?Session} */
let session = null;
let requests = 0;
let loadedAt = 0;
let touchedAt = 0;
let growing = false;

export const isOpen = () => session !== null;
export const openedAlarmId = () => session?.alarm?.alarm_id;

/** @param {Session} of */
function edges({ moved, excerpt }) {
  return { onset: moved.onset_s ?? excerpt?.event?.from_s, end: moved.end_s ?? excerpt?.event?.to_s };
}

function drawControls() {
  byId("eeg").classList.toggle("reviewing", isOpen());
  byId("review").hidden = byId("to-live").hidden = !isOpen();
  byId("look-back").hidden = isOpen();
  if (!session) {
    setText(byId("eeg-title"), "EEG");
    return;
  }
  const { alarm, edge } = session;
  const { onset, end } = edges(session);
  setText(
    byId("eeg-title"),
    `Not live · ${alarm ? `alarm of ${timeOfDay(new Date(alarm.raised_at))}` : "looking back"}`,
  );
  setText(byId("set-onset"), `Onset ${onset === undefined ? "–" : duration(onset)}`);
  setText(byId("set-end"), `End ${end === undefined ? "–" : duration(end)}`);
  byId("set-onset").ariaPressed = String(edge === "onset_s");
  byId("set-end").ariaPressed = String(edge === "end_s");
  setText(byId("review-hint"), `Click the EEG to set the ${edge === "onset_s" ? "onset" : "end"}.`);
  setText(byId("verdict-seizure"), alarm ? "Seizure" : "Mark a missed seizure");
  button("verdict-seizure").disabled = onset === undefined || end === undefined || end <= onset;
  byId("verdict-false").hidden = !alarm;
  byId("verdict-false").ariaPressed = String(alarm?.verdict === "false");
  byId("verdict-seizure").ariaPressed = String(alarm?.verdict === "seizure");
}

function draw() {
  drawControls();
  if (!session?.excerpt) {
    return;
  }
  const { excerpt, fromSeconds } = session;
  const { onset, end } = edges(session);
  const page = { from_s: fromSeconds, to_s: fromSeconds + pageSeconds() };
  const edge = onset ?? end;
  /** @type {Span[]} */
  const marked = edge === undefined ? [] : [{ from_s: edge, to_s: end ?? edge }];
  showTraces(excerpt.traces, page, marked, () => "good");
  showScores(excerpt.scores, excerpt.kept, marked, page);
}

/** @param {number} wantedSeconds where the page should begin */
async function load(wantedSeconds) {
  const asked = session;
  if (!asked) {
    return;
  }
  const kept = asked.excerpt?.kept;
  const from = Math.max(kept?.from_s ?? 0, Math.min(wantedSeconds, (kept?.to_s ?? Infinity) - pageSeconds()));
  const request = ++requests;
  loadedAt = performance.now();
  try {
    const path = asked.alarm ? alarmPath(asked.alarm) : asked.bedPath;
    /** @type {Excerpt} */
    const excerpt = await ask(
      `${path}/eeg?from_s=${from.toFixed(3)}&to_s=${(from + pageSeconds()).toFixed(3)}`,
    );
    if (session === asked && request === requests) {
      growing = excerpt.kept.to_s !== kept?.to_s;
      Object.assign(asked, { excerpt, fromSeconds: from });
      draw();
    }
  } catch (failure) {
    report(failure);
    if (session === asked && !asked.excerpt) {
      close();
    }
  }
}

/** @param {number} seconds where the page should begin */
function turnTo(seconds) {
  touchedAt = performance.now();
  void load(seconds);
}

/** @param {number} seconds to put in the middle of the page */
export const seek = (seconds) => turnTo(seconds - pageSeconds() / 2);

/**
 * @param {string} bedPath
 * @param {?Alarm} alarm
 * @param {number} seconds the time of interest
 */
export function open(bedPath, alarm, seconds) {
  const fromSeconds = seconds - pageSeconds() * LEAD_IN_SHARE;
  session = { bedPath, alarm, excerpt: null, fromSeconds, moved: {}, edge: "onset_s" };
  live.pause();
  // Blank at once, so that no verdict is given on the EEG that was here before.
  showTraces(null, { from_s: 0, to_s: 1 }, [], () => "good");
  drawControls();
  turnTo(fromSeconds);
}

export function close() {
  session = null;
  drawControls();
}

/** Follows a clip that is still growing. Call it several times a second. */
export function keepUp() {
  const now = performance.now();
  if (session && now - touchedAt > IDLE_MS) {
    close();
  } else if (session?.excerpt && growing && now - loadedAt > REFRESH_MS) {
    void load(session.fromSeconds);
  }
}

/** @param {"seizure" | "false"} verdict */
async function judge(verdict) {
  if (!session?.excerpt) {
    return;
  }
  const { alarm, bedPath, moved } = session;
  const saved = alarm
    ? await act(`${alarmPath(alarm)}/review`, verdict === "seizure" ? { verdict, ...moved } : { verdict })
    : await act(`${bedPath}/missed-seizure`, moved);
  if (saved) {
    toast(verdict === "seizure" ? "Saved as a seizure." : "Saved as a false alarm.");
    close();
  }
}

/** @param {Session["edge"]} edge */
function choose(edge) {
  if (session) {
    session.edge = edge;
    const at = edges(session)[edge === "onset_s" ? "onset" : "end"];
    seek(at ?? session.fromSeconds + pageSeconds() / 2);
    drawControls();
  }
}

/** @param {number} pages */
const turn = (pages) => session && turnTo(session.fromSeconds + pages * pageSeconds());

onTracesClick((seconds) => {
  if (session?.excerpt) {
    const { kept } = session.excerpt;
    session.moved[session.edge] = Math.max(kept.from_s, Math.min(kept.to_s, seconds));
    session.edge = edges(session).end === undefined ? "end_s" : session.edge;
    touchedAt = performance.now();
    draw();
  }
});
byId("earlier").addEventListener("click", () => turn(-1));
byId("later").addEventListener("click", () => turn(1));
byId("seconds").addEventListener("change", () => turn(0));
byId("set-onset").addEventListener("click", () => choose("onset_s"));
byId("set-end").addEventListener("click", () => choose("end_s"));
byId("verdict-seizure").addEventListener("click", () => judge("seizure"));
byId("verdict-false").addEventListener("click", () => judge("false"));
byId("to-live").addEventListener("click", close);
addEventListener("keydown", ({ key, target }) => {
  if (target instanceof HTMLSelectElement || document.querySelector("dialog[open]")) {
    return;
  }
  if (key === "ArrowLeft" || key === "ArrowRight") {
    turn(key === "ArrowLeft" ? -1 : 1);
  } else if (key === "Escape") {
    close();
  }
});
