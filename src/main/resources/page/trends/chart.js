// Rows of trends on one time axis, below a lane that has the marks and the time that was not watched.
/** @import {ComponentChildren} from "preact" */
/** @import {Mark, Span, Stay, Trends} from "../common/types.js" */
/** @import {Area, Sheet} from "../plot/plot.js" */
/** @import {Row} from "./rows.js" */
import { useMemo, useState } from "preact/hooks";
import { bedPath, during, useAnswer } from "../common/api.js";
import { clockOf, secondsOf, spanOf } from "../common/clock.js";
import { html } from "../common/html.js";
import { fixed, joined } from "../common/words.js";
import { AXIS_PX, clamp, drawTimeAxis, drawTint, inside, Plot, timeAt, write, xOf } from "../plot/plot.js";
import { lookAt, openMark } from "../reader/deeds.js";
import { lookOf, markTitle, takesVerdict } from "../reader/marks.js";
import { drawColourKey } from "./spectrogram.js";

/**
 * @typedef {object} Chart
 * @property {Stay} stay
 * @property {?Trends} trends
 * @property {Span} span
 * @property {Row[]} rows
 * @property {boolean} [small] whether to leave out the titles and scales
 * @property {Span} [page] the page of EEG to point out
 */

const MARGIN_PX = { left: 38, right: 38, lane: 20, title: 17, gap: 3 };
/** A click this near to a mark, in its lane, opens that mark. */
const REACH_PX = 8;
/** A row too low to give each of its ticks this much has only the outer two. */
const TICK_PX = 11;
const LANE_NAME_PX = 11;
const COLUMNS = 720;

/**
 * The trends of a span, asked for again as the stay or its analysis grows by a column, and after a verdict.
 * @param {Stay} stay
 * @param {Span} span
 * @returns {{answer: ?Trends, fresh: boolean, problem: string}}
 */
export function useTrends(stay, span) {
  const known = Math.min(span.to_s, stay.analysedTo ?? stay.span?.to_s ?? 0);
  const columnSeconds = Math.max(5, (span.to_s - span.from_s) / COLUMNS);
  const seizures = useMemo(
    () =>
      stay.marks
        .filter(takesVerdict)
        .map(({ onset, end, verdict }) => [onset, end, verdict])
        .join(),
    [stay],
  );
  const version = `${Math.floor(known / columnSeconds)} ${stay.analysedTo === null} ${seizures}`;
  return useAnswer(`${bedPath(stay)}/trends?${during(span)}&columns=${COLUMNS}`, version);
}

/**
 * @param {{width: number, height: number}} size
 * @param {Chart} chart
 */
function layOut({ width, height }, { span, rows, small }) {
  const { left, right, lane } = MARGIN_PX;
  const above = small ? MARGIN_PX.gap : MARGIN_PX.title;
  /** @type {Area} */
  const all = { ...span, left, top: 0, width: width - left - right, height: height - AXIS_PX };
  const pxPerWeight =
    (all.height - lane - rows.length * above) / rows.reduce((sum, row) => sum + row.weight, 0);
  let bottom = lane;
  const areas = rows.map(({ weight }) => {
    const area = { ...all, top: bottom + above, height: weight * pxPerWeight };
    bottom = area.top + area.height;
    return area;
  });
  return { all, lane: { ...all, height: lane }, areas };
}

/**
 * Stripes, so that time which was not watched can never pass for a quiet time.
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {?Trends} trends
 */
function drawUnwatched(sheet, area, trends) {
  const { ctx, ink } = sheet;
  for (const { from_s: from, to_s: to } of trends?.unwatched.map(spanOf) ?? []) {
    const left = Math.max(area.left, xOf(area, from));
    const width = Math.min(area.left + area.width, Math.max(xOf(area, from) + 2, xOf(area, to))) - left;
    if (width > 0) {
      inside(sheet, { ...area, left, width }, () => {
        ctx.fillStyle = ink("yellow-dim");
        ctx.fillRect(left, area.top, width, area.height);
        ctx.beginPath();
        for (let x = left - area.height; x < left + width; x += 6) {
          ctx.moveTo(x, area.top + area.height);
          ctx.lineTo(x + area.height, area.top);
        }
        ctx.strokeStyle = ink("yellow");
        ctx.stroke();
      });
    }
  }
}

/**
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {Row} row
 * @param {Chart} chart
 */
function drawRow(sheet, area, row, { stay, trends, small }) {
  if (small) {
    write(sheet, row.short ?? "", area.left - 4, area.top + area.height / 2, {
      align: "right",
      ink: row.ink,
    });
  } else {
    write(sheet, row.title, area.left, area.top - 8, { ink: row.ink ?? "text" });
  }
  sheet.ctx.fillStyle = sheet.ink("ground");
  sheet.ctx.fillRect(area.left, area.top, area.width, area.height);
  if (!trends) {
    return;
  }
  const { share, ticks } = row.scale(trends);
  const y = (/** @type {number} */ value) => area.top + (1 - clamp(share(value), 0, 1)) * area.height;
  const fitting = area.height < ticks.length * TICK_PX ? [ticks[0], ticks[ticks.length - 1]] : ticks;
  for (const tick of small ? [] : fitting) {
    write(
      sheet,
      fixed(tick, Number.isInteger(tick) ? 0 : 2),
      area.left - 4,
      clamp(y(tick), area.top + 4, area.top + area.height - 4),
      { align: "right" },
    );
    sheet.ctx.fillStyle = sheet.ink("line");
    sheet.ctx.fillRect(area.left, Math.round(y(tick)), area.width, 1);
  }
  row.lanes?.forEach((name, i, all) => {
    sheet.ctx.save();
    sheet.ctx.font = `${Math.min(LANE_NAME_PX, area.height / all.length + 1)}px sans-serif`;
    write(sheet, name, area.left - 4, area.top + ((i + 0.5) * area.height) / all.length, { align: "right" });
    sheet.ctx.restore();
  });
  drawUnwatched(sheet, area, row.needsWatching ? trends : null);
  inside(sheet, area, () => row.draw({ sheet, area, stay, trends, y }));
  if (row.coloured && !small) {
    drawColourKey(sheet, area);
  }
}

/**
 * The marks in the lane above the rows, with the seizures last so that they are drawn on top.
 * @param {Stay} stay
 * @param {Span} span
 */
const marksIn = ({ marks }, span) =>
  marks
    .filter(
      (mark) =>
        mark.kind !== "pattern" &&
        mark.onset <= span.to_s &&
        (mark.end ?? (takesVerdict(mark) ? Infinity : mark.onset)) >= span.from_s,
    )
    .sort((one, other) => Number(lookOf(one).ink === "red-text") - Number(lookOf(other).ink === "red-text"));

/**
 * @param {Sheet} sheet
 * @param {Chart} chart
 */
export function drawChart(sheet, chart) {
  const { stay, trends, span, rows, page } = chart;
  const { all, lane, areas } = layOut(sheet, chart);
  drawTimeAxis(sheet, { ...all, top: all.height, height: 0 }, clockOf(stay));
  drawUnwatched(sheet, { ...lane, top: 2, height: lane.height - 2 }, trends);
  rows.forEach((row, i) => drawRow(sheet, areas[i], row, chart));
  for (const mark of marksIn(stay, span)) {
    const { glyph, ink } = lookOf(mark);
    const [left, right] = [mark.onset, mark.end ?? stay.span?.to_s ?? 0].map((seconds) =>
      clamp(xOf(lane, seconds), lane.left, lane.left + lane.width),
    );
    write(sheet, glyph, left, lane.height / 2, { ink, align: "center" });
    if (takesVerdict(mark) || mark.kind === "passed") {
      sheet.ctx.fillRect(left, lane.height - 3, right - left, 3);
    }
    if (mark.treatment) {
      sheet.ctx.fillRect(left - 1, lane.height - 3, 2, all.height - lane.height + 3);
    }
  }
  if (stay.analysedTo !== null && stay.analysedTo < span.to_s) {
    const from = Math.max(span.from_s, stay.analysedTo);
    drawTint(sheet, all, { from_s: from, to_s: span.to_s, ink: "muted" });
    write(sheet, "Not analysed yet", Math.min(xOf(all, from) + 8, sheet.width - 110), lane.height / 2, {
      backed: true,
    });
  }
  if (page) {
    drawTint(sheet, all, { ...page, ink: "text" });
  }
}

/**
 * What lies under a point of the chart.
 * @param {{width: number, height: number}} size
 * @param {Chart} chart
 * @param {{x: number, y: number}} point
 * @returns {{seconds: number, mark?: Mark, inRow?: Mark}}
 */
function under(size, chart, { x, y }) {
  const { lane, areas } = layOut(size, chart);
  const distance = (/** @type {Mark} */ mark) => Math.abs(Math.max(lane.left, xOf(lane, mark.onset)) - x);
  const near =
    y <= lane.height ? marksIn(chart.stay, chart.span).filter((mark) => distance(mark) <= REACH_PX) : [];
  const seconds = timeAt(lane, x);
  const row = chart.rows[areas.findIndex(({ top, height }) => y >= top && y <= top + height)];
  const [mark] = near.sort((one, other) => distance(one) - distance(other));
  return { seconds, mark, inRow: row?.markAt?.(chart.stay, seconds) };
}

/**
 * A line at the pointer, with its time and each row's value there.
 * @param {Sheet} sheet
 * @param {Chart} chart
 * @param {{x: number, y: number}} point
 */
function drawReadings(sheet, chart, point) {
  const { stay, trends, rows, small } = chart;
  const { all, areas } = layOut(sheet, chart);
  const { seconds, mark } = under(sheet, chart, point);
  const words = joined(clockOf(stay).time(mark?.onset ?? seconds), mark && markTitle(mark));
  const half = sheet.ctx.measureText(words).width / 2 + 4;
  drawTint(sheet, all, { from_s: seconds, to_s: seconds, ink: "text" });
  write(sheet, words, clamp(point.x, half, sheet.width - half), all.height + AXIS_PX / 2 + 2, {
    ink: "text",
    align: "center",
    backed: true,
  });
  const column = trends ? Math.floor((seconds - secondsOf(trends.from_at)) / trends.step_s) : -1;
  if (trends && !small && column in trends.score) {
    rows.forEach((row, i) =>
      write(sheet, row.read(trends, column, seconds, stay), all.left + all.width, areas[i].top - 8, {
        ink: "text",
        align: "right",
        backed: true,
      }),
    );
  }
}

/**
 * A click opens a mark, or picks a time. The children stay in view below the time axis while the rows scroll.
 * @param {{id: string, chart: Chart, fresh: boolean, problem: string, onPick: (seconds: number) => void, children?: ComponentChildren}} props
 */
export function TrendChart({ id, chart, fresh, problem, onPick, children }) {
  const { stay, trends, span, page } = chart;
  const [point, setPoint] = useState(/** @type {?{x: number, y: number}} */ (null));
  const draw = useMemo(
    () => (/** @type {Sheet} */ sheet) => drawChart(sheet, chart),
    [stay, trends, span.from_s, span.to_s, page?.from_s, page?.to_s],
  );
  const drawPointer = useMemo(
    () => (/** @type {Sheet} */ sheet) => point && drawReadings(sheet, chart, point),
    [draw, point],
  );
  // The foot of the chart once more, to lie over whichever row is at the panel's edge.
  const drawAxis = useMemo(
    () => (/** @type {Sheet} */ sheet) => {
      const bare = { ...chart, rows: [] };
      drawTimeAxis(sheet, layOut(sheet, bare).all, clockOf(stay));
      if (point) {
        drawReadings(sheet, bare, point);
      }
    },
    [draw, point],
  );
  const foot = html`<div class="foot" style=${{ "--axis": `${AXIS_PX}px` }}>
    <div id="time-axis" class="plot"><${Plot} label="The time axis" draw=${drawAxis} /></div>
    ${children}
  </div>`;
  const pointOf = (/** @type {MouseEvent} */ event) => ({ x: event.offsetX, y: event.offsetY });
  function open(/** @type {MouseEvent & {currentTarget: Element}} */ click) {
    const { seconds, mark, inRow } = under(
      click.currentTarget.getBoundingClientRect(),
      chart,
      pointOf(click),
    );
    if (mark) {
      openMark(mark);
    } else if (inRow) {
      lookAt(seconds, { markId: inRow.id });
    } else {
      onPick(Math.min(seconds, stay.span?.to_s ?? seconds));
    }
  }
  return html`<div id=${id} class="plot trends" aria-busy=${!fresh}>
      <${Plot} label="Trends over time" draw=${draw} />
      <${Plot}
        label="Click to see the EEG of that time"
        draw=${drawPointer}
        onPointerMove=${(/** @type {PointerEvent} */ event) => setPoint(pointOf(event))}
        onPointerLeave=${() => setPoint(null)}
        onClick=${open}
      />
      ${problem && html`<p class="over-plot">${problem}</p>`}
    </div>
    ${children && foot}`;
}
