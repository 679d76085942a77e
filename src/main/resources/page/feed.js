// Keeps the state fed from the monitor.
/** @import {Alarm, BedFrame, State, WardFrame} from "./common/types.js" */
import { refreshSession } from "./access/session.js";
import { isSilent } from "./alarm/attention.js";
import { gathered, nextQuery } from "./bed/gather.js";
import { alarmPath, ask, bedPath, Refusal } from "./common/api.js";
import { secondsOf } from "./common/clock.js";
import { addressOf, chosenBed, isPast, parseRoute, screenOf } from "./common/route.js";
import { NEW_READER, state, toast, update } from "./common/state.js";
import { openAlarm } from "./reader/deeds.js";
import { pageAround } from "./reader/moves.js";
import { queryOf } from "./reader/place.js";
import { refreshStay } from "./reader/stay.js";

// The page asks again and again. An open stream would use up one of the six connections that a
// browser allows to a host, and a seventh tab would then hang.
const EVERY_MS = { live: 190, ward: 590, readStay: 2000, liveStay: 10000, session: 30000, signIn: 2000 };
const REQUEST_TIMEOUT_MS = 5000;
const HANDOVER_MS = 1000;

/** The bed whose past stays this tab reads. It is then a review, and rings for nothing. */
const PAST_OF = new URLSearchParams(location.search).get("past");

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

/** The beds that this screen can now be heard for. Each poll says so, since an alarm that nobody would hear is a fault. */
let soundsFor = "none";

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
    // A dialog would stand between the person and Acknowledge, but what they have entered in one is theirs.
    dialog: frame.open_alarms.some(isNewSeizure) && !state.dialogEdited ? null : state.dialog,
  };
}

async function refreshWard() {
  /** @type {WardFrame} */
  const frame = await askQuickly(
    PAST_OF === null ? `page/ward?sounds_for=${soundsFor}` : `page/ward?past=${encodeURIComponent(PAST_OF)}`,
  );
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
  const frame = await askQuickly(`page/beds/${id}?${nextQuery(before)}&sounds_for=${soundsFor}`);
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

/** A review has no alarms, only marks, so its stays are searched. @param {string} markId */
async function followInReview(markId) {
  for (const { id } of state.beds) {
    /** @type {{marks: {id: string, onset_at: string}[]}} */
    const { marks } = await askQuickly(`${bedPath({ id })}/stay`);
    const mark = marks.find((one) => one.id === markId);
    if (mark) {
      const from = pageAround(secondsOf(mark.onset_at), null, state.view.seconds);
      return `${addressOf(id, "eeg")}?${queryOf("eeg", { ...NEW_READER, from, markId }, state.view)}`;
    }
  }
  toast("The alarm of that link is not in this review.");
  return "#";
}

/** Opens the alarm that a message linked to. It acknowledges nothing. @param {string} alarmId */
async function follow(alarmId) {
  if (state.overview?.review) {
    const address = await followInReview(alarmId);
    history.replaceState(null, "", address);
    update({ route: parseRoute(address) });
    hurry();
    return;
  }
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
    route: { bed: bed?.bed ?? null, screen: "live", query: "", alarmId: null },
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

/**
 * Asks for whatever is due. Call it several times a second.
 * @param {boolean} audible whether an alarm would now be heard
 */
export function poll(audible) {
  const live = !isPast(screenOf(state));
  const { signedOut } = state.link;
  soundsFor = audible ? "all" : "none";
  // A bed is usually left when the next answer comes, but a lost monitor gives none.
  if (state.bedside && state.bedside.bed.id !== watchedBed(state) && isSilent(state.link, state.nowMs)) {
    update(NOBODY);
  }
  void news.poll(live && watchedBed(state) && !signedOut ? EVERY_MS.live : EVERY_MS.ward);
  void session.poll(signedOut ? EVERY_MS.signIn : EVERY_MS.session);
  if (!signedOut && !document.hidden) {
    void stay.poll(live ? EVERY_MS.liveStay : EVERY_MS.readStay);
  }
}
