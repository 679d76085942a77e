import assert from "node:assert/strict";
import { test } from "node:test";
import { qualityOf } from "../../main/resources/page/bed/quality.js";
import { bed, chooser, EARLIER, fault, judge, NOW_MS, SEEN, seizure } from "./situations.js";

const said = ({ headline, detail, elapsed }) => `${headline} | ${detail} | ${elapsed}`;

/** Each part of the page as one text. */
function read({ banner, others, tiles, title, tone }) {
  const tile = tiles.find((one) => one.bed.bed === "A");
  return {
    banner: said(banner),
    colour: banner.concern,
    buttons: banner.actions.map(({ does, target }) => `${does} ${target}`).join(", "),
    others: others.map(said).join("\n"),
    tile: tile ? [tile.lead, ...tile.rest].map(said).join("\n") : "",
    order: tiles.map((one) => one.bed.bed).join(""),
    title,
    tone,
  };
}

const BLIND = [bed("A", { state: "blind" }), bed("B")];
const STANDBY = [bed("A", { state: "standby", standby_left_s: 90 }), bed("B")];
const NO_SIGNAL = fault("no_signal", { blind: true });
const DELIVERY = { scope: "ward", bed: "" };
const LOST = { answeredAtMs: NOW_MS - 3000 };
const pausedFor = (situation) => ({ untilMs: NOW_MS + 1, calls: judge(situation).calls });

/** A name, the situation, and what the parts of the page must then say. */
const CASES = [
  ["a quiet ward", {}, { banner: /^Monitoring \| All 2 beds are watched. No alarm./, tone: null }],
  [
    "a seizure gives its place, its local time and its length",
    { at: "A", alarms: [seizure("1", { side: "left", region: "temporal", frequency_hz: 5.5 })] },
    { banner: "Seizure | Under way · left temporal, 5.5 Hz · raised at 04:00:00 | 0:30", tone: "seizure" },
  ],
  [
    "an alarm that outlasts its blindness rings on, and says that detection is running",
    { at: "A", alarms: [NO_SIGNAL] },
    { banner: /^Was blind \| Detection is running again/, colour: "technical" },
  ],
  [
    "an ended seizure latches",
    { at: "A", alarms: [seizure("1", EARLIER)] },
    { banner: /^Seizure, ended .* 0:40$/, buttons: "acknowledge 1", tone: "seizure" },
  ],
  [
    "a second seizure outranks an ended one, and is acknowledged first",
    { at: "A", alarms: [seizure("1", EARLIER), seizure("2")] },
    { banner: /^Seizure \| Under way.*2 alarms to acknowledge/, buttons: "acknowledge 2" },
  ],
  [
    "an acknowledged second seizure is still under way at the bed",
    { at: "A", alarms: [seizure("1", EARLIER), seizure("2", SEEN)] },
    { banner: /^Seizure \| Under way.*an earlier seizure is not/, buttons: "acknowledge 1", tone: "seizure" },
  ],
  [
    "an acknowledged second seizure is still under way in the ward",
    { alarms: [seizure("1", EARLIER), seizure("2", SEEN)] },
    { banner: /^Seizure · A \| Under way/, tile: /^Seizure \| Under way/ },
  ],
  [
    "a seizure under way stays in view behind another bed's ended one",
    { alarms: [seizure("1", EARLIER), seizure("2", { ...SEEN, bed: "B" })] },
    { banner: /^Seizure, ended · A/, others: /^B · Seizure \| Under way/, order: "BA" },
  ],
  [
    "an interrupted seizure has no known end",
    { at: "A", alarms: [seizure("1", { active: false, interrupted: true })] },
    { banner: /^Seizure, interrupted \| Interrupted; its end is unknown.* \?$/ },
  ],
  [
    "a ringing fault is the headline over an acknowledged seizure, whose length is then unknown",
    { at: "A", beds: BLIND, alarms: [seizure("1", SEEN), NO_SIGNAL] },
    {
      banner: /^Blind · No signal/,
      buttons: "acknowledge no_signal",
      others: /^Seizure \| Not watched now.* \?$/,
    },
  ],
  [
    "a ringing fault is the ward's headline over another bed's acknowledged seizure",
    { beds: BLIND, alarms: [seizure("1", { ...SEEN, bed: "B" }), NO_SIGNAL] },
    { banner: /^Blind · No signal · A/, others: /^B · Seizure/, tone: "technical" },
  ],
  [
    "another bed's seizure is the headline of a quiet bed, but is not acknowledged from afar",
    { at: "A", alarms: [seizure("1", { bed: "B" })] },
    { banner: /^Seizure · B/, buttons: "open B" },
  ],
  [
    "a bed's own ringing alarm keeps its headline, with another bed's seizure below it",
    { at: "A", beds: BLIND, alarms: [NO_SIGNAL, seizure("1", { bed: "B" })] },
    { banner: /^Blind · No signal/, others: /^B · Seizure/, tone: "seizure" },
  ],
  ["a blind bed with no alarm yet is not quiet", { beds: BLIND }, { banner: /^Blind · A/, colour: "blind" }],
  [
    "an unknown state is not a healthy one",
    { at: "A", beds: [bed("A", { state: "new" })] },
    { colour: "blind" },
  ],
  [
    "a ward-wide alarm is the ward's headline",
    { alarms: [fault("delivery", DELIVERY)] },
    { banner: /^Alarms not delivered/, buttons: "acknowledge delivery", tone: "technical" },
  ],
  [
    "a ward-wide alarm is every bed's headline",
    { at: "B", alarms: [fault("storage", { ...DELIVERY, bed: "A" })] },
    { banner: /^Storage failing/, buttons: "acknowledge storage" },
  ],
  [
    "an acknowledged ward-wide fault stays in view",
    { alarms: [fault("delivery", { ...DELIVERY, ...SEEN })] },
    { banner: /^Alarms not delivered \| acknowledged/, tone: null },
  ],
  [
    "an acknowledged ward-wide fault stays in view behind a seizure",
    { alarms: [fault("delivery", { ...DELIVERY, ...SEEN }), seizure("1")] },
    { banner: /^Seizure · A/, others: /^Alarms not delivered/ },
  ],
  [
    "the seizure of a bed that has left the ward can still be acknowledged",
    { alarms: [seizure("1", { ...EARLIER, bed: "gone" })] },
    { banner: /^Seizure, ended · gone/, buttons: "acknowledge 1" },
  ],
  [
    "standby and an alarm both show at the bed",
    { at: "A", beds: STANDBY, alarms: [fault("storage")] },
    { banner: /^Storage failing/, others: /^Standby .* 1:30$/ },
  ],
  [
    "standby and an alarm both show in the ward",
    { beds: STANDBY, alarms: [seizure("1", EARLIER)] },
    { banner: /^Seizure, ended · A .*1 bed on standby/, tile: /^Seizure, ended.*\nStandby/ },
  ],
  [
    "an electrode that is left out is not called unusable",
    {
      beds: [bed("A", { state: "degraded", unusable_channels: ["C3"], excluded_channels: ["C3"] }), bed("B")],
    },
    { banner: /\| Left out: C3 \|/, tile: /\| Left out: C3 \|/ },
  ],
  [
    "an empty bed is silent, and is not counted as watched",
    { beds: [bed("A", { state: "empty" }), bed("B")] },
    { banner: /^Monitoring \| 1 of 2 beds watched, 1 empty/, order: "BA", tone: null },
  ],
  [
    "a replay that has finished among live beds is neither blind nor watched",
    { beds: [bed("A", { state: "blind", finished: true }), bed("B")] },
    { banner: /^Monitoring \| 1 of 2 beds watched, 1 finished/, tile: /^Finished/ },
  ],
  [
    "a possible seizure is silent",
    { at: "A", alarms: [seizure("1", { kind: "possible" })] },
    { colour: "none", tone: null },
  ],
  [
    "a replay's alarm says so away from its bed",
    { alarms: [seizure("1", { mode: "replay" })] },
    { banner: /^Seizure · A \| REPLAY · / },
  ],
  [
    "the title gives another bed's seizure",
    { at: "B", alarms: [seizure("1")] },
    { title: "Seizure · A · Ictus" },
  ],
  [
    "the title gives another bed's acknowledged blindness",
    { at: "B", beds: BLIND, alarms: [fault("no_signal", { blind: true, ...SEEN })] },
    { title: "Blind · No signal · A · Ictus" },
  ],
  [
    "a pause silences what was ringing",
    { alarms: [seizure("1")], pause: pausedFor({ alarms: [seizure("1")] }) },
    { tone: null },
  ],
  [
    "a pause runs out",
    { alarms: [seizure("1")], pause: { ...pausedFor({ alarms: [seizure("1")] }), untilMs: NOW_MS } },
    { tone: "seizure" },
  ],
  ["a new fault ends a pause", { alarms: [NO_SIGNAL], pause: pausedFor({}) }, { tone: "technical" }],
  ["a lost monitor ends a pause", { link: LOST, pause: pausedFor({}) }, { tone: "technical" }],
  [
    "a seizure that becomes prolonged ends a pause",
    { alarms: [seizure("1", { prolonged: true })], pause: pausedFor({ alarms: [seizure("1")] }) },
    { tone: "seizure" },
  ],
  [
    "a lost monitor keeps a seizure ringing",
    { link: LOST, alarms: [seizure("1")] },
    { banner: /^No connection to the monitor \| A SEIZURE ALARM WAS RINGING/, tone: "seizure" },
  ],
  [
    "a lost monitor leaves the names of the beds that rang, and their rows",
    { at: "C", beds: [...BLIND, bed("C")], link: LOST, alarms: [seizure("1", { bed: "B" }), NO_SIGNAL] },
    {
      banner: /RINGING for B\. A technical alarm was ringing for A\..* Check every patient/,
      others: /^B · Seizure \| When last heard of.*\nA · Blind/,
    },
  ],
  ["a lost monitor leaves no tile looking well", { link: LOST }, { tile: /^Unknown/, order: "AB" }],
  [
    "a screen that is signed out names no bed",
    { at: "A", link: { signedOut: true }, alarms: [seizure("1", { bed: "B" })] },
    { banner: /RINGING\. This screen/, others: "" },
  ],
  [
    "another bed's seizure is the headline over a dead webhook",
    { at: "A", alarms: [fault("delivery", DELIVERY), seizure("1", { bed: "B" })] },
    { banner: /^Seizure · B/, others: /^Alarms not delivered/ },
  ],
  [
    "another bed's blindness is the headline over a lesser fault of this one",
    { at: "B", beds: BLIND, alarms: [fault("overrun", { bed: "B" }), NO_SIGNAL] },
    { banner: /^Blind · No signal · A/, others: /^Samples lost/ },
  ],
  [
    "a row that rings comes before a seizure that is acknowledged",
    {
      at: "A",
      alarms: [fault("storage", DELIVERY), seizure("1", { ...SEEN, bed: "B" }), { ...NO_SIGNAL, bed: "B" }],
    },
    { others: /^Storage failing.*\nB · Seizure/ },
  ],
  [
    "a bed that has not filled a window is not detecting",
    { at: "A", beds: [bed("A", { state: "starting" })] },
    { banner: /^Starting \| Not detecting yet/ },
  ],
  [
    "a bed whose signal has returned is",
    { at: "A", beds: [bed("A", { state: "starting", explanation: "detection is running again" })] },
    { banner: /^Recovering \| Detection is running again/ },
  ],
  [
    "a hidden tab promises nothing",
    { hidden: true },
    { title: "Monitoring · hidden, so it may sleep · Ictus" },
  ],
  [
    "a finished replay is no lost monitor",
    { link: LOST, overview: { finished: true }, alarms: [seizure("1", EARLIER)] },
    {
      banner: /^Finished .*1 seizure alarm had not been acknowledged/,
      title: "Finished · Ictus",
      tone: null,
    },
  ],
  [
    "a finished replay's alarm rings for as long as it can be acknowledged",
    { at: "A", overview: { finished: true }, alarms: [seizure("1", EARLIER)] },
    { buttons: "acknowledge 1", tone: "seizure" },
  ],
  [
    "a session that ends rings at once",
    { link: { signedOut: true } },
    { banner: /^Signed out \| This screen shows no alarms/, tone: "technical" },
  ],
  [
    "a session that ends in a seizure keeps its tone",
    { link: { signedOut: true }, alarms: [seizure("1")] },
    { tone: "seizure" },
  ],
  [
    "a session that ends also ends a pause",
    { link: { signedOut: true }, pause: pausedFor({}) },
    { tone: "technical" },
  ],
  [
    "a page that was never signed in says so, quietly",
    { link: { signedOut: true }, overview: null, beds: [] },
    { banner: /^Signed out/, tone: null },
  ],
  [
    "an acknowledgement names who gave it",
    {
      at: "A",
      alarms: [seizure("1", { ...SEEN, acknowledged_by: "ana", onset_at: "2026-03-01T02:59:50Z" })],
    },
    { banner: /began at 03:59:50 · acknowledged by ana/ },
  ],
  [
    "a review never rings",
    { overview: { review: true }, alarms: [seizure("1")] },
    { colour: "review", tone: null },
  ],
  [
    "a review does not ring for a lost server",
    { overview: { review: true }, link: LOST },
    { banner: /^No connection/, tone: null },
  ],
  [
    "a page that has failed rings",
    { link: { broken: true } },
    { banner: /^This page has failed/, tone: "technical" },
  ],
];

for (const [name, situation, expected] of CASES) {
  test(name, () => {
    const page = read(judge(situation));
    for (const [part, text] of Object.entries(expected)) {
      (text instanceof RegExp ? assert.match : assert.equal)(page[part], text);
    }
  });
}

test("no channel of a blind bed is good", () => {
  assert.equal(qualityOf(bed("A"), "C3"), "good");
  assert.equal(qualityOf(BLIND[0], "C3"), "unusable");
});

test("in any ward, what rings is the headline and is heard, and no trouble is out of view", () => {
  const one = chooser(13);
  for (let round = 0; round < 3000; round++) {
    const beds = ["A", "B", "C"].map((name) =>
      bed(name, {
        state: one(["monitoring", "monitoring", "degraded", "blind", "standby", "starting", "empty"]),
      }),
    );
    const alarms = Array.from({ length: one([0, 1, 2, 3, 5]) }, (_, i) => {
      const fields = {
        alarm_id: `${i}`,
        bed: one(beds).bed,
        active: one([true, false]),
        acknowledged: one([true, false]),
      };
      return one([
        seizure(`${i}`, fields),
        fault("bad_signal", { ...fields, blind: one([true, false]) }),
        fault("delivery", { ...fields, scope: "ward" }),
      ]);
    });
    const at = one([undefined, "A", "B"]);
    const { banner, others, tiles, tone, title } = judge({ beds, alarms, at });
    const shown = [banner, ...others, ...tiles.flatMap(({ lead, rest }) => [lead, ...rest])];
    const ringing = alarms.filter((alarm) => alarm.ringing);
    const why = JSON.stringify({ at, beds, alarms });

    assert.equal(banner.ringing, ringing.length > 0, why);
    assert.equal(tone !== null, ringing.length > 0, why);
    if (ringing.some((alarm) => alarm.kind === "seizure")) {
      assert.deepEqual([tone, title.includes("Seizure")], ["seizure", true], why);
    }
    for (const alarm of alarms.filter(({ active }) => active)) {
      if (alarm.kind === "seizure") {
        assert.ok(
          shown.some((notice) => notice.bed === alarm.bed && notice.underWay),
          why,
        );
      } else if (alarm.scope === "ward" || alarm.ringing || (at ?? alarm.bed) === alarm.bed) {
        assert.ok(
          shown.some((notice) => notice.key === alarm.alarm_id),
          why,
        );
      }
    }
    if (banner.concern === "none") {
      const inView = beds.filter((each) => (at ?? each.bed) === each.bed);
      assert.ok(
        inView.every(({ state }) => state === "monitoring" || state === "empty"),
        why,
      );
    }
  }
});
