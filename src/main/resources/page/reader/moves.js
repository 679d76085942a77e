// Where each of a reader's moves leads. These functions change nothing.
/** @import {Mark, Reader, Ruler, Span, Stay, Traces} from "../common/types.js" */
import { awaitsVerdict, FILTERS, takesVerdict } from "./marks.js";

const HOUR = 3600;
const MOST_TREND_SECONDS = 24 * HOUR;
/** The share of a page that is shown before the moment that was asked for. */
const LEAD_IN = 0.3;

/**
 * The start of the page nearest to a time that does not run past the stay.
 * @param {number} from
 * @param {Span} stay
 * @param {number} seconds
 */
export const within = (from, stay, seconds) => Math.max(stay.from_s, Math.min(from, stay.to_s - seconds));

/**
 * The start of a page that shows a moment, with some EEG before it.
 * @param {number} moment
 * @param {?Span} stay
 * @param {number} seconds
 */
export const pageAround = (moment, stay, seconds) =>
  Math.max(stay?.from_s ?? -Infinity, Math.floor(moment - LEAD_IN * seconds));

/**
 * The start of the page some seconds on, or back. Time with no EEG is passed over.
 * @param {number} from
 * @param {number} by
 * @param {Span[]} eeg
 * @param {number} seconds
 */
export function turned(from, by, eeg, seconds) {
  if (eeg.length === 0) {
    return from;
  }
  const to = within(from + by, { from_s: eeg[0].from_s, to_s: eeg[eeg.length - 1].to_s }, seconds);
  const next = eeg.find((kept) => kept.to_s > to);
  const previous = eeg.findLast((kept) => kept.from_s < to + seconds);
  const landing =
    by > 0
      ? Math.max(to, next && next.from_s >= to + seconds ? next.from_s : to)
      : Math.min(to, previous && previous.to_s <= to ? previous.to_s - seconds : to);
  return Math.sign(landing - from) === Math.sign(by) ? landing : from;
}

/** The marks that the keys step through: those listed, but notes and patterns only when nothing else is. @param {string} filter */
const isStop = (filter) => (/** @type {Mark} */ mark) =>
  FILTERS[filter].holds(mark) && (["notes", "passed", "patterns"].includes(filter) || takesVerdict(mark));

/**
 * The run of pages that have been seen, once another has. A jump begins a new run.
 * @param {?Span} seen
 * @param {Span} page
 * @returns {Span}
 */
export const seenWith = (seen, page) =>
  seen && page.from_s <= seen.to_s && page.to_s >= seen.from_s
    ? { from_s: Math.min(seen.from_s, page.from_s), to_s: Math.max(seen.to_s, page.to_s) }
    : page;

/**
 * The next or the previous mark, counted from the chosen one or else from the page.
 * @param {Mark[]} marks
 * @param {Pick<Reader, "markId" | "from" | "filter">} reader
 * @param {1 | -1} direction
 */
export function neighbour(marks, { markId, from, filter }, direction) {
  const chosen = marks.findIndex((mark) => mark.id === markId);
  const isLater = (/** @type {Mark} */ mark, /** @type {number} */ i) =>
    chosen < 0 ? mark.onset >= (from ?? -Infinity) : i > chosen;
  const stops = marks.filter(
    (mark, i) => i !== chosen && isLater(mark, i) === direction > 0 && isStop(filter)(mark),
  );
  return stops.at(direction > 0 ? 0 : -1);
}

/**
 * The next listed mark that awaits a verdict, going round to the start.
 * @param {Mark[]} marks
 * @param {Pick<Reader, "markId" | "filter">} reader
 */
export function nextToReview(marks, { markId, filter }) {
  const chosen = marks.findIndex((mark) => mark.id === markId);
  return [...marks.slice(chosen + 1), ...marks.slice(0, Math.max(0, chosen))]
    .filter(isStop(filter))
    .find(awaitsVerdict);
}

/**
 * The edges of the seizure in hand: the chosen mark's, but for those that the reader has moved.
 * @param {Stay} stay
 * @param {Reader} reader
 */
export function inHand({ marks }, { markId, edges }) {
  const mark = marks.find(({ id }) => id === markId);
  const seizure = mark && takesVerdict(mark) ? mark : undefined;
  const [onset, end] = [edges.onset ?? seizure?.onset, edges.end ?? seizure?.end ?? undefined];
  const unmoved = seizure !== undefined && edges.onset === undefined && edges.end === undefined;
  const ordered = onset !== undefined && (end === undefined ? seizure !== undefined : onset < end);
  return { mark, seizure, onset, end, complete: unmoved || ordered };
}

/**
 * The time that the trends show. Its edges move in steps, so that a growing stay is not asked for at every moment.
 * @param {Span} stay
 * @param {Pick<Reader, "hours" | "trendsEnd">} reader
 * @returns {Span}
 */
export function trendSpan(stay, { hours, trendsEnd }) {
  const whole = stay.to_s - stay.from_s;
  const seconds = hours > 0 ? hours * HOUR : Math.min(MOST_TREND_SECONDS, whole);
  const step = [5, 10, 30, 60, 300].findLast((each) => each <= seconds / 100) ?? 5;
  const first = Math.floor(stay.from_s / step) * step;
  const last = Math.max(first + step, Math.ceil(stay.to_s / step) * step);
  if (hours === 0 && whole <= MOST_TREND_SECONDS) {
    return { from_s: first, to_s: last };
  }
  const from = Math.max(first, Math.min(trendsEnd ?? last, last) - seconds);
  return { from_s: from, to_s: from + seconds };
}

/**
 * What a ruler measures on its trace: the value where it begins, and the height from the lowest point to the highest.
 * @param {Traces} traces
 * @param {Ruler} ruler
 */
export function measured({ microvolts, start_s: start, rate_hz: rate }, { row, from_s: from, to_s: to }) {
  const index = (/** @type {number} */ seconds) => Math.round((seconds - start) * rate);
  const trace = microvolts[row] ?? [];
  const values = trace
    .slice(Math.max(0, index(Math.min(from, to))), Math.max(0, index(Math.max(from, to)) + 1))
    .filter((value) => value !== null);
  const range = values.reduce(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
  return {
    seconds: Math.abs(to - from),
    microvolts: trace[index(from)] ?? null,
    peakToPeak: values.length > 0 ? range[1] - range[0] : null,
  };
}
