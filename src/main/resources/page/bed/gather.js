// Joins the monitor's answers, each of which holds only what is new, into the last of a bed's EEG and scores.
/** @import {BedFrame, Bedside, Scores, Traces} from "../common/types.js" */
import { secondsOf } from "../common/clock.js";

const KEPT_EEG_SECONDS = 32;
export const KEPT_SCORE_SECONDS = 300;
/** @type {Scores} */
const NO_SCORES = { time_s: [], score: [], threshold: [] };

/** @param {?Traces} [traces] */
export const endOf = (traces) => (traces ? traces.start_s + traces.microvolts[0].length / traces.rate_hz : 0);

/** The monitor's traces, moved from signal time to the stay's clock. @param {Traces} traces */
export const onTheClock = (traces) => ({ ...traces, start_s: secondsOf(traces.start_at) });

/** The query that asks for what has not been seen yet. @param {?Bedside} seen */
export const nextQuery = (seen) =>
  `eeg_after_s=${seen?.after.eeg ?? 0}&scores_after_s=${seen?.after.scores ?? 0}&revision=${seen?.revision ?? ""}`;

/**
 * @param {?Traces} traces
 * @param {Traces} more
 * @param {number} missing the number of samples between the two
 */
function joinTraces(traces, more, missing) {
  if (traces?.stream !== more.stream || missing < 0 || missing > KEPT_EEG_SECONDS * more.rate_hz) {
    return more;
  }
  const rows = traces.microvolts.map((row, i) => row.concat(Array(missing).fill(null), more.microvolts[i]));
  const old = Math.max(0, rows[0].length - Math.ceil(KEPT_EEG_SECONDS * more.rate_hz));
  const microvolts = rows.map((row) => row.slice(old));
  return { ...more, microvolts, start_s: endOf(more) - microvolts[0].length / more.rate_hz };
}

/**
 * @param {Scores} scores
 * @param {Scores} more
 * @param {number} fromSeconds
 */
function joinScores(scores, more, fromSeconds) {
  const old = scores.time_s.filter((seconds) => seconds < fromSeconds).length;
  return {
    time_s: scores.time_s.slice(old).concat(more.time_s),
    score: scores.score.slice(old).concat(more.score),
    threshold: scores.threshold.slice(old).concat(more.threshold),
  };
}

/**
 * @param {?Bedside} before
 * @param {BedFrame} frame
 * @returns {Bedside}
 */
export function gathered(before, { bed, patient, revision, alarms, traces: more, scores: moreScores }) {
  const kept = before ?? { alarms: [], traces: null, scores: NO_SCORES, after: { eeg: 0, scores: 0 } };
  const fresh = more?.microvolts[0]?.length ? more : null;
  const traces = fresh
    ? joinTraces(kept.traces, onTheClock(fresh), Math.round((fresh.start_s - kept.after.eeg) * fresh.rate_hz))
    : kept.traces;
  const eeg = fresh ? endOf(fresh) : kept.after.eeg;
  const signalZero = endOf(traces) - eeg;
  const placed = { ...moreScores, time_s: moreScores.time_s.map((seconds) => seconds + signalZero) };
  return {
    bed,
    patient,
    revision,
    alarms: alarms ?? kept.alarms,
    traces,
    scores: traces ? joinScores(kept.scores, placed, endOf(traces) - KEPT_SCORE_SECONDS) : NO_SCORES,
    after: { eeg, scores: (traces && moreScores.time_s.at(-1)) ?? kept.after.scores },
  };
}
