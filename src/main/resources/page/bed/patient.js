// Changing the patient in a bed.
/** @import {Alarm} from "../common/types.js" */
/** @import {DialogProps} from "./dialogs.js" */
import { html } from "../common/html.js";
import { Cancel, Dialog } from "../common/parts.js";
import { alarmTitle } from "../common/words.js";

/** @param {{alarms: Alarm[]}} props */
function StillRinging({ alarms }) {
  const ringing = new Set(alarms.filter((alarm) => alarm.ringing).map(alarmTitle));
  const text = `An alarm is ringing: ${[...ringing].join(", ")}. Check the patient first, since this stops it.`;
  return ringing.size > 0 && html`<p id="still-ringing" data-concern="seizure">${text}</p>`;
}

/** @param {DialogProps} props */
export function PatientDialog({ bed, alarms, send }) {
  return html`<${Dialog} id="patient-dialog" title="New patient in ${bed.bed}?">
    <${StillRinging} alarms=${alarms} />
    <p>
      ${"This clears the alarms, reviews, burden, controls and personal model of the present patient, accepts the amplifier that is now connected, and starts a new recording."}
    </p>
    <div class="actions">
      <${Cancel} />
      <button id="confirm-patient" class="primary" onClick=${() => send("new-patient", { confirm: true })}>
        Yes, a new patient
      </button>
    </div>
  <//>`;
}
