// Keeps the state fed from the monitor.
/** @import {Alarm, BedFrame, State, WardFrame} from "./common/types.js" */
import { refreshSession } from "./access/session.js";
import { gathered, nextQuery } from "./bed/gather.js";
import { alarmPath, ask, Refusal } from "./common/api.js";
import { addressOf, chosenBed, screenOf } from "./common/route.js";
import { NEW_READER, state, toast, update } from "./common/state.js";
import { openAlarm } from "./reader/deeds.js";
import { refreshStay } from "./reader/stay.js";

// The page asks again and again. An open stream would use up one of the six connections that a
// browser allows to a host, and a seventh tab would then hang.
const EVERY_MS = { live: 190, ward: 590, readStay: 2000, liveStay: 10000, session: 30000, signIn: 2000 };
const REQUEST_TIMEOUT_MS = 5000;
const HANDOVER_MS = 1000;

/** Nothing that was open for one patient stays open for another. */
const NOBODY = { bedside: null, stay: null, reader: NEW_READER, dialog: null };

/**
 * A request that is made again and again, never twice at once. Each has its own turn, so that none holds up the alarms.
 * @param {() => Promise<unknown>} request
 */
function repeated(request) {
  let [askedAtMs, asking] = [-Infinity, false];
  return {
    hurry: () => void (askedAtMs = -Infinity),
    /** @param {number} everyMs */
    async poll(everyMs) {
      if (!asking && performance.now() - askedAtMs >= everyMs) {
        [askedAtMs, asking] = [performance.now(), true];
        // It is asked again soon. If the alarms go unanswered too, the banner says so.
        await request().catch((failure) => console.info(failure));
        asking = false;
      }
    },
  };
}

const news = repeated(refreshNews);
const stay = repeated(refreshStay);
const session = repeated(refreshSession);

/** @param {string} path */
const askQuickly = (path) => ask(path, { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) });

/** @param {WardFrame | BedFrame} frame */
function heard(frame) {
  const rang = new Set(
    state.overview?.open_alarms.filter((alarm) => alarm.ringing).map((alarm) => alarm.alarm_id),
  );
  const isNewSeizure = (/** @type {Alarm} */ alarm) =>
    alarm.kind === "seizure" && alarm.ringing && !rang.has(alarm.alarm_id);
  if (state.link.signedOut) {
    session.hurry();
  }
  return {
    overview: frame,
    link: { ...state.link, answeredAtMs: performance.now(), signedOut: false },
    // A dialog would stand between the person and Acknowledge.
    dialog: frame.open_alarms.some(isNewSeizure) ? null : state.dialog,
  };
}

async function refreshWard() {
  /** @type {WardFrame} */
  const frame = await askQuickly("page/ward");
  const restarted = frame.run !== state.overview?.run;
  const chosen = chosenBed({ ...state, overview: frame, beds: frame.beds });
  const left = state.bedside || restarted || (state.stay && state.stay.id !== chosen?.id);
  update({ ...heard(frame), beds: frame.beds, ...(left ? NOBODY : {}) });
  if (chosen && !state.stay) {
    (frame.review ? stay : news).hurry();
  }
}

/** @param {string} id */
async function refreshBed(id) {
  const before = state.bedside?.bed.id === id ? state.bedside : null;
  /** @type {BedFrame} */
  const frame = await askQuickly(`page/beds/${id}?${nextQuery(before)}`);
  if (frame.run !== state.overview?.run) {
    update({ ...NOBODY, beds: [] }); // The monitor has been restarted, perhaps with other beds.
    news.hurry();
  } else if (before && before.patient !== frame.patient) {
    update({ ...heard(frame), ...NOBODY });
    news.hurry();
  } else {
    update({ ...heard(frame), ...(before ? {} : NOBODY), bedside: gathered(before, frame) });
    if (frame.revision !== before?.revision || (frame.traces && !before.traces)) {
      stay.hurry();
    }
  }
}

/** Opens the alarm that a message linked to. It acknowledges nothing. @param {string} alarmId */
async function follow(alarmId) {
  /** @type {?Alarm} */
  const alarm = await askQuickly(alarmPath(alarmId)).catch((failure) =>
    failure instanceof Refusal && failure.status === 404 ? null : Promise.reject(failure),
  );
  const bed = state.beds.find((one) => one.bed === alarm?.bed && alarm.scope !== "ward");
  if (bed) {
    await refreshBed(bed.id);
  }
  history.replaceState(null, "", bed ? addressOf(bed.bed) : "#");
  update({
    route: { bed: bed?.bed ?? null, screen: "live", alarmId: null },
    reader: { ...NEW_READER, markId: alarmId },
  });
  if (!alarm) {
    toast("The alarm of that link is not here. Its patient may have left.");
  } else if (bed && alarm.kind !== "technical" && !alarm.active) {
    void openAlarm(alarmId); // One that goes on is best seen in the live EEG.
  }
}

/** The id of the running bed that is on the screen, if one is. @param {State} of */
const watchedBed = (of) => (of.overview?.review ? undefined : chosenBed(of)?.id);

async function refreshNews() {
  const id = watchedBed(state);
  try {
    await (id ? refreshBed(id) : refreshWard());
    if (state.route.alarmId !== null && state.beds.length > 0) {
      await follow(state.route.alarmId);
    }
  } catch (failure) {
    const status = failure instanceof Refusal ? failure.status : 0;
    // While the screen passes to another user, a request with the old cookie may still be refused.
    const refused =
      status === 401 && (!state.overview || performance.now() - state.link.answeredAtMs > HANDOVER_MS);
    update({
      link: { ...state.link, signedOut: state.link.signedOut || refused },
      beds: status === 404 ? [] : state.beds,
    });
    throw failure;
  }
}

/** Asks at once, since what is on the screen has changed. */
export function hurry() {
  news.hurry();
  stay.hurry();
}

/** Asks for whatever is due. Call it several times a second. */
export function poll() {
  const live = screenOf(state) === "live";
  const { signedOut } = state.link;
  void news.poll(live && watchedBed(state) && !signedOut ? EVERY_MS.live : EVERY_MS.ward);
  void session.poll(signedOut ? EVERY_MS.signIn : EVERY_MS.session);
  if (!signedOut && !document.hidden) {
    void stay.poll(live ? EVERY_MS.liveStay : EVERY_MS.readStay);
  }
}
