// The EEG: one row a channel, with its label and a scale in microvolts.
/** @import {Span, Traces} from "./types.js" */
import { byId, colour, make, render, setText } from "./dom.js";
import { createPlot, FONT, shade, timeAxis } from "./plot.js";

/** @typedef {"good" | "unusable" | "excluded"} Quality */

const MICROVOLTS_PER_ROW = [10, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 2000, 5000];
const SCALE_BARS = [5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1];
const LONGEST_SCALE_BAR_PX = 70;
/** How far a trace may stray from its line, in rows, so that one bad channel cannot hide the rest. */
const REACH_ROWS = 1.5;
const ROWS_PER_COLOUR = 4;
const NOTES = { good: "", unusable: "UNUSABLE", excluded: "LEFT OUT" };
const COLOURS = {
  good: [colour("trace"), colour("trace-other")],
  unusable: colour("yellow"),
  excluded: colour("muted"),
  seizure: colour("red-text"),
  panel: colour("panel"),
  text: colour("text"),
};

/** @type {?ReturnType<typeof createPlot>} */
let chart = null;
/** @type {?Traces} */
let traces = null;
/** @type {Quality[]} */
let qualities = [];
/** @type {Span[]} */
let seizures = [];
/** @type {Span} */
let visible = { from_s: 0, to_s: 10 };
/** Null until a person sets it. @type {?number} */
let chosenGain = null;
/** @type {(seconds: number) => void} */
let clicked = () => {};

function gain() {
  const rows = qualities.length;
  const fitting = rows <= 8 ? 300 : 150;
  return chosenGain ?? (rows <= 2 ? 1000 : fitting);
}

/** @param {number} steps */
function stepGain(steps) {
  chosenGain = MICROVOLTS_PER_ROW[MICROVOLTS_PER_ROW.indexOf(gain()) + steps] ?? gain();
  draw();
}

byId("gain-up").addEventListener("click", () => stepGain(-1));
byId("gain-down").addEventListener("click", () => stepGain(1));

/** @param {number} row */
function stroke(row) {
  const quality = qualities[row] ?? "good";
  return quality === "good" ? COLOURS.good[Math.floor(row / ROWS_PER_COLOUR) % 2] : COLOURS[quality];
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {string} ink
 */
function note(ctx, text, x, y, ink) {
  ctx.fillStyle = COLOURS.panel;
  ctx.fillRect(x - 4, y - 8, ctx.measureText(text).width + 8, 16);
  ctx.fillStyle = ink;
  ctx.fillText(text, x, y);
}

/** The scale bar, and a word on each channel that is not watched. @param {uPlot} plot */
function annotate({ ctx, bbox }) {
  const [left, top, width, height] = [bbox.left, bbox.top, bbox.width, bbox.height].map(
    (px) => px / devicePixelRatio,
  );
  const rowPx = height / qualities.length;
  ctx.save();
  ctx.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(ctx, { font: `600 ${FONT}`, textAlign: "left", textBaseline: "middle" });
  qualities.forEach((quality, row) => {
    if (quality !== "good") {
      note(ctx, NOTES[quality], left + 8, top + (row + 0.5) * rowPx, COLOURS[quality]);
    }
  });
  const microvolts = SCALE_BARS.find((bar) => (bar / gain()) * rowPx <= LONGEST_SCALE_BAR_PX) ?? 1;
  const barPx = (microvolts / gain()) * rowPx;
  const [x, y] = [left + width + 12, top + height - barPx - 8];
  ctx.fillStyle = COLOURS.text;
  ctx.fillRect(x + 8, y, 2, barPx);
  ctx.fillRect(x + 4, y, 10, 1);
  ctx.fillRect(x + 4, y + barPx - 1, 10, 1);
  ctx.textAlign = "center";
  ctx.fillText(String(microvolts), x + 9, y - 24);
  ctx.fillText("µV", x + 9, y - 10);
  ctx.restore();
}

/** @param {number} rows */
function create(rows) {
  const series = Array.from({ length: rows }, (_, row) => ({
    stroke: () => stroke(row),
    width: rows > 8 ? 1 : 1.4,
    pxAlign: false,
    points: { show: false },
  }));
  return createPlot(
    byId("traces"),
    {
      padding: [10, 44, 0, 0],
      scales: {
        x: { time: false, range: () => [visible.from_s, visible.to_s] },
        y: { range: [-rows, 0] },
      },
      axes: [timeAxis(), { show: false }],
      series: [{}, ...series],
      hooks: {
        drawAxes: [(plot) => seizures.forEach((span) => shade(plot, span, COLOURS.seizure, 0.1))],
        draw: [annotate],
      },
    },
    (seconds) => clicked(seconds),
  );
}

function draw() {
  setText(byId("gain"), `${gain()} µV/row`);
  if (!traces || chart?.plot.series.length !== traces.labels.length + 1) {
    chart?.destroy();
    chart = traces && create(traces.labels.length);
  }
  if (!traces || !chart) {
    return;
  }
  const { start_s: start, rate_hz: rate, microvolts } = traces;
  const first = Math.max(0, Math.floor((visible.from_s - start) * rate));
  const perRow = gain();
  const rows = microvolts.map((values, row) =>
    values
      .slice(first)
      .map((value) =>
        value === null ? null : -row - 0.5 - Math.max(-REACH_ROWS, Math.min(REACH_ROWS, value / perRow)),
      ),
  );
  chart.plot.setData([rows[0].map((_, i) => start + (first + i) / rate), ...rows]);
}

/**
 * @param {?Traces} next
 * @param {Span} span the time to show
 * @param {Span[]} marked seizures to tint
 * @param {(label: string) => Quality} qualityOf
 */
export function showTraces(next, span, marked, qualityOf) {
  const labels = next?.labels ?? [];
  traces = next;
  visible = span;
  seizures = marked;
  qualities = labels.map(qualityOf);
  byId("traces-frame").style.setProperty("--rows", String(labels.length));
  render(byId("labels"), { labels, qualities }, () =>
    labels.map((label, row) => {
      const item = make("li", "", label.replace(/^EEG /, "").replace(/-REF$/i, ""));
      item.title = label;
      item.dataset.quality = qualities[row];
      return item;
    }),
  );
  draw();
}

/** Moves along the traces that were last shown. @param {Span} span */
export function scrollTraces(span) {
  visible = span;
  chart?.plot.setScale("x", { min: span.from_s, max: span.to_s });
}

/** @param {(seconds: number) => void} listener */
export function onTracesClick(listener) {
  clicked = listener;
}

/** How many seconds fit on the screen. */
export const pageSeconds = () => Number(/** @type {HTMLSelectElement} */ (byId("seconds")).value);
