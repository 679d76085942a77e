// The last of the EEG and scores, scrolling.
/** @import {BedFrame, Scores, Span, Traces} from "./types.js" */
import { showScores } from "./scores.js";
import { pageSeconds, scrollTraces, showTraces } from "./traces.js";

const KEPT_EEG_SECONDS = 32;
const SHORTEST_TREND_SECONDS = 60;
const TREND_SECONDS = 300;
/** The traces run this far behind the newest sample, so that they glide between two answers. */
const LAG_MS = 450;
const FRAME_MS = 32;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/** @type {?Traces} */
let traces = null;
/** @type {Scores} */
let scores = { time_s: [], score: [], threshold: [] };
let edgeSeconds = 0;
let secondsPerMs = 0;
let movedAt = 0;
let scrolling = false;

/** @param {?Traces} some */
const endOf = (some) => (some ? some.start_s + some.microvolts[0].length / some.rate_hz : 0);
const visible = () => ({ from_s: edgeSeconds - pageSeconds(), to_s: edgeSeconds });

export function forget() {
  traces = null;
  scores = { time_s: [], score: [], threshold: [] };
  edgeSeconds = 0;
  scrolling = false;
}

/** The query that asks for what has not been seen yet. */
export const cursor = () => `eeg_after_s=${endOf(traces)}&scores_after_s=${scores.time_s.at(-1) ?? 0}`;

/** @param {Traces} more */
function appendTraces(more) {
  const missing = traces ? Math.round((more.start_s - endOf(traces)) * more.rate_hz) : 0;
  if (traces?.stream !== more.stream || missing < 0 || missing > KEPT_EEG_SECONDS * more.rate_hz) {
    traces = more;
    return;
  }
  const rows = traces.microvolts.map((row, i) => row.concat(Array(missing).fill(null), more.microvolts[i]));
  const old = Math.max(0, rows[0].length - Math.ceil(KEPT_EEG_SECONDS * more.rate_hz));
  const microvolts = rows.map((row) => row.slice(old));
  traces = { ...more, microvolts, start_s: endOf(more) - microvolts[0].length / more.rate_hz };
}

/** @param {BedFrame} frame */
export function take(frame) {
  if (frame.traces && frame.traces.microvolts[0].length > 0) {
    appendTraces(frame.traces);
  }
  const old = scores.time_s.filter((seconds) => seconds < endOf(traces) - TREND_SECONDS).length;
  scores = {
    time_s: scores.time_s.slice(old).concat(frame.scores.time_s),
    score: scores.score.slice(old).concat(frame.scores.score),
    threshold: scores.threshold.slice(old).concat(frame.scores.threshold),
  };
}

/**
 * @param {Span[]} seizures
 * @param {Parameters<typeof showTraces>[3]} qualityOf
 */
export function show(seizures, qualityOf) {
  const end = endOf(traces);
  if (stillness.matches || Math.abs(end - edgeSeconds) > pageSeconds()) {
    edgeSeconds = end;
  }
  secondsPerMs = (end - edgeSeconds) / LAG_MS;
  scrolling = true;
  showTraces(traces, visible(), seizures, qualityOf);
  const from = Math.max(scores.time_s[0] ?? end, end - TREND_SECONDS);
  showScores(scores, { from_s: from, to_s: Math.max(end, from + SHORTEST_TREND_SECONDS) }, seizures, null);
}

/** Leaves the plots to the review. */
export function pause() {
  scrolling = false;
}

/** @param {number} now */
function glide(now) {
  requestAnimationFrame(glide);
  if (now - movedAt < FRAME_MS) {
    return;
  }
  const next = Math.min(endOf(traces), edgeSeconds + secondsPerMs * (now - movedAt));
  movedAt = now;
  if (scrolling && next > edgeSeconds) {
    edgeSeconds = next;
    scrollTraces(visible());
  }
}

requestAnimationFrame(glide);
