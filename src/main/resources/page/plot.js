// What the two plots share.
/** @import {Span} from "./types.js" */
import { colour } from "./dom.js";
import { duration } from "./words.js";

export const FONT = "13px system-ui, sans-serif";

const HALF_LABEL_PX = 20;

/**
 * @param {uPlot} plot
 * @param {number} seconds
 */
const isCutOff = (plot, seconds) =>
  plot.bbox.left / devicePixelRatio + plot.valToPos(seconds, "x") < HALF_LABEL_PX;

/** Signal time along the bottom. @returns {uPlot.Axis} */
export function timeAxis() {
  return {
    size: 28,
    gap: 4,
    space: 44,
    font: FONT,
    stroke: colour("muted"),
    incrs: [1, 2, 5, 10, 15, 30, 60, 120, 300, 600],
    ticks: { show: false },
    grid: { stroke: colour("grid"), width: 1 },
    values: (plot, times) =>
      times.map((seconds) => (seconds < 0 || isCutOff(plot, seconds) ? "" : duration(seconds))),
  };
}

/**
 * A plot with no legend or cursor that fills its host.
 * @param {HTMLElement} host
 * @param {Omit<uPlot.Options, "width" | "height">} options
 * @param {(seconds: number) => void} clicked
 */
export function createPlot(host, options, clicked) {
  const size = () => ({ width: Math.max(100, host.clientWidth), height: Math.max(60, host.clientHeight) });
  const plot = new uPlot(
    { ...size(), legend: { show: false }, cursor: { show: false }, ...options },
    [[]],
    host,
  );
  const sizes = new ResizeObserver(() => plot.setSize(size()));
  sizes.observe(host);
  plot.over.addEventListener("click", (event) => clicked(plot.posToVal(event.offsetX, "x")));
  return {
    plot,
    destroy() {
      sizes.disconnect();
      plot.destroy();
    },
  };
}

/**
 * Tints a span of time, and draws its edges.
 * @param {uPlot} plot
 * @param {Span} span
 * @param {string} stroke
 * @param {number} opacity
 */
export function shade({ ctx, bbox, valToPos }, span, stroke, opacity) {
  const [left, right] = [span.from_s, span.to_s].map((seconds) => valToPos(seconds, "x", true));
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.fillStyle = stroke;
  ctx.fillRect(left, bbox.top, devicePixelRatio * 1.5, bbox.height);
  ctx.fillRect(right, bbox.top, devicePixelRatio * 1.5, bbox.height);
  ctx.globalAlpha = opacity;
  ctx.fillRect(left, bbox.top, right - left, bbox.height);
  ctx.restore();
}
