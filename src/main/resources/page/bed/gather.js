// Joins the monitor's answers, each of which holds only what is new, into the last of a bed's EEG and scores.
/** @import {BedFrame, Bedside, Scores, Traces} from "../common/types.js" */

const KEPT_EEG_SECONDS = 32;
export const KEPT_SCORE_SECONDS = 300;

/** @param {?Traces} [traces] */
export const endOf = (traces) => (traces ? traces.start_s + traces.microvolts[0].length / traces.rate_hz : 0);

/** The query that asks for what has not been seen yet. @param {?Bedside} seen */
export const nextQuery = (seen) =>
  `eeg_after_s=${endOf(seen?.traces)}&scores_after_s=${seen?.scores.time_s.at(-1) ?? 0}&revision=${seen?.revision ?? ""}`;

/**
 * @param {?Traces} traces
 * @param {?Traces} more
 */
function joinTraces(traces, more) {
  if (!more?.microvolts[0]?.length) {
    return traces;
  }
  const missing = Math.round((more.start_s - endOf(traces)) * more.rate_hz);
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
export function gathered(before, frame) {
  const { bed, patient, revision, held } = frame;
  const traces = joinTraces(before?.traces ?? null, frame.traces ?? null);
  const scores = before
    ? joinScores(before.scores, frame.scores, endOf(traces) - KEPT_SCORE_SECONDS)
    : frame.scores;
  return { bed, patient, revision, held, alarms: frame.alarms ?? before?.alarms ?? [], traces, scores };
}
