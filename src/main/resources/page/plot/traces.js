// The EEG: a row for each trace, negative up, with a gap between chains and a scale in microvolts.
/** @import {ComponentChildren} from "preact" */
/** @import {Quality} from "../bed/quality.js" */
/** @import {Clock} from "../common/clock.js" */
/** @import {Span, Traces} from "../common/types.js" */
/** @import {Area, Sheet, Tint} from "./plot.js" */
import { html } from "../common/html.js";
import { CHOICES } from "../reader/choices.js";
import { AXIS_PX, clamp, drawTimeAxis, drawTint, inside, write, xOf } from "./plot.js";

/**
 * One page of EEG.
 * @typedef {object} Page
 * @property {?Traces} traces
 * @property {Span} span on the same time line as the traces' `start_s`
 * @property {number} gain in microvolts a millimetre
 * @property {Quality[]} qualities
 * @property {Tint[]} tints
 * @property {number[]} discharges when those that were counted peaked
 * @property {Clock} clock
 */

const PX_PER_MM = 96 / 25.4;
const SCALE_BARS = [5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5];
const LONGEST_SCALE_BAR_PX = 60;
/** How far a trace may stray from its line, in rows, so that one bad channel cannot hide the rest. */
const REACH_ROWS = 3;
const CHAIN_GAP_ROWS = 0.5;
const ECG_SHRINKING = 10;
/** The same as the margins of #labels. */
const TOP_PX = 20;
const RIGHT_PX = 40;
const PRINTED_LABELS_PX = 76;
const WORDS = { unusable: "UNUSABLE", excluded: "LEFT OUT" };
const INKS = { unusable: "yellow", excluded: "muted" };

/**
 * @param {{width: number, height: number}} size
 * @param {Span} span
 * @param {number} [left]
 * @returns {Area}
 */
export const tracesArea = ({ width, height }, span, left = 0) => ({
  ...span,
  left,
  top: TOP_PX,
  width: width - left - RIGHT_PX,
  height: height - TOP_PX - AXIS_PX,
});

/** Where each trace's zero lies, as a share of the height. @param {Traces} traces */
export function rowLines({ labels, chains = [] }) {
  let rows = 0;
  const lines = labels.map(
    (_, row) => (rows += row > 0 && chains[row] !== chains[row - 1] ? 1 + CHAIN_GAP_ROWS : 1),
  );
  return lines.map((line) => (line - 0.2) / (rows + 0.6));
}

/** @param {string} label */
export const shortLabel = (label) => label.replace(/^EEG /, "").replace(/-REF$/i, "");

/** The ECG is about ten times the size of the EEG, and is drawn that much smaller. @param {string} label */
const shrinking = (label) => (/E[CK]G/i.test(label) ? ECG_SHRINKING : 1);

/** @param {string} label */
const rowLabel = (label) => shortLabel(label) + (shrinking(label) === 1 ? "" : ` ÷${shrinking(label)}`);

/**
 * Left is blue and right is red.
 * @param {Traces} traces
 * @param {number} row
 */
const sideInk = ({ sides = [] }, row) => (["left", "right"].includes(sides[row]) ? sides[row] : "trace");

/**
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {Traces} traces
 * @param {Page} page
 */
function drawRows(sheet, area, traces, { gain, qualities }) {
  const { ctx, ink } = sheet;
  const { start_s: start, rate_hz: rate } = traces;
  const first = Math.max(0, Math.floor((area.from_s - start) * rate));
  const last = Math.ceil((area.to_s - start) * rate);
  const reachPx = (REACH_ROWS * area.height) / traces.labels.length;
  const [x0, pxPerSample] = [xOf(area, start), area.width / (area.to_s - area.from_s) / rate];
  rowLines(traces).forEach((line, row) => {
    const quality = qualities[row] ?? "good";
    const values = traces.microvolts[row];
    const zero = area.top + line * area.height;
    const pxPerMicrovolt = PX_PER_MM / gain / shrinking(traces.labels[row]);
    ctx.beginPath();
    for (let i = first, joins = false; i <= last && i < values.length; i++) {
      const value = values[i];
      if (value !== null) {
        ctx[joins ? "lineTo" : "moveTo"](
          x0 + i * pxPerSample,
          zero + clamp(value * pxPerMicrovolt, -reachPx, reachPx),
        );
      }
      joins = value !== null;
    }
    ctx.strokeStyle = ink(quality === "good" ? sideInk(traces, row) : INKS[quality]);
    ctx.lineWidth = 1;
    ctx.stroke();
    if (quality !== "good") {
      write(sheet, WORDS[quality], area.left + 8, zero, { ink: INKS[quality], backed: true });
    }
  });
}

/**
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {number} gain
 */
function drawScaleBar(sheet, area, gain) {
  const microvolts = SCALE_BARS.find((bar) => (bar / gain) * PX_PER_MM <= LONGEST_SCALE_BAR_PX) ?? 1;
  const barPx = (microvolts / gain) * PX_PER_MM;
  const [x, y] = [area.left + area.width + RIGHT_PX / 2, area.top + area.height - barPx - 4];
  write(sheet, String(microvolts), x, y - 24, { ink: "text", align: "center" });
  write(sheet, "µV", x, y - 10, { ink: "text", align: "center" });
  sheet.ctx.fillRect(x - 1, y, 2, barPx);
  sheet.ctx.fillRect(x - 5, y, 10, 1);
  sheet.ctx.fillRect(x - 5, y + barPx - 1, 10, 1);
}

/**
 * A pointer above each counted discharge, and a faint line down to it.
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {number[]} discharges
 */
function drawDischarges({ ctx, ink }, area, discharges) {
  ctx.fillStyle = ink("violet");
  for (const x of discharges.map((seconds) => xOf(area, seconds))) {
    ctx.fill(new Path2D(`M${x - 4} ${area.top + 3}h8l-4 8z`));
    ctx.globalAlpha = 0.3;
    ctx.fillRect(x - 0.5, area.top, 1, area.height);
    ctx.globalAlpha = 1;
  }
}

/**
 * Names the tints along the top. Where two would overlap, the later goes a line lower.
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {Tint[]} tints in order of time
 */
function drawTintLabels(sheet, area, tints) {
  /** @type {number[]} */
  const lineEnds = [];
  for (const { label, from_s: from, ink } of tints) {
    if (label) {
      const width = sheet.ctx.measureText(label).width;
      const x = Math.max(area.left + 4, Math.min(xOf(area, from) + 4, sheet.width - width - 4));
      const line = [...lineEnds, -Infinity].findIndex((end) => end < x);
      lineEnds[line] = x + width + 10;
      write(sheet, label, x, TOP_PX / 2 + line * 17, { ink, backed: true });
    }
  }
}

/**
 * @param {Sheet} sheet
 * @param {Page} page
 * @param {Area} [area]
 */
export function drawPage(sheet, page, area = tracesArea(sheet, page.span)) {
  const { traces, span } = page;
  const tints = page.tints.filter((tint) => tint.to_s >= span.from_s && tint.from_s <= span.to_s);
  sheet.ctx.fillStyle = sheet.ink("grid");
  // Readers count waves between the lines of a second.
  for (const { seconds } of page.clock.ticks(span.from_s, span.to_s, area.width / 12)) {
    sheet.ctx.fillRect(Math.round(xOf(area, seconds)), area.top, 1, area.height);
  }
  drawTimeAxis(sheet, area, page.clock);
  tints.forEach((tint) => drawTint(sheet, area, tint));
  inside(sheet, area, () => drawDischarges(sheet, area, page.discharges));
  if (traces) {
    inside(sheet, { ...area, top: 0, height: sheet.height }, () => drawRows(sheet, area, traces, page));
    drawScaleBar(sheet, area, page.gain);
  }
  drawTintLabels(sheet, area, tints);
}

/**
 * A page with its labels on the same sheet, for paper.
 * @param {Sheet} sheet
 * @param {Page} page
 */
export function drawLabelledPage(sheet, page) {
  const { traces } = page;
  const area = tracesArea(sheet, page.span, PRINTED_LABELS_PX);
  drawPage(sheet, page, area);
  if (traces) {
    rowLines(traces).forEach((line, row) =>
      write(sheet, rowLabel(traces.labels[row]), area.left - 6, area.top + line * area.height, {
        align: "right",
        ink: sideInk(traces, row),
      }),
    );
  }
}

/**
 * The traces' labels, beside the plot that is its child.
 * @param {{traces: ?Traces, qualities: Quality[], children: ComponentChildren}} props
 */
export function Labelled({ traces, qualities, children }) {
  const labels =
    traces &&
    rowLines(traces).map(
      (line, row) =>
        html`<li
          title=${traces.labels[row]}
          data-quality=${qualities[row] ?? "good"}
          data-side=${traces.sides?.[row]}
          style=${{ top: `${100 * line}%` }}
        >
          ${rowLabel(traces.labels[row])}
        </li>`,
    );
  return html`<div id="traces-scroll">
    <div id="traces-frame" style=${{ "--rows": String(traces?.labels.length ?? 1) }}>
      <ol id="labels">
        ${labels}
      </ol>
      <div id="traces" class="plot">${children}</div>
    </div>
  </div>`;
}

/**
 * The gain some steps larger or smaller. More microvolts a millimetre make smaller traces.
 * @param {number} gain
 * @param {number} steps
 */
export const stepGain = (gain, steps) => CHOICES.gain[CHOICES.gain.indexOf(gain) - steps] ?? gain;

/** @param {{gain: number, onChoose: (gain: number) => void}} props */
export const GainStepper = ({ gain, onChoose }) =>
  html`<span class="stepper">
    <button id="gain-down" aria-label="Smaller traces" onClick=${() => onChoose(stepGain(gain, -1))}>
      −
    </button>
    <output id="gain">${gain} µV/mm</output>
    <button id="gain-up" aria-label="Larger traces" onClick=${() => onChoose(stepGain(gain, 1))}>+</button>
  </span>`;
