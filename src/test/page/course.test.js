import assert from "node:assert/strict";
import { test } from "node:test";
import { likelyType } from "../../main/resources/page/common/words.js";
import {
  continuityWords,
  patternTitle,
  prevalenceWords,
  seizureWords,
} from "../../main/resources/page/course/words.js";
import { FILTERS, tintsOf } from "../../main/resources/page/reader/marks.js";

/** @type {any} */
const FOUND = {
  kind: "pattern",
  pattern: "lpd",
  found_pattern: "lpd",
  side: "left",
  frequency_hz: 1.52,
  verdict: null,
  onset: 5,
  end: null,
};
/** @type {any} */
const BLIND = { seizures: 0, burden: null, prevalence: [], patterns_sought_s: 0 };

test("a pattern's title says what a person made of it", () => {
  assert.equal(patternTitle(FOUND), "LPD left, 1.5 Hz");
  assert.equal(patternTitle({ ...FOUND, verdict: "lpd" }), "LPD left, 1.5 Hz · confirmed");
  assert.equal(
    patternTitle({ ...FOUND, verdict: "grda", pattern: "grda" }),
    "GRDA, 1.5 Hz · corrected from LPD",
  );
  assert.equal(patternTitle({ ...FOUND, verdict: "false", pattern: null }), "LPD · false");
});

test("a pattern awaits no verdict, and does not tint the EEG as a seizure does", () => {
  assert.deepEqual(
    Object.keys(FILTERS).filter((name) => FILTERS[name].holds(FOUND)),
    ["patterns"],
  );
  assert.deepEqual(
    tintsOf([FOUND], 60).map(({ to_s: to, barOnly }) => [to, barOnly]),
    [[60, true]],
  );
});

test("what could not be seen never reads as nothing found", () => {
  assert.equal(seizureWords(BLIND), "not watched");
  assert.equal(prevalenceWords(BLIND), "cannot tell");
  assert.equal(
    continuityWords({ continuity: null, suppression_percent: null, interburst_s: null }),
    "cannot tell",
  );
  assert.equal(seizureWords({ ...BLIND, burden: 0 }), "none found");
  assert.equal(prevalenceWords({ ...BLIND, patterns_sought_s: 60 }), "none found");
});

test("a stretch's share in seizure is not called its burden", () => {
  assert.equal(seizureWords({ seizures: 3, burden: 0.12 }), "3 seizures, 12% of the watched time");
});

test("a guessed type carries its accuracy", () => {
  assert.equal(
    likelyType({ seizure_type: "fnsz", seizure_type_accuracy: 0.44 }),
    "guessed type: focal (44% accurate)",
  );
  assert.equal(likelyType({ seizure_type: "fnsz" }), "guessed type: focal (accuracy unknown)");
});
