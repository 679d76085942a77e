// Times as people read them. Every time here is in seconds since 1970.
/** @import {Period, Span, Stay} from "./types.js" */
import { duration, two } from "./words.js";

/**
 * @typedef {object} Clock
 * @property {(seconds: number) => string} time such as "03:14:09"
 * @property {(seconds: number) => string} precisely such as "03:14:09.25"
 * @property {(seconds: number) => string} day such as "Sun 27 Dec"; empty if there is no date
 * @property {(seconds: number, nowSeconds: number) => string} moment the time, and its day if that is not now's
 * @property {(from: number, to: number, most: number) => Tick[]} ticks round times for an axis
 */
/** @typedef {{seconds: number, label: string}} Tick */

const HOUR = 3600;
const DAY = 24 * HOUR;
const STEPS = [
  1,
  2,
  5,
  10,
  15,
  30,
  60,
  120,
  300,
  600,
  900,
  1800,
  HOUR,
  2 * HOUR,
  3 * HOUR,
  6 * HOUR,
  12 * HOUR,
];
/** Every zone is a whole number of these from UTC, and changes only between two of them. */
const ZONE_STEP = 900;

/** @param {string} iso */
export const secondsOf = (iso) => Date.parse(iso) / 1000;

/**
 * @param {Period} period
 * @returns {Span}
 */
export const spanOf = (period) => ({ from_s: secondsOf(period.from_at), to_s: secondsOf(period.to_at) });

/** @param {number} seconds */
export const isoOf = (seconds) => new Date(Math.round(seconds * 1000)).toISOString();

/**
 * @param {number} seconds
 * @param {number} most
 */
const stepFor = (seconds, most) => STEPS.find((step) => seconds / step <= most) ?? DAY;

/**
 * @param {number} from
 * @param {number} to
 * @param {number} step
 */
function multiples(from, to, step) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** @param {number} seconds */
const hundredths = (seconds) => `.${two(Math.floor((seconds - Math.floor(seconds)) * 100))}`;

/**
 * For a recording that does not say when it began: the time since its start.
 * @param {number} startSeconds
 * @returns {Clock}
 */
export function stopwatch(startSeconds) {
  const time = (/** @type {number} */ seconds) => duration(seconds - startSeconds);
  return {
    time,
    precisely: (seconds) => time(seconds) + hundredths(seconds - startSeconds),
    day: () => "",
    moment: time,
    ticks: (from, to, most) =>
      multiples(Math.max(0, from - startSeconds), to - startSeconds, stepFor(to - from, most)).map(
        (since) => ({
          seconds: startSeconds + since,
          label: duration(since),
        }),
      ),
  };
}

/** @type {Map<string | undefined, Clock>} */
const clocks = new Map();

/**
 * The time of day.
 * @param {string} [zone] the monitor's; the browser's own if it is not given
 */
export function clockIn(zone) {
  const clock = clocks.get(zone) ?? wallClock(zone);
  clocks.set(zone, clock);
  return clock;
}

/**
 * How far a zone is ahead of UTC, in seconds.
 * @param {string} [zone]
 * @returns {(seconds: number) => number}
 */
function offsets(zone) {
  const parse = (/** @type {string} */ name) => {
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(name) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * 60);
  };
  // Java also has zones such as "Z" and "GMT+02:00", which browsers refuse.
  if (zone !== undefined && /^(Z|(GMT|UTC?)?[+-]\d\d:\d\d)$/.test(zone)) {
    return () => parse(zone);
  }
  const format = new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" });
  /** Asking is slow, and an axis asks many times for each frame. @type {Map<number, number>} */
  const known = new Map();
  return (seconds) => {
    const step = Math.floor(seconds / ZONE_STEP);
    const offset = known.get(step) ?? parse(format.format(seconds * 1000));
    known.set(step, offset);
    return offset;
  };
}

/**
 * @param {string} [zone]
 * @returns {Clock}
 */
function wallClock(zone) {
  const offset = offsets(zone);
  const local = (/** @type {number} */ seconds) => Math.floor(seconds) + offset(seconds);
  const digits = (/** @type {number} */ seconds) => isoOf(local(seconds)).slice(11, 19);

  /** When summer time ends an hour comes twice, and only the offset tells the two apart. @param {number} seconds */
  function which(seconds) {
    const setBack = offset(seconds - DAY / 2) - offset(seconds + DAY / 2);
    if (setBack <= 0 || offset(seconds - setBack) === offset(seconds + setBack)) {
      return "";
    }
    const minutes = Math.abs(offset(seconds)) / 60;
    const part = minutes % 60 === 0 ? "" : `:${two(minutes % 60)}`;
    return ` UTC${offset(seconds) < 0 ? "−" : "+"}${Math.floor(minutes / 60)}${part}`;
  }

  const time = (/** @type {number} */ seconds) => digits(seconds) + which(seconds);
  const day = (/** @type {number} */ seconds) =>
    new Date(local(seconds) * 1000).toUTCString().replace(/^(\w+), 0?(\d+ \w+).*/, "$1 $2");
  return {
    time,
    precisely: (seconds) => digits(seconds) + hundredths(seconds) + which(seconds),
    day,
    moment: (seconds, now) =>
      Math.floor(local(seconds) / DAY) === Math.floor(local(now) / DAY)
        ? time(seconds)
        : `${day(seconds)} ${time(seconds)}`,
    ticks(from, to, most) {
      const step = stepFor(to - from, most);
      return multiples(from, to, Math.min(step, ZONE_STEP))
        .filter((seconds) => step <= ZONE_STEP || local(seconds) % step === 0)
        .map((seconds) => {
          const label = step < 60 ? digits(seconds) : digits(seconds).slice(0, 5) + which(seconds);
          return { seconds, label: local(seconds) % DAY === 0 ? day(seconds) : label };
        });
    },
  };
}

/** @param {Stay} stay */
export const clockOf = ({ clockKnown, zone, span }) =>
  clockKnown ? clockIn(zone) : stopwatch(span?.from_s ?? 0);

/**
 * A span with its day, such as "Sat 10 Jan 22:00:00 to Sun 11 Jan 06:00:00".
 * @param {Clock} clock
 * @param {Span} span
 */
export const spanWords = (clock, { from_s: from, to_s: to }) =>
  `${clock.day(from)} ${clock.time(from)} to ${clock.moment(to, from)}`.trim();
