// Each trend: its title, how it is drawn, and what it reads at one column. What is missing is left blank.
/** @import {Column, Mark, Stay, Trends} from "../common/types.js" */
/** @import {Area, Sheet} from "../plot/plot.js" */
import { secondsOf, spanOf } from "../common/clock.js";
import { fixed, lasting } from "../common/words.js";
import { PATTERNS, patternTitle } from "../course/words.js";
import { clamp, write, xOf } from "../plot/plot.js";
import { drawSpectrogram, TOP_HZ } from "./spectrogram.js";

/**
 * @typedef {object} Scale
 * @property {(value: number) => number} share how high a value stands in its row, from 0 to 1
 * @property {number[]} ticks
 */

/** A row as it is being drawn. @typedef {{sheet: Sheet, area: Area, stay: Stay, trends: Trends, y: (value: number) => number}} Strip */

/**
 * @typedef {object} Row
 * @property {string} title
 * @property {string} [short] its title in a small chart
 * @property {string} [ink] of the title
 * @property {number} weight its share of the height
 * @property {(trends: Trends) => Scale} scale
 * @property {(strip: Strip) => void} draw
 * @property {(trends: Trends, column: number, seconds: number, stay: Stay) => string} read
 * @property {string[]} [lanes] names, from the top down, in place of a scale
 * @property {(stay: Stay, seconds: number) => Mark | undefined} [markAt] what a click on it opens
 * @property {boolean} [needsWatching] whether it means nothing while the bed is not watched
 * @property {boolean} [coloured] whether it needs the key to the colours
 */

/** @typedef {"left" | "right"} Side */

/** A fifth of an hour in seizure is status epilepticus. */
const STATUS_PERCENT = 20;
const HOUR_SECONDS = 3600;

const LANES = Object.keys(PATTERNS);
const OUTDATED = "Not shown: an earlier release measured it wrongly";

/**
 * @param {Trends} trends
 * @param {number} column
 */
const isOutdated = (trends, column) =>
  trends.voltage_uv[column] === null &&
  (trends.aeeg_left_low_uv[column] ?? trends.aeeg_right_low_uv[column]) !== null;

/**
 * @param {number} low
 * @param {number} high
 * @param {number[]} ticks
 * @returns {Scale}
 */
const linear = (low, high, ticks) => ({ share: (value) => (value - low) / (high - low), ticks });

/** Linear to 10 µV, then logarithmic to 100. @param {number} microvolts */
const aeegShare = (microvolts) => (microvolts <= 10 ? microvolts / 20 : Math.log10(microvolts) / 2);

/**
 * Visits the columns that have a value, with their left and right edges.
 * @param {Strip} strip
 * @param {Column} values
 * @param {(value: number, left: number, right: number, column: number) => void} visit
 */
function eachColumn({ area, trends }, values, visit) {
  const start = secondsOf(trends.from_at);
  const edge = (/** @type {number} */ column) => xOf(area, start + column * trends.step_s);
  values.forEach((value, column) => value !== null && visit(value, edge(column), edge(column + 1), column));
}

/**
 * Fills each column between two values.
 * @param {Strip} strip
 * @param {Column} values
 * @param {(column: number) => ?number} base
 * @param {string} ink
 */
function bars(strip, values, base, ink) {
  const { sheet, y } = strip;
  sheet.ctx.beginPath();
  eachColumn(strip, values, (value, left, right, column) => {
    const [one, other] = [y(value), y(base(column) ?? value)];
    // Zero is a thin line, so that it differs from what is missing.
    const height = Math.max(1, Math.abs(one - other));
    sheet.ctx.rect(left, Math.max(one, other) - height, right - left, height);
  });
  sheet.ctx.fillStyle = sheet.ink(ink);
  sheet.ctx.fill();
}

/**
 * @param {Strip} strip
 * @param {Column} values
 * @param {string} ink
 * @param {number[]} [dashes]
 */
function line(strip, values, ink, dashes = []) {
  const { ctx } = strip.sheet;
  ctx.beginPath();
  eachColumn(strip, values, (value, left, right, column) => {
    const y = strip.y(value);
    const [begins, ends] = [values[column - 1], values[column + 1]].map((next) => (next ?? null) === null);
    if (begins) {
      ctx.moveTo(left, y);
    }
    ctx.lineTo(ends ? right : (left + right) / 2, y);
  });
  ctx.setLineDash(dashes);
  Object.assign(ctx, { strokeStyle: strip.sheet.ink(ink), lineWidth: 1.3 });
  ctx.stroke();
}

/**
 * @param {Column} values
 * @param {(value: number, column: number) => boolean} holds
 */
const only = (values, holds) =>
  values.map((value, column) => (value !== null && holds(value, column) ? value : null));

/**
 * @param {Side} side
 * @returns {Row}
 */
export const spectrogram = (side) => ({
  title: `Spectrogram, ${side} (Hz)`,
  short: side,
  ink: side,
  weight: 3,
  coloured: true,
  scale: () => linear(0, TOP_HZ, [0, 10, TOP_HZ]),
  draw: ({ sheet, area, trends }) => drawSpectrogram(sheet, area, trends, trends.spectrogram[`${side}_db`]),
  read(trends, column) {
    const decibels = trends.spectrogram[`${side}_db`][column]?.map(
      (value, bin) => (bin * trends.spectrogram.step_hz < 1 ? null : value) ?? -Infinity,
    );
    return decibels
      ? `strongest at ${decibels.indexOf(Math.max(...decibels)) * trends.spectrogram.step_hz} Hz`
      : "–";
  },
});

/**
 * @param {Side} side
 * @returns {Row}
 */
const aeeg = (side) => ({
  title: `aEEG, ${side} (µV)`,
  ink: side,
  weight: 2.2,
  scale: () => ({ share: aeegShare, ticks: [0, 10, 100] }),
  draw: (strip) =>
    bars(
      strip,
      strip.trends[`aeeg_${side}_high_uv`],
      (column) => strip.trends[`aeeg_${side}_low_uv`][column],
      side,
    ),
  read: (trends, column) =>
    `${fixed(trends[`aeeg_${side}_low_uv`][column], 0)} to ${fixed(trends[`aeeg_${side}_high_uv`][column], 0)} µV`,
});

/** @type {Row} */
const asymmetry = {
  title: "Asymmetry (%): up is more on the right",
  weight: 2,
  scale: () => linear(-60, 60, [-50, 0, 50]),
  draw(strip) {
    const percent = strip.trends.asymmetry_percent;
    bars(
      strip,
      only(percent, (value) => value >= 0),
      () => 0,
      "right",
    );
    bars(
      strip,
      only(percent, (value) => value < 0),
      () => 0,
      "left",
    );
  },
  read: (trends, column) => `${fixed(trends.asymmetry_percent[column], 0)}%`,
};

/** @type {Row} */
const suppression = {
  title: "Suppression (%)",
  weight: 1.2,
  scale: () => linear(0, 100, [0, 100]),
  draw(strip) {
    const { sheet, area, trends } = strip;
    bars(strip, trends.suppression_percent, () => 0, "trace");
    const first = trends.score.findIndex((_, column) => isOutdated(trends, column));
    if (first >= 0) {
      const left = xOf(area, secondsOf(trends.from_at) + first * trends.step_s);
      write(sheet, OUTDATED, left + 4, area.top + area.height / 2);
    }
  },
  read: (trends, column) =>
    isOutdated(trends, column) ? OUTDATED : `${fixed(trends.suppression_percent[column], 0)}%`,
};

/**
 * @param {Stay} stay
 * @param {number} seconds
 */
const patternAt = ({ marks }, seconds) =>
  marks.find(({ pattern, onset, end }) => pattern && onset <= seconds && seconds <= (end ?? Infinity));

/** @type {Row} */
const patterns = {
  title: "Patterns: left high in its lane, right low",
  weight: 2.6,
  lanes: LANES.map((name) => name.toUpperCase()),
  scale: () => linear(0, 1, []),
  draw(strip) {
    const { sheet, area, stay, trends } = strip;
    // As elsewhere, a thin line tells nothing found from nothing known.
    bars(
      strip,
      only(trends.patterns_sought, (share) => share > 0.5).map((share) => share && 0),
      () => 0,
      "muted",
    );
    const lane = area.height / LANES.length;
    for (const { pattern, side, onset, end } of stay.marks) {
      if (pattern) {
        const [left, right] = [onset, end ?? stay.span?.to_s ?? onset].map((seconds) =>
          clamp(xOf(area, seconds), -9, sheet.width + 9),
        );
        const top = area.top + lane * (LANES.indexOf(pattern) + (side === "right" ? 0.5 : 0));
        const lateralised = side === "left" || side === "right";
        sheet.ctx.fillStyle = sheet.ink(lateralised ? side : "violet");
        sheet.ctx.fillRect(left, top, Math.max(2, right - left), lateralised ? lane / 2 : lane - 1);
      }
    }
  },
  read(trends, column, seconds, stay) {
    const mark = patternAt(stay, seconds);
    const none = trends.patterns_sought[column] ? "none" : "cannot tell";
    return mark ? patternTitle(mark) : none;
  },
  markAt: patternAt,
};

/** @type {Row} */
const alphaDelta = {
  title: "Alpha/delta: left solid, right dotted",
  weight: 2,
  scale: () => ({ share: (ratio) => (Math.log10(ratio) + 2) / 3, ticks: [0.01, 1] }),
  draw(strip) {
    line(strip, strip.trends.alpha_delta_left, "left");
    line(strip, strip.trends.alpha_delta_right, "right", [2, 2]);
  },
  read: (trends, column) =>
    `left ${fixed(trends.alpha_delta_left[column], 2)}, right ${fixed(trends.alpha_delta_right[column], 2)}`,
};

/** @type {Row} */
export const score = {
  title: "Seizure score, and its threshold (dashed)",
  short: "score",
  weight: 2.2,
  needsWatching: true,
  scale(trends) {
    const known = [0, ...trends.score, ...trends.threshold].filter((value) => value !== null);
    const [low, high] = [Math.floor(Math.min(...known) - 0.1), Math.ceil(Math.max(...known) + 0.1)];
    return linear(low, high, [low, high]);
  },
  draw(strip) {
    const { score: scores, threshold } = strip.trends;
    line(strip, scores, "good");
    bars(
      strip,
      only(scores, (value, column) => value > (threshold[column] ?? Infinity)),
      (column) => threshold[column],
      "red-text",
    );
    line(strip, threshold, "red-text", [6, 5]);
  },
  read: (trends, column) =>
    `${fixed(trends.score[column], 2)}, threshold ${fixed(trends.threshold[column], 2)}`,
};

/** @type {Row} */
const burden = {
  title: "Burden (%): the hour's own solid, highest of 60 minutes faint",
  weight: 1.4,
  needsWatching: true,
  scale({ burden: hours }) {
    const top = Math.ceil(Math.max(STATUS_PERCENT, ...hours.map(({ burden }) => 100 * burden)) / 10) * 10;
    return linear(0, top, [0, top]);
  },
  draw({ sheet, area, trends, y }) {
    for (const { share, burden, ...hour } of trends.burden) {
      const { from_s: from, to_s: to } = spanOf(hour);
      const [left, right] = [from, to].map((seconds) =>
        clamp(xOf(area, seconds), area.left, area.left + area.width),
      );
      if (share !== null) {
        // The burden trails its seizures by an hour, and alone would show them going on after a cure.
        sheet.ctx.fillStyle = sheet.ink("red-dim");
        sheet.ctx.fillRect(left + 1, y(100 * burden), right - left - 2, y(0) - y(100 * burden));
        const height = Math.max(1, y(0) - y((100 * hour.seizure_s) / HOUR_SECONDS));
        sheet.ctx.fillStyle = sheet.ink(hour.seizure_s > 0 ? "red" : "trace");
        sheet.ctx.fillRect(left + 1, y(0) - height, right - left - 2, height);
      }
      if (hour.seizure_s && right - left > 30) {
        write(sheet, fixed(100 * burden, 1), (left + right) / 2, area.top + 8, {
          align: "center",
          ink: "text",
        });
      }
    }
  },
  read(trends, _, seconds) {
    const hour = trends.burden.find((each) => spanOf(each).from_s <= seconds && seconds < spanOf(each).to_s);
    return hour ? `${lasting(hour.seizure_s)} of ${lasting(hour.watched_s)}` : "–";
  },
};

export const ROWS = [
  spectrogram("left"),
  spectrogram("right"),
  aeeg("left"),
  aeeg("right"),
  patterns,
  suppression,
  score,
  burden,
  asymmetry,
  alphaDelta,
];
