// What a reader does, by key or by button.
/** @import {Edge, Mark, Reader, Screen, View} from "../common/types.js" */
import { may } from "../access/roles.js";
import { act, bedPath } from "../common/api.js";
import { clockOf, isoOf, spanWords } from "../common/clock.js";
import { addressHere, screenOf } from "../common/route.js";
import { state, toast, update } from "../common/state.js";
import { awaitsVerdict } from "./marks.js";
import { inHand, neighbour, nextToReview, pageAround, turned } from "./moves.js";
import { refreshStay } from "./stay.js";

/** @type {Partial<Reader>} */
export const EMPTY_HANDED = {
  markId: null,
  edges: {},
  setting: null,
  ruler: null,
  paging: false,
  fromLive: false,
};

/** @param {Partial<Reader>} changes */
export const read = (changes) => update({ reader: { ...state.reader, ...changes } });

/** @param {Partial<View>} changes */
export const redraw = (changes) => update({ view: { ...state.view, ...changes } });

/** @param {Screen} screen */
export function goTo(screen) {
  if (screen !== screenOf(state)) {
    location.assign(addressHere(state, screen));
  }
}

/**
 * Shows the EEG at a moment.
 * @param {number} moment
 * @param {Partial<Reader>} [holding] what the reader then has in hand
 */
export function lookAt(moment, holding) {
  read({
    ...EMPTY_HANDED,
    ...holding,
    from: pageAround(moment, state.stay?.span ?? null, state.view.seconds),
  });
  goTo("eeg");
}

/** Moves to a moment with the same seizure in hand, since its end may be minutes away. @param {number} moment */
export const slideTo = (moment) =>
  read({ from: pageAround(moment, state.stay?.span ?? null, state.view.seconds), paging: false });

/** From the live EEG, to mark a seizure that raised no alarm. @param {number} moment */
export const lookBack = (moment) =>
  lookAt(moment, { setting: may(state.session, "responder") ? "onset" : null, fromLive: true });

/** @param {Mark} mark */
export const openMark = (mark) => lookAt(mark.onset, { markId: mark.id });

/** The stay is asked for again every few seconds, so a failure here is only a delay. */
const catchUp = () => refreshStay().catch((failure) => console.info(failure));

/** @param {string} alarmId */
export async function openAlarm(alarmId) {
  await catchUp();
  const mark = state.stay?.marks.find(({ id }) => id === alarmId);
  if (mark) {
    lookAt(mark.onset, { markId: mark.id, fromLive: true });
  } else {
    toast("The EEG of this alarm is not at hand.");
  }
}

export function openUnreviewed() {
  const first = state.stay?.marks.find(awaitsVerdict);
  if (first) {
    lookAt(first.onset, { markId: first.id, filter: "all" });
  }
}

/** @param {1 | -1} direction */
export function step(direction) {
  const mark = neighbour(state.stay?.marks ?? [], state.reader, direction);
  if (mark) {
    openMark(mark);
  } else {
    toast(`There is no ${direction > 0 ? "later" : "earlier"} one.`);
  }
}

/** Moves the page by some seconds, and stops paging at the end of the EEG. @param {number} by */
export function turn(by) {
  const { reader, stay, view } = state;
  const from = turned(reader.from ?? 0, by, stay?.eeg ?? [], view.seconds);
  read({ from, paging: reader.paging && by > 0 && from !== reader.from });
}

/** Lets the next click set an edge, or no longer. @param {Edge} edge */
export const aim = (edge) => read({ setting: state.reader.setting === edge ? null : edge, paging: false });

export const beginMissed = () => read({ ...EMPTY_HANDED, setting: "onset" });

/** @param {number} moment */
export function setEdge(moment) {
  const { stay, reader } = state;
  if (stay && reader.setting) {
    const edges = { ...reader.edges, [reader.setting]: Math.min(moment, stay.span?.to_s ?? moment) };
    const { seizure, end } = inHand(stay, { ...reader, edges });
    read({ edges, setting: !seizure && end === undefined ? "end" : null });
  }
}

/**
 * Changes the stay, one change at a time. Gives the monitor's answer, or null if nothing was changed.
 * @param {string} route
 * @param {object} [body]
 */
export async function save(route, body) {
  const { stay, reader } = state;
  if (!stay || reader.saving) {
    return null;
  }
  read({ saving: true });
  const answer = await act(`${bedPath(stay)}/${route}`, body);
  await catchUp();
  read({ saving: false });
  return answer;
}

/** @param {Mark} mark */
export const markRoute = (mark) => `marks/${encodeURIComponent(mark.id)}`;

/** Gives the seizure in hand a verdict, and goes on to the next that awaits one. @param {"seizure" | "false"} verdict */
export async function judge(verdict) {
  const { stay, reader } = state;
  const { seizure, complete } = stay ? inHand(stay, reader) : {};
  if (verdict === "seizure" ? !complete : !seizure) {
    return;
  }
  const moved = Object.entries(verdict === "seizure" ? reader.edges : {}).map(([edge, seconds]) => [
    `${edge}_at`,
    isoOf(seconds),
  ]);
  const edges = Object.fromEntries(moved);
  const saved = await (seizure
    ? save(`${markRoute(seizure)}/review`, { verdict, ...edges })
    : save("missed-seizure", edges));
  if (!saved) {
    return;
  }
  const next = nextToReview(state.stay?.marks ?? [], reader);
  const left =
    state.stay?.marks.some(awaitsVerdict) || state.stay?.analysedTo !== null
      ? ""
      : " Nothing is left to review.";
  toast(`Saved as ${verdict === "seizure" ? "a seizure" : "a false alarm"}.${left}`);
  if (state.reader.markId !== reader.markId || screenOf(state) !== "eeg") {
    return; // The reader has gone on meanwhile.
  }
  const added = state.stay?.marks.find(
    ({ id, kind }) => kind === "missed" && !stay?.marks.some((old) => old.id === id),
  );
  read({ ...EMPTY_HANDED, markId: (seizure ?? added)?.id ?? null });
  if (reader.fromLive) {
    goTo("live");
  } else if (seizure && next) {
    openMark(next);
  }
}

/**
 * Says that EEG which has been on the screen holds no seizure but those that are marked, and turns the page.
 * @param {"page" | "run"} what this page, or all since the last jump
 */
export async function pass(what) {
  const { stay, reader, view } = state;
  const { from, seen } = reader;
  if (!stay || from === null || !seen || from < seen.from_s || from >= seen.to_s) {
    toast("This EEG has not been on the screen, so it was not passed.");
    return;
  }
  const span = what === "run" ? seen : { from_s: from, to_s: Math.min(from + view.seconds, seen.to_s) };
  if (await save("passed", { from: isoOf(span.from_s), to: isoOf(span.to_s) })) {
    toast(`Passed as background: ${spanWords(clockOf(stay), span)}.`);
    if (state.reader.from === from) {
      turn(view.seconds);
    }
  }
}

/** A seizure that a person or a file has labelled is not taken back by one key. */
export function judgeFalse() {
  if (state.stay && inHand(state.stay, state.reader).seizure?.kind === "missed") {
    update({ dialog: "unlabel" });
  } else {
    void judge("false");
  }
}

/** @param {Mark} mark */
export async function remove(mark) {
  if (await save(`${markRoute(mark)}/remove`)) {
    read(EMPTY_HANDED);
    toast("Removed.");
  }
}
