// The header and the banner: the one thing to read from across the room.
/** @import {Alarm} from "./types.js" */
import { acknowledge } from "./api.js";
import { byId, make, render, setText } from "./dom.js";
import { alarmTitle, joined } from "./words.js";

/**
 * @typedef {object} Notice
 * @property {string} concern picks the colours
 * @property {string} headline
 * @property {string} detail
 * @property {string} [elapsed]
 * @property {{label: string, run: () => unknown}} [action]
 */

/** Two red flashes a second could harm a viewer, so the colours hold at least this long. */
const LEAST_COLOUR_MS = 700;
const MOST_ELSEWHERE = 3;

/** @type {Notice["action"]} */
let action;
let colouredAt = -Infinity;
byId("banner-action").addEventListener("click", () => action?.run());

/** @param {Notice} notice */
export function showNotice(notice) {
  const banner = byId("banner");
  if (banner.dataset.concern !== notice.concern) {
    if (notice.concern !== "seizure" && performance.now() - colouredAt < LEAST_COLOUR_MS) {
      return;
    }
    colouredAt = performance.now();
    banner.dataset.concern = notice.concern;
  }
  action = notice.action;
  setText(byId("headline"), notice.headline);
  setText(byId("detail"), notice.detail);
  setText(byId("elapsed"), notice.elapsed ?? "");
  setText(byId("banner-action"), action?.label ?? "");
  byId("banner-action").hidden = !action;
  document.title = joined(notice.headline, byId("title").textContent, "Ictus");
}

/**
 * @param {string} title
 * @param {string} mode
 * @param {string} source
 */
export function showHeader(title, mode, source) {
  setText(byId("title"), title);
  setText(byId("source"), source);
  setText(byId("mode"), `${mode.toUpperCase()} · not a live patient`);
  byId("mode").hidden = mode === "live";
}

/** @param {Alarm} alarm */
export const acknowledging = (alarm) => ({ label: "Acknowledge", run: () => acknowledge(alarm) });

/**
 * Shows ringing alarms that the main view has no place for.
 * @param {Alarm[]} alarms
 * @param {(bed: string) => boolean} canOpen whether the bed has a page
 */
export function showElsewhere(alarms, canOpen) {
  byId("elsewhere").hidden = alarms.length === 0;
  const first = alarms.slice(0, MOST_ELSEWHERE).map((alarm) => ({ alarm, linked: canOpen(alarm.bed) }));
  render(byId("elsewhere"), { first, more: alarms.length > first.length }, ({ more }) => [
    ...first.map(({ alarm, linked }) => {
      const mode = alarm.mode !== "live" && alarm.mode;
      const text = make("span", "", joined(alarm.bed, alarmTitle(alarm), mode, alarm.message));
      text.title = text.textContent ?? "";
      const item = make("li", "", text, linked ? link(alarm.bed) : acknowledger(alarm));
      item.dataset.concern = alarm.kind;
      return item;
    }),
    ...(more ? [make("li", "", "and more")] : []),
  ]);
}

/** @param {string} bed */
function link(bed) {
  const anchor = make("a", "button", "Open");
  anchor.href = `#${encodeURIComponent(bed)}`;
  return anchor;
}

/** @param {Alarm} alarm */
export function acknowledger(alarm) {
  const control = make("button", "acknowledge", "Acknowledge");
  control.addEventListener("click", () => acknowledge(alarm));
  return control;
}
