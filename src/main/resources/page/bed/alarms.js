// The present patient's alarms.
/** @import {Alarm, State} from "../common/types.js" */
import { useMemo } from "preact/hooks";
import { lock } from "../access/roles.js";
import { acknowledge } from "../common/api.js";
import { clockIn } from "../common/clock.js";
import { html } from "../common/html.js";
import { Opener } from "../common/parts.js";
import { openAlarm, openUnreviewed } from "../reader/deeds.js";
import { awaitsVerdict } from "../reader/marks.js";
import { alarmRows } from "./rows.js";

/** @param {{state: State, alarms: Alarm[]}} props */
export function AlarmList({ state: { stay, overview, session, reader }, alarms }) {
  const now = Date.now() / 1000;
  const acknowledger = (/** @type {string} */ id) =>
    html`<button
      class="acknowledge"
      data-alarm=${id}
      ...${lock(session, "responder")}
      onClick=${() => acknowledge(id)}
    >
      Acknowledge
    </button>`;
  // Hundreds of rows need not be made again for each frame of EEG.
  const items = useMemo(
    () =>
      alarmRows(alarms, stay, overview?.zone, now).map(
        ({ id, kind, ringing, message, verdict, title, lines }) =>
          html`<li
            key=${id}
            class="${ringing ? "ringing" : ""} ${id === reader.markId ? "opened" : ""}"
            data-id=${id}
            data-kind=${kind}
            data-verdict=${verdict}
          >
            <button
              class="open"
              title=${message ?? "Show the EEG"}
              onClick=${() => kind !== "technical" && openAlarm(id)}
            >
              <b>${title}</b>${lines.map((line) => html`<small>${line}</small>`)}
            </button>
            ${ringing && acknowledger(id)}
          </li>`,
      ),
    [alarms, stay, session, reader.markId, clockIn(overview?.zone).day(now)],
  );
  const waiting = stay?.marks.filter(awaitsVerdict) ?? [];
  const possible = waiting.filter((mark) => mark.kind === "possible").length;
  return html`<section id="alarm-panel" class="panel">
    <div class="toolbar">
      <h3>Alarms</h3>
      <a id="past-stays" class="link" target="_blank" href="?past=${encodeURIComponent(stay?.bed ?? "")}"
        >Past stays</a
      >
      <${Opener} dialog="audit" class="link">Who did what<//>
    </div>
    <ol id="alarms" class="events" data-empty="None for this patient.">
      ${items}
    </ol>
    ${
      waiting.length > 0 &&
      html`<button id="to-review" onClick=${openUnreviewed}>
        ${waiting.length} to review${possible > 0 && `, ${possible} of them possible`}
      </button>`
    }
  </section>`;
}
