// Keeps the state fed from the monitor.
/** @import {Alarm, BedFrame, State, WardFrame} from "./common/types.js" */
import { gathered, nextQuery } from "./bed/gather.js";
import { alarmPath, ask, Refusal } from "./common/api.js";
import { addressOf } from "./common/route.js";
import { state, toast, update } from "./common/state.js";

// The page asks again and again. An open stream would use up one of the six connections that a
// browser allows to a host, and a seventh tab would then hang.
const BED_POLL_MS = 190;
const WARD_POLL_MS = 590;
const REQUEST_TIMEOUT_MS = 5000;

let askedAtMs = -Infinity;
let asking = false;

/** The bed that the address names, or the only one; undefined for the ward. @param {State} of */
export const chosenBed = ({ beds, route }) =>
  beds.length === 1 ? beds[0] : beds.find((bed) => bed.bed === route.bed);

export function hurry() {
  askedAtMs = -Infinity;
}

/** @param {string} path */
const askQuickly = (path) => ask(path, { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) });

/** @param {WardFrame | BedFrame} frame */
function heard(frame) {
  const rang = new Set(
    state.overview?.open_alarms.filter((alarm) => alarm.ringing).map((alarm) => alarm.alarm_id),
  );
  const isNewSeizure = (/** @type {Alarm} */ alarm) =>
    alarm.kind === "seizure" && alarm.ringing && !rang.has(alarm.alarm_id);
  return {
    overview: frame,
    link: { ...state.link, answeredAtMs: performance.now(), signedOut: false },
    // A dialog would stand between the person and Acknowledge.
    dialog: frame.open_alarms.some(isNewSeizure) ? null : state.dialog,
  };
}

/** Nothing that was open for one patient stays open for another. */
const NOBODY = { bedside: null, dialog: null, looking: null };

async function refreshWard() {
  /** @type {WardFrame} */
  const frame = await askQuickly("page/ward");
  update({ ...heard(frame), beds: frame.beds, ...(state.bedside ? NOBODY : {}) });
  if (chosenBed(state)) {
    hurry();
  }
}

/** @param {string} id */
async function refreshBed(id) {
  const before = state.bedside?.bed.id === id ? state.bedside : null;
  /** @type {BedFrame} */
  const frame = await askQuickly(`page/beds/${id}?${nextQuery(before)}`);
  if (frame.run !== state.overview?.run) {
    update({ ...NOBODY, beds: [] }); // The monitor has been restarted, perhaps with other beds.
  } else if (before && before.patient !== frame.patient) {
    update({ ...heard(frame), ...NOBODY });
  } else {
    update({ ...heard(frame), ...(before ? {} : NOBODY), bedside: gathered(before, frame) });
    return;
  }
  hurry();
}

/** Goes to the bed of the alarm that a message linked to. It acknowledges nothing. @param {string} alarmId */
async function follow(alarmId) {
  try {
    /** @type {Alarm} */
    const alarm = await askQuickly(alarmPath(alarmId));
    const bed = state.beds.find((one) => one.bed === alarm.bed);
    if (bed) {
      await refreshBed(bed.id);
    }
    location.replace(bed ? addressOf(bed.bed) : "#");
    update({
      route: { bed: bed?.bed ?? null, screen: "live", alarmId: null },
      looking: bed && alarm.kind !== "technical" ? { alarm, seconds: alarm.onset_s ?? 0 } : null,
    });
  } catch (failure) {
    if (!(failure instanceof Refusal && failure.status === 404)) {
      throw failure;
    }
    location.replace("#");
    toast("The alarm of that link is not here. Its patient may have left.");
  }
}

/** Asks for news if it is time to. Call it several times a second. */
export async function poll() {
  const id = chosenBed(state)?.id;
  if (asking || performance.now() - askedAtMs < (id ? BED_POLL_MS : WARD_POLL_MS)) {
    return;
  }
  asking = true;
  askedAtMs = performance.now();
  try {
    await (id ? refreshBed(id) : refreshWard());
    if (state.route.alarmId !== null && state.beds.length > 0) {
      await follow(state.route.alarmId);
    }
  } catch (failure) {
    const status = failure instanceof Refusal ? failure.status : 0;
    update({ link: { ...state.link, signedOut: status === 401 }, beds: status === 404 ? [] : state.beds });
  } finally {
    asking = false;
  }
}
