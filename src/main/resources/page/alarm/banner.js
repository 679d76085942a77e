// The banner, which is the one thing to read from across the room, and the lesser news below it.
/** @import {Action, Notice} from "./notices.js" */
import { useRef } from "preact/hooks";
import { lock } from "../access/roles.js";
import { acknowledge, act, bedPath } from "../common/api.js";
import { html } from "../common/html.js";
import { addressOf } from "../common/route.js";
import { state, update } from "../common/state.js";
import { joined } from "../common/words.js";

/** Two red flashes a second could harm a viewer, so the colours hold at least this long. */
const LEAST_COLOUR_MS = 700;
/** With more rows than this, those of other beds give only their headlines. */
const MOST_FULL_ROWS = 3;

/** @type {Record<Action["does"], (target: string) => unknown>} */
const DEEDS = {
  acknowledge,
  open: (bed) => location.assign(addressOf(bed)),
  "end-standby": () => state.bedside && act(`${bedPath(state.bedside.bed)}/standby`, { duration_s: 0 }),
  dialog: (dialog) => update({ dialog }),
  reload: () => location.reload(),
};

/** @param {Action} action */
const alarmOf = ({ does, target }) => (does === "acknowledge" ? target : undefined);

/** @param {Action} action */
function lockOf({ does, target }) {
  const admits = does === "dialog" && target === "patient";
  return does === "open" || does === "reload" ? {} : lock(state.session, admits ? "admin" : "responder");
}

/**
 * The notice to draw: the last one, until its colour has had its time. A seizure never waits.
 * @param {Notice} notice
 * @param {number} nowMs
 */
function useSteady(notice, nowMs) {
  const shown = useRef({ notice, sinceMs: -Infinity }).current;
  if (notice.concern === shown.notice.concern && notice.ringing === shown.notice.ringing) {
    shown.notice = notice;
  } else if (notice.concern === "seizure" || nowMs - shown.sinceMs >= LEAST_COLOUR_MS) {
    Object.assign(shown, { notice, sinceMs: nowMs });
  }
  return shown.notice;
}

/** @param {{notice: Notice, nowMs: number}} props */
export function Banner({ notice, nowMs }) {
  const { concern, ringing, headline, detail, elapsed, actions } = useSteady(notice, nowMs);
  // A button is made anew for another deed, so that a press that began on the old one does nothing.
  const buttons = actions.map(
    ({ does, label, target }, i) =>
      html`<button
        key=${does === "open" ? does : does + target}
        data-alarm=${alarmOf(actions[i])}
        id=${i === actions.length - 1 ? "banner-action" : "banner-other-action"}
        ...${lockOf(actions[i])}
        onClick=${() => DEEDS[does](target)}
      >
        ${label}
      </button>`,
  );
  return html`<section id="banner" tabindex="-1" data-concern=${concern} data-ringing=${ringing}>
    <div role="alert">
      <h2 id="headline">${headline}</h2>
      <p id="detail" title=${detail}>${detail}</p>
    </div>
    <span id="elapsed">${elapsed}</span>
    ${buttons}
  </section>`;
}

/** @param {Action} action */
const smallButton = ({ does, label, target }) =>
  does === "open"
    ? html`<a key=${does} class="button" href=${addressOf(target)}>${label}</a>`
    : html`<button
        key=${does + target}
        class=${does}
        data-alarm=${alarmOf({ does, label, target })}
        ...${lockOf({ does, label, target })}
        onClick=${() => DEEDS[does](target)}
      >
        ${label}
      </button>`;

/** No row is ever left out. @param {{notices: Notice[]}} props */
export function Others({ notices }) {
  const items = notices.map(
    ({ key, concern, ringing, headline, detail, elapsed, actions, away }) =>
      html`<li
        key=${key}
        class=${away ? "away" : ""}
        tabindex="-1"
        data-concern=${concern}
        data-ringing=${ringing}
      >
        <b>${headline}</b>
        <span title=${detail}>${joined(elapsed, detail)}</span>
        ${actions.map(smallButton)}
      </li>`,
  );
  return html`<ul
    id="elsewhere"
    class=${items.length > MOST_FULL_ROWS ? "many" : ""}
    hidden=${items.length === 0}
  >
    ${items}
  </ul>`;
}
