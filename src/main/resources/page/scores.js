// The score against its threshold.
/** @import {Scores, Span} from "./types.js" */
import { byId, colour } from "./dom.js";
import { createPlot, FONT, shade, timeAxis } from "./plot.js";
import { fixed } from "./words.js";

/** A longer silence than this is drawn as a break in the line. */
const LONGEST_STEP_SECONDS = 5;
const COLOURS = { seizure: colour("red-text"), page: colour("blue") };

/** @type {{range: Span, seizures: Span[], page: ?Span}} */
let view = { range: { from_s: 0, to_s: 1 }, seizures: [], page: null };
/** @type {(seconds: number) => void} */
let clicked = () => {};

const { plot } = createPlot(
  byId("scores"),
  {
    padding: [8, 44, 0, 0],
    scales: {
      x: { time: false, range: () => [view.range.from_s, view.range.to_s] },
      y: { range: (_, least, most) => [Math.floor((least ?? -1) - 0.1), Math.ceil((most ?? 1) + 0.1)] },
    },
    axes: [
      { ...timeAxis(), space: 70 },
      {
        size: () => byId("labels").offsetWidth || 80,
        space: 22,
        font: FONT,
        incrs: [1, 2, 5, 10, 20, 50, 100],
        stroke: colour("muted"),
        ticks: { show: false },
        grid: { stroke: colour("grid"), width: 1 },
        values: (_, values) => values.map((value) => fixed(value, 0)),
      },
    ],
    series: [
      {},
      { stroke: colour("red-text"), width: 1.5, dash: [6, 5], points: { show: false } },
      { stroke: colour("good"), width: 2, points: { show: false } },
    ],
    hooks: {
      drawAxes: [
        (drawn) => {
          view.seizures.forEach((span) => shade(drawn, span, COLOURS.seizure, 0.16));
          if (view.page) {
            shade(drawn, view.page, COLOURS.page, 0.2);
          }
        },
      ],
    },
  },
  (seconds) => clicked(seconds),
);

/**
 * @param {Scores} scores
 * @param {Span} range the time to show
 * @param {Span[]} seizures to tint
 * @param {?Span} page the time whose EEG is being reviewed
 */
export function showScores({ time_s: times, score, threshold }, range, seizures, page) {
  view = { range, seizures, page };
  const broken = score.map((value, i) => (times[i] - times[i - 1] > LONGEST_STEP_SECONDS ? null : value));
  plot.setData([times, threshold, broken]);
}

/** @param {(seconds: number) => void} listener */
export function onScoresClick(listener) {
  clicked = listener;
}
