// A canvas that fills its place, and what every plot draws on it.
/** @import {Clock} from "../common/clock.js" */
/** @import {Span} from "../common/types.js" */
import { useLayoutEffect, useRef } from "preact/hooks";
import { html } from "../common/html.js";

/**
 * A canvas to draw on, in CSS pixels.
 * @typedef {object} Sheet
 * @property {CanvasRenderingContext2D} ctx
 * @property {number} width
 * @property {number} height
 * @property {(name: string) => string} ink a colour of the style sheet, as it is at this canvas
 */

/**
 * Part of a sheet, with time running across it.
 * @typedef {Span & {left: number, top: number, width: number, height: number}} Area
 */
/** A span of time to tint, or only to put a bar above. @typedef {Span & {ink: string, label?: string, barOnly?: boolean}} Tint */

export const FONT = "12px system-ui, sans-serif";
export const AXIS_PX = 24;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {(sheet: Sheet) => void} draw
 * @param {{width: number, height: number, density: number}} [size] that of the canvas on the screen, if not given
 */
export function paint(canvas, draw, size) {
  const { width, height, density } = size ?? {
    width: canvas.clientWidth,
    height: canvas.clientHeight,
    density: devicePixelRatio,
  };
  const ctx = canvas.getContext("2d");
  if (!ctx || width === 0 || height === 0) {
    return;
  }
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== across || canvas.height !== down) {
    Object.assign(canvas, { width: across, height: down });
  }
  const style = getComputedStyle(canvas);
  ctx.clearRect(0, 0, across, down);
  ctx.save();
  ctx.scale(density, density);
  Object.assign(ctx, { font: FONT, textBaseline: "middle", lineJoin: "bevel" });
  draw({ ctx, width, height, ink: (name) => style.getPropertyValue(`--${name}`) });
  ctx.restore();
}

/**
 * Draws again when `draw` is another function, or the size changes. Other props go to the canvas.
 * @param {{draw: (sheet: Sheet) => void, label: string}} props
 */
export function Plot({ draw, label, ...rest }) {
  const canvas = useRef(/** @type {?HTMLCanvasElement} */ (null));
  const repaint = useRef(() => {});
  repaint.current = () => canvas.current && !document.hidden && paint(canvas.current, draw);
  useLayoutEffect(() => void repaint.current(), [draw, document.hidden]);
  useLayoutEffect(() => {
    const sizes = new ResizeObserver(() => repaint.current());
    sizes.observe(/** @type {Element} */ (canvas.current));
    return () => sizes.disconnect();
  }, []);
  return html`<canvas ref=${canvas} role="img" aria-label=${label} ...${rest}></canvas>`;
}

/**
 * @param {Area} area
 * @param {number} seconds
 */
export const xOf = (area, seconds) =>
  area.left + ((seconds - area.from_s) / (area.to_s - area.from_s)) * area.width;

/**
 * The time at a distance from the sheet's left edge, held inside the area.
 * @param {Area} area
 * @param {number} x
 */
export const timeAt = (area, x) =>
  area.from_s + clamp((x - area.left) / area.width, 0, 1) * (area.to_s - area.from_s);

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/**
 * Draws with nothing falling outside an area.
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {() => void} draw
 */
export function inside({ ctx }, area, draw) {
  ctx.save();
  ctx.beginPath();
  ctx.rect(area.left, area.top, area.width, area.height);
  ctx.clip();
  draw();
  ctx.restore();
}

/**
 * @param {Sheet} sheet
 * @param {string} words
 * @param {number} x
 * @param {number} y
 * @param {{ink?: string, align?: CanvasTextAlign, backed?: boolean}} [style] backed text hides what is under it
 */
export function write({ ctx, ink }, words, x, y, style = {}) {
  ctx.textAlign = style.align ?? "left";
  if (style.backed) {
    const { actualBoundingBoxLeft: before, width } = ctx.measureText(words);
    ctx.fillStyle = ink("panel");
    ctx.fillRect(x - before - 4, y - 8, width + 8, 16);
  }
  ctx.fillStyle = ink(style.ink ?? "muted");
  ctx.fillText(words, x, y);
}

/**
 * Round times below an area, each with a line through it.
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {Clock} clock
 */
export function drawTimeAxis(sheet, area, clock) {
  const { ctx, ink } = sheet;
  for (const { seconds, label } of clock.ticks(area.from_s, area.to_s, area.width / 78)) {
    const x = xOf(area, seconds);
    const half = ctx.measureText(label).width / 2;
    ctx.fillStyle = ink("line");
    ctx.fillRect(Math.round(x), area.top, 1, area.height + 4);
    if (x > half && x + half < sheet.width) {
      write(sheet, label, x, area.top + area.height + AXIS_PX / 2 + 2, { align: "center" });
    }
  }
}

/**
 * Tints a span of time, and draws its edges.
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {Tint} tint
 */
export function drawTint(sheet, area, tint) {
  const { ctx, ink } = sheet;
  const [left, right] = [tint.from_s, tint.to_s].map((seconds) =>
    clamp(xOf(area, seconds), -9, sheet.width + 9),
  );
  inside(sheet, area, () => {
    ctx.fillStyle = ink(tint.ink);
    if (tint.barOnly) {
      ctx.fillRect(left, area.top, right - left, 3);
      return;
    }
    ctx.fillRect(left, area.top, 1.5, area.height);
    ctx.fillRect(right, area.top, 1.5, area.height);
    ctx.globalAlpha = 0.07;
    ctx.fillRect(left, area.top, right - left, area.height);
  });
}
