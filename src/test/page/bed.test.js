import assert from "node:assert/strict";
import { test } from "node:test";
import { switches } from "../../main/resources/page/bed/models.js";
import { radiusFor, spotsOf } from "../../main/resources/page/fitting/head.js";

const BASE = "base: Use the starting model";
const EARLIER = "previous: Use this patient's earlier model";

/** The model in use, the one before it, whether a new one is ready, and the buttons. */
const SWITCHES = [
  ["base", null, "idle", []],
  ["base", null, "ready", ["learned: Use the new model"]],
  ["base", "personal", "idle", [EARLIER]],
  ["personal", "base", "idle", [BASE]],
  ["personal", "personal", "idle", [BASE, EARLIER]],
];

for (const [inUse, previous, learning, buttons] of SWITCHES) {
  test(`each button names its model: ${inUse} after ${previous}, ${learning}`, () => {
    const model = { in_use: inUse, previous, can_switch_back: previous !== null, learning };
    assert.deepEqual(
      switches(model).map(({ use, label }) => `${use}: ${label}`),
      buttons,
    );
  });
}

const channel = (label, status) => ({
  label,
  status,
  electrodes: label.split("-").map((name) => ({ name })),
});
const blamed = (channels) =>
  spotsOf(channels)
    .filter(({ best }) => best.status !== "ok")
    .map(({ name }) => name);

test("in a chain, the electrode that two bad channels share is the bad one", () => {
  const chain = [
    channel("Fp1-F7", "ok"),
    channel("F7-T7", "problem"),
    channel("T7-P7", "problem"),
    channel("P7-O1", "ok"),
  ];
  assert.deepEqual(blamed(chain), ["T7"]);
});

test("a reference is bad only if all its channels are", () => {
  assert.deepEqual(blamed([channel("C3-A1", "warning"), channel("C4-A1", "ok")]), ["C3"]);
  assert.deepEqual(blamed([channel("C3-A1", "warning"), channel("C4-A1", "warning")]), ["C3", "A1", "C4"]);
});

test("the electrodes of a dense cap nearly touch, but do not", () => {
  const radius = radiusFor([
    { x: 0, y: 0 },
    { x: 0.3, y: 0.4 },
    { x: 3, y: 0 },
  ]);
  assert.ok(radius > 0.2 && radius < 0.25, `${radius}`);
});
