import assert from "node:assert/strict";
import { test } from "node:test";
import { may } from "../../main/resources/page/access/roles.js";
import { gathered, nextQuery } from "../../main/resources/page/bed/gather.js";
import { alarmRows } from "../../main/resources/page/bed/rows.js";
import { isoOf, secondsOf } from "../../main/resources/page/common/clock.js";
import {
  inHand,
  measured,
  neighbour,
  nextToReview,
  trendSpan,
  turned,
} from "../../main/resources/page/reader/moves.js";
import { chooser, seizure } from "./situations.js";

const mark = (id, kind, onset, more) => ({ id, kind, onset, end: onset + 20, verdict: null, ...more });
const span = (from, to) => ({ from_s: from, to_s: to });

const MARKS = [
  mark("a", "seizure", 100),
  mark("note", "note", 150),
  mark("b", "possible", 200, { verdict: "false" }),
  mark("c", "possible", 200),
  mark("d", "seizure", 300, { end: null }),
];

const STEPS = [
  [{ from: 0 }, 1, "a"],
  [{ from: 120 }, 1, "b"],
  [{ from: 120 }, -1, "a"],
  [{ markId: "a" }, 1, "b"],
  [{ markId: "b" }, 1, "c"],
  [{ markId: "c" }, -1, "b"],
  [{ markId: "a" }, -1, undefined],
  [{ markId: "d" }, 1, undefined],
  [{ markId: "a", filter: "alarms" }, 1, "d"],
  [{ markId: "a", filter: "waiting" }, 1, "c"],
  [{ markId: "b", filter: "waiting" }, -1, "a"],
  [{ markId: "a", filter: "notes" }, 1, "note"],
];

for (const [place, direction, expected] of STEPS) {
  test(`a step of ${direction} from ${JSON.stringify(place)} finds ${expected}`, () => {
    assert.equal(neighbour(MARKS, { markId: null, filter: "all", ...place }, direction)?.id, expected);
  });
}

test("a verdict leads to the next mark that awaits one, and round to the start", () => {
  const after = (markId, marks = MARKS) => nextToReview(marks, { markId, filter: "all" })?.id;
  assert.deepEqual([after("a"), after("d"), after("a", MARKS.slice(0, 3))], ["c", "a", undefined]);
});

const EEG = [span(0, 35), span(500, 530)];
const TURNS = [
  [0, 10, 10],
  [30, 1, 31],
  [30, 10, 500],
  [500, -10, 25],
  [515, 10, 520],
  [520, 10, 520],
  [525, 10, 525],
  [3, -10, 0],
  [20, Infinity, 520],
  [510, -Infinity, 0],
];

for (const [from, by, expected] of TURNS) {
  test(`the page at ${from} s, moved by ${by}, is at ${expected}`, () =>
    assert.equal(turned(from, by, EEG, 10), expected));
}

test("turning the pages shows every second of EEG, and no empty page", () => {
  const one = chooser(15);
  for (let round = 0; round < 300; round++) {
    let end = 0;
    const eeg = Array.from({ length: one([1, 2, 5]) }, () =>
      span((end += one([1, 7, 10, 400])), (end += one([1, 9, 10, 47]))),
    );
    const pages = [eeg[0].from_s];
    while (turned(pages.at(-1), 10, eeg, 10) !== pages.at(-1)) {
      pages.push(turned(pages.at(-1), 10, eeg, 10));
    }
    const seconds = eeg.flatMap(({ from_s: from, to_s: to }) =>
      Array.from({ length: to - from }, (_, i) => from + i),
    );
    const shows = (page, second) => page <= second && second < page + 10;
    assert.ok(
      seconds.every((second) => pages.some((page) => shows(page, second))),
      JSON.stringify(eeg),
    );
    assert.ok(
      pages.every((page) => seconds.some((second) => shows(page, second))),
      JSON.stringify(eeg),
    );
  }
});

const HANDS = [
  ["an alarm as it is", "a", {}, true],
  ["an alarm that goes on", "d", {}, true],
  ["an alarm that goes on, with an earlier onset", "d", { onset: 290 }, true],
  ["an alarm whose end is minutes later", "a", { end: 900 }, true],
  ["an alarm whose onset is after its end", "a", { onset: 130 }, false],
  ["a note", "note", {}, false],
  ["an onset alone", null, { onset: 5 }, false],
  ["an onset and an end", null, { onset: 5, end: 9 }, true],
];

for (const [name, markId, edges, expected] of HANDS) {
  test(`${name} can${expected ? "" : "not"} be saved as a seizure`, () => {
    assert.equal(inHand({ marks: MARKS }, { markId, edges }).complete, expected);
  });
}

const HOUR = 3600;
const WINDOWS = [
  ["a night fits", span(0, 8 * HOUR), 0, null, span(0, 8 * HOUR)],
  ["three days show their last", span(0, 72 * HOUR), 0, null, span(48 * HOUR, 72 * HOUR)],
  ["an hour keeps up with the stay", span(0, 8 * HOUR - 7), 1, null, span(7 * HOUR, 8 * HOUR)],
  ["an hour stays where it was put", span(0, 8 * HOUR), 1, 3 * HOUR, span(2 * HOUR, 3 * HOUR)],
  ["nothing is shown from before the stay", span(0, HOUR), 4, null, span(0, 4 * HOUR)],
];

for (const [name, stay, hours, trendsEnd, expected] of WINDOWS) {
  test(`trends: ${name}`, () => assert.deepEqual(trendSpan(stay, { hours, trendsEnd }), expected));
}

test("the cursor gives a sine's period and height, whichever way it is dragged", () => {
  const sine = Array.from({ length: 200 }, (_, i) => 25 * Math.sin((2 * Math.PI * 4 * i) / 160));
  const traces = { start_s: 1000, rate_hz: 160, microvolts: [sine.map(() => null), sine] };
  assert.deepEqual(measured(traces, { row: 1, from_s: 1000.3125, to_s: 1000.0625 }), {
    seconds: 0.25,
    microvolts: 25,
    peakToPeak: 50,
  });
  assert.deepEqual(measured(traces, { row: 0, from_s: 1000, to_s: 1000.5 }), {
    seconds: 0.5,
    microvolts: null,
    peakToPeak: null,
  });
  assert.equal(measured(traces, { row: 1, from_s: 990, to_s: 999.5 }).peakToPeak, null);
});

test("the list has a corrected alarm's times, and a missed seizure at its onset", () => {
  const at = (time) => secondsOf(`2026-03-01T${time}Z`);
  const over = { active: false, acknowledged: true };
  const alarms = [seizure("rang", { ...over, duration_s: 10, acknowledged_by: "ana" })];
  const marks = [
    mark("marked", "missed", at("01:00:00"), { verdict: "seizure" }),
    mark("rang", "seizure", at("02:59:30"), { verdict: "seizure", end: at("03:04:00"), by: "ben" }),
  ];
  const rows = alarmRows(
    alarms,
    { marks, span: span(0, at("07:00:00")), clockKnown: true, zone: "UTC" },
    "UTC",
    at("07:00:00"),
  );
  assert.deepEqual(
    rows.map(({ title, lines }) => [title, ...lines]),
    [
      ["Seizure · confirmed", "02:59:30 · 4 min 30 s", "acknowledged by ana · reviewed by ben"],
      ["Missed seizure · confirmed", "01:00:00 · 20 s"],
    ],
  );
});

test("live EEG and scores keep their time of day across an outage that signal time does not count", () => {
  const frame = (stream, signal, clock, values) => ({
    traces: { stream, start_s: signal, start_at: isoOf(clock), rate_hz: 1, microvolts: [values] },
    scores: { time_s: [signal + values.length], score: [0], threshold: [1] },
  });
  const joined = gathered(gathered(null, frame("1", 0, 5000, [1, 2])), frame("1", 3, 5003, [4]));
  assert.deepEqual([joined.traces.start_s, joined.traces.microvolts], [5000, [[1, 2, null, 4]]]);

  const resumed = gathered(joined, frame("2", 4, 5100, [5]));
  assert.deepEqual([resumed.traces.start_s, resumed.scores.time_s], [5100, [5002, 5004, 5101]]);
  assert.match(nextQuery(resumed), /^eeg_after_s=5&scores_after_s=5&/);
});

test("each role may do what the one below it may", () => {
  const roles = ["viewer", "responder", "admin"];
  const allowed = roles.map((role) => roles.filter((needed) => may({ role }, needed)).join());
  assert.deepEqual(allowed, ["viewer", "viewer,responder", "viewer,responder,admin"]);
});
