// The score against its threshold.
/** @import {Clock} from "../common/clock.js" */
/** @import {Scores, Span} from "../common/types.js" */
/** @import {Area, Sheet, Tint} from "./plot.js" */
import { html } from "../common/html.js";
import { fixed } from "../common/words.js";
import { AXIS_PX, drawTimeAxis, drawTint, inside, Plot, timeAt, write, xOf } from "./plot.js";

/** A longer silence than this is drawn as a break in the line. */
const LONGEST_STEP_SECONDS = 5;
const MARGINS_PX = { left: 44, right: 20, top: 8 };

/**
 * @param {{width: number, height: number}} size
 * @param {Span} span
 * @returns {Area}
 */
const areaOf = ({ width, height }, span) => ({
  ...span,
  left: MARGINS_PX.left,
  top: MARGINS_PX.top,
  width: width - MARGINS_PX.left - MARGINS_PX.right,
  height: height - MARGINS_PX.top - AXIS_PX,
});

/**
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {Scores} scores
 */
function drawScores(sheet, area, { time_s: times, score, threshold }) {
  const { ctx, ink } = sheet;
  const known = [...score, ...threshold].filter((value) => value !== null);
  const low = Math.floor(known.reduce((least, value) => Math.min(least, value), 0) - 0.1);
  const high = Math.ceil(known.reduce((most, value) => Math.max(most, value), 0) + 0.1);
  const yOf = (/** @type {number} */ value) => area.top + ((high - value) / (high - low)) * area.height;
  const step = Math.ceil(((high - low) * 20) / Math.max(20, area.height));
  for (let value = Math.ceil(low / step) * step; value <= high; value += step) {
    write(sheet, fixed(value, 0), area.left - 8, yOf(value), { align: "right" });
    ctx.fillStyle = ink("grid");
    ctx.fillRect(area.left, Math.round(yOf(value)), area.width, 1);
  }
  for (const values of [threshold, score]) {
    inside(sheet, area, () => {
      ctx.beginPath();
      values.forEach((value, i) => {
        const joins = values[i - 1] !== null && times[i] - times[i - 1] <= LONGEST_STEP_SECONDS;
        if (value !== null) {
          ctx[joins ? "lineTo" : "moveTo"](xOf(area, times[i]), yOf(value));
        }
      });
      ctx.setLineDash(values === score ? [] : [6, 5]);
      Object.assign(ctx, { strokeStyle: ink(values === score ? "good" : "red-text"), lineWidth: 1.7 });
      ctx.stroke();
    });
  }
}

/** @param {{scores: Scores, span: Span, tints: Tint[], clock: Clock, onPick: (seconds: number) => void}} props */
export function ScorePlot({ scores, span, tints, clock, onPick }) {
  const draw = (/** @type {Sheet} */ sheet) => {
    const area = areaOf(sheet, span);
    drawTimeAxis(sheet, area, clock);
    tints.forEach((tint) => drawTint(sheet, area, tint));
    drawScores(sheet, area, scores);
  };
  const pick = (/** @type {MouseEvent & {currentTarget: Element}} */ click) =>
    onPick(timeAt(areaOf(click.currentTarget.getBoundingClientRect(), span), click.offsetX));
  return html`<div id="scores" class="plot">
    <${Plot} draw=${draw} label="The seizure score over time" onClick=${pick} />
  </div>`;
}
