// Power by frequency and time, as colour.
/** @import {Column, Trends} from "../common/types.js" */
/** @import {Area, Sheet} from "../plot/plot.js" */
import { secondsOf } from "../common/clock.js";
import { fixed } from "../common/words.js";
import { clamp, write, xOf } from "../plot/plot.js";

export const TOP_HZ = 20;

/** Relative to 1 µV²/Hz. The range is fixed, so that a colour means the same in every hour and every patient. */
const DECIBELS = { low: -10, high: 30 };

/** Evenly spaced points of viridis (Smith and van der Walt, CC0), whose lightness rises evenly. */
const COLOURS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

/** @param {number} decibels */
function colourOf(decibels) {
  const place =
    clamp((decibels - DECIBELS.low) / (DECIBELS.high - DECIBELS.low), 0, 1) * (COLOURS.length - 1);
  const [below, above] = [COLOURS[Math.floor(place)], COLOURS[Math.ceil(place)]];
  return [...below.map((part, i) => part + (above[i] - part) * (place % 1)), 255];
}

/**
 * @param {Sheet} sheet
 * @param {Area} area
 * @param {Trends} trends
 * @param {(?Column)[]} columns
 */
export function drawSpectrogram({ ctx }, area, trends, columns) {
  const bins = columns.find(Boolean)?.length;
  if (!bins) {
    return;
  }
  const image = new ImageData(columns.length, bins);
  columns.forEach((column, x) =>
    column?.forEach(
      (decibels, bin) =>
        decibels !== null && image.data.set(colourOf(decibels), 4 * ((bins - 1 - bin) * columns.length + x)),
    ),
  );
  const picture = new OffscreenCanvas(image.width, image.height);
  picture.getContext("2d")?.putImageData(image, 0, 0);
  const start = secondsOf(trends.from_at);
  const [left, right] = [xOf(area, start), xOf(area, start + columns.length * trends.step_s)];
  const binPx = (area.height * trends.spectrogram.step_hz) / TOP_HZ;
  // Where columns are dropped to fit, a short seizure would be lost, so then they are blended.
  ctx.imageSmoothingEnabled = right - left < columns.length;
  ctx.drawImage(picture, left, area.top + area.height - (bins - 0.5) * binPx, right - left, bins * binPx);
}

/**
 * The key to the colours, to the right of an area.
 * @param {Sheet} sheet
 * @param {Area} area
 */
export function drawColourKey(sheet, { left, width, top, height }) {
  const x = left + width + 4;
  const gradient = sheet.ctx.createLinearGradient(0, top + height, 0, top);
  COLOURS.forEach((colour, i) => gradient.addColorStop(i / (COLOURS.length - 1), `rgb(${colour.join(" ")})`));
  sheet.ctx.fillStyle = gradient;
  sheet.ctx.fillRect(x, top, 5, height);
  [fixed(DECIBELS.high, 0), "dB", fixed(DECIBELS.low, 0)].forEach((words, i) =>
    write(sheet, words, x + 8, top + 6 + (i * (height - 12)) / 2),
  );
}
