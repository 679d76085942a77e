import assert from "node:assert/strict";
import { test } from "node:test";
import { addressOf, parseRoute, unknownBed } from "../../main/resources/page/common/route.js";
import { CHOICES } from "../../main/resources/page/reader/choices.js";
import { placeOf, queryOf } from "../../main/resources/page/reader/place.js";
import { bed, chooser } from "./situations.js";

test("any place in the EEG survives its address", () => {
  const one = chooser(24);
  for (let round = 0; round < 200; round++) {
    const view = Object.fromEntries(Object.entries(CHOICES).map(([key, choices]) => [key, one(choices)]));
    const reader = { from: one([0, 1772334000, 1772334000.25]), markId: one([null, "a1", "a&b=+ c"]) };
    const name = one(["A", "a/eeg?gain=1"]);
    const route = parseRoute(`${addressOf(name, "eeg")}?${queryOf("eeg", reader, view)}`);
    assert.deepEqual([route.bed, placeOf(route.screen, route.query)], [name, { reader, view }]);
  }
});

test("so do the hours of the trends", () => {
  const reader = { hours: 4, trendsEnd: 1772334000 };
  assert.deepEqual(placeOf("trends", queryOf("trends", reader, {})).reader, reader);
});

test("a time may have an offset", () => {
  assert.equal(placeOf("eeg", "at=1970-01-01T02:00:10+02:00").reader.from, 10);
});

test("what the controls do not offer is passed over", () => {
  assert.deepEqual(placeOf("eeg", "at=7&gain=0&montage=x%26y&seconds=1e9&notch=50"), {
    reader: { from: null, markId: null },
    view: { notchHz: 50 },
  });
});

test("a link to another bed is unknown even to a monitor of one bed", () => {
  const unknown = (hash, beds) => unknownBed({ route: parseRoute(hash), beds, overview: null });
  assert.equal(unknown("#B/trends", [bed("A")]), "B");
  assert.deepEqual(
    [unknown("#A", [bed("A")]), unknown("#", [bed("A")]), unknown("#B", [])],
    [null, null, null],
  );
});
