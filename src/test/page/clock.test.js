import assert from "node:assert/strict";
import { test } from "node:test";
import { clockIn, secondsOf, stopwatch } from "../../main/resources/page/common/clock.js";
import { addressOf, parseRoute } from "../../main/resources/page/common/route.js";

const TIMES = [
  ["Europe/Berlin", "2026-01-10T02:14:09.9Z", "03:14:09"],
  ["Asia/Kathmandu", "2026-01-10T00:00:00Z", "05:45:00"],
  ["GMT-03:30", "2026-01-10T00:00:00Z", "20:30:00"],
  ["Z", "2026-01-10T00:00:00Z", "00:00:00"],
  ["Europe/Berlin", "2026-03-29T00:59:59Z", "01:59:59"],
  ["Europe/Berlin", "2026-03-29T01:00:00Z", "03:00:00"],
  ["Europe/Berlin", "2026-10-25T00:30:00Z", "02:30:00 UTC+2"],
  ["Europe/Berlin", "2026-10-25T01:30:00Z", "02:30:00 UTC+1"],
  ["Europe/Berlin", "2026-10-25T02:00:00Z", "03:00:00"],
];

for (const [zone, iso, expected] of TIMES) {
  test(`${iso} is ${expected} in ${zone}`, () => assert.equal(clockIn(zone).time(secondsOf(iso)), expected));
}

test("a time before the local midnight names its day", () => {
  const [then, now] = ["2026-01-10T22:59:00Z", "2026-01-10T23:01:00Z"].map(secondsOf);
  assert.equal(clockIn("Europe/Berlin").moment(then, now), "Sat 10 Jan 23:59:00");
  assert.equal(clockIn("UTC").moment(then, now), "22:59:00");
});

test("an axis has the local hours, and the day at midnight", () => {
  const [from, to] = ["2026-01-10T17:00:00Z", "2026-01-10T20:00:00Z"].map(secondsOf);
  const labels = clockIn("Asia/Kolkata")
    .ticks(from, to, 3)
    .map((tick) => tick.label);
  assert.deepEqual(labels, ["23:00", "Sun 11 Jan", "01:00"]);
});

test("a recording with no clock counts from its start", () => {
  assert.equal(stopwatch(1000).time(4725), "1:02:05");
});

test("any bed's name survives its address", () => {
  for (const bed of ["A1", "Zoë/2 #%", "alarm=1", "x/eeg"]) {
    assert.deepEqual(parseRoute(addressOf(bed, "trends")), {
      bed,
      screen: "trends",
      query: "",
      alarmId: null,
    });
    assert.equal(parseRoute(addressOf(bed)).bed, bed);
  }
  assert.equal(parseRoute("#alarm=a%20b").alarmId, "a b");
});
