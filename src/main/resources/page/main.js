// Chooses the view, keeps it fed, and says so when the monitor stops answering.
/** @import {Alarm, BedFrame, WardFrame} from "./types.js" */
import { ask, Refusal } from "./api.js";
import { showElsewhere, showNotice } from "./banner.js";
import * as bed from "./bed.js";
import { closeDialogs } from "./controls.js";
import { byId, setText } from "./dom.js";
import { ring } from "./sound.js";
import * as ward from "./ward.js";
import { duration, timeOfDay } from "./words.js";

// The page asks again and again. An open stream would use up one of the six connections that a
// browser allows to a host, and a seventh tab would then hang.
const BED_POLL_MS = 190;
const WARD_POLL_MS = 590;
const LOST_AFTER_MS = 2400;
const REQUEST_TIMEOUT_MS = 5000;

/** Each bed's id by its name, as of one run of the monitor. @type {Map<string, string>} */
let bedIds = new Map();
let run = "";
/** @type {Alarm[]} */
let ringing = [];
let answeredAt = performance.now();
let askedAt = -Infinity;
let asking = false;
let signedOut = false;

/** The id of the bed to show; undefined for the ward. */
function chosenBed() {
  const named = [...bedIds].find(([name]) => `#${encodeURIComponent(name)}` === location.hash);
  return bedIds.size === 1 ? [...bedIds.values()][0] : named?.[1];
}

/** @param {?string} id */
async function refresh(id) {
  const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  /** @type {WardFrame | BedFrame} */
  const frame = await ask(id ? bed.nextRequest(id) : "page/ward", { signal });
  ringing = frame.open_alarms.filter((alarm) => alarm.ringing);
  if ("beds" in frame) {
    run = frame.run;
    bedIds = new Map(frame.beds.map((summary) => [summary.bed, summary.id]));
  } else if (frame.run !== run) {
    bedIds = new Map();
  }
  if ((chosenBed() ?? null) !== id) {
    askedAt = -Infinity;
    return;
  }
  byId("ward").hidden = id !== null;
  byId("bed").hidden = id === null;
  byId("to-ward").hidden = id === null || bedIds.size === 1;
  if ("beds" in frame) {
    bed.forget();
    ward.show(frame);
  } else {
    bed.show(frame);
  }
  const shownHere = (/** @type {Alarm} */ alarm) =>
    "beds" in frame ? bedIds.has(alarm.bed) : alarm.bed === frame.bed.bed;
  showElsewhere(
    ringing.filter((alarm) => !shownHere(alarm)),
    (name) => bedIds.has(name),
  );
  // Last, so that a page that can no longer draw what it gets also warns.
  answeredAt = performance.now();
  signedOut = false;
}

async function poll() {
  const id = chosenBed() ?? null;
  if (asking || performance.now() - askedAt < (id ? BED_POLL_MS : WARD_POLL_MS)) {
    return;
  }
  asking = true;
  askedAt = performance.now();
  try {
    await refresh(id);
  } catch (failure) {
    if (failure instanceof Refusal && failure.status === 404) {
      bedIds = new Map(); // The monitor came back with other beds.
    }
    signedOut = failure instanceof Refusal && failure.status === 401;
    if (!(failure instanceof Refusal || failure instanceof DOMException)) {
      console.warn(failure);
    }
  } finally {
    asking = false;
  }
}

/** @param {number} silentMs */
function showLost(silentMs) {
  const seizure = ringing.some((alarm) => alarm.kind === "seizure");
  closeDialogs();
  showNotice({
    concern: "lost",
    headline: signedOut ? "Signed out" : "No connection to the monitor",
    detail: `${seizure ? "A SEIZURE ALARM WAS RINGING. " : ""}Nothing on this page is live, and no new alarm will show here. Check the patient and the monitor.`,
    elapsed: duration(silentMs / 1000),
    action: signedOut ? { label: "Sign in", run: () => location.reload() } : undefined,
  });
}

function tick() {
  const silentMs = performance.now() - answeredAt;
  const lost = silentMs > LOST_AFTER_MS;
  document.body.classList.toggle("lost", lost);
  if (lost) {
    showLost(silentMs);
  }
  const seizures = ringing.filter((alarm) => alarm.kind === "seizure");
  ring(
    seizures.map((alarm) => `${alarm.alarm_id} ${alarm.prolonged}`),
    lost || ringing.length > 0,
  );
  setText(byId("clock"), timeOfDay(new Date()));
  void poll();
}

/** A tablet that goes to sleep shows and sounds nothing. */
function keepScreenOn() {
  navigator.wakeLock?.request().catch(() => console.info("The screen may turn itself off."));
}

addEventListener("hashchange", () => (askedAt = -Infinity));
document.addEventListener("visibilitychange", keepScreenOn);
keepScreenOn();
new Worker("page/ticker.js").addEventListener("message", tick);
tick();
