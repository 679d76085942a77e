// The present patient's alarms, newest first.
/** @import {Clock} from "../common/clock.js" */
/** @import {Alarm} from "../common/types.js" */
import { useMemo } from "preact/hooks";
import { acknowledge } from "../common/api.js";
import { secondsOf } from "../common/clock.js";
import { html } from "../common/html.js";
import { update } from "../common/state.js";
import { alarmTitle, joined, length, likelyType, place } from "../common/words.js";

/**
 * @param {Alarm} alarm
 * @param {Clock} clock
 */
function item(alarm, clock) {
  const { alarm_id: id, kind, ringing, message } = alarm;
  const verdict = alarm.verdict && (alarm.verdict === "false" ? "false alarm" : "confirmed");
  const when = clock.moment(secondsOf(alarm.raised_at), Date.now() / 1000);
  return html`<li
    key=${id}
    class=${ringing ? "ringing" : ""}
    data-id=${id}
    data-kind=${kind}
    data-verdict=${alarm.verdict}
  >
    <button
      class="open"
      title=${message ?? "Show the EEG"}
      onClick=${() => kind !== "technical" && update({ looking: { alarm, seconds: alarm.onset_s ?? 0 } })}
    >
      <b>${joined(alarmTitle(alarm), verdict)}</b>
      <small>${joined(when, length(alarm), place(alarm), likelyType(alarm))}</small>
      ${alarm.active && message && html`<small>${message}</small>`}
    </button>
    ${ringing && html`<button class="acknowledge" onClick=${() => acknowledge(id)}>Acknowledge</button>`}
  </li>`;
}

/** @param {{alarms: Alarm[], clock: Clock}} props */
export function AlarmList({ alarms, clock }) {
  const unreviewed = alarms.filter((alarm) => alarm.kind === "seizure" && !alarm.verdict).length;
  // Hundreds of rows need not be made again for each frame of EEG.
  const items = useMemo(
    () => alarms.map((alarm) => item(alarm, clock)).reverse(),
    [alarms, clock.day(Date.now() / 1000)],
  );
  return html`<section id="alarm-panel" class="panel">
    <div class="toolbar">
      <h3>Alarms</h3>
      <span id="to-review" class="muted">${unreviewed > 0 && `${unreviewed} to review`}</span>
    </div>
    <ol id="alarms" class="events" data-empty="None for this patient.">
      ${items}
    </ol>
  </section>`;
}
