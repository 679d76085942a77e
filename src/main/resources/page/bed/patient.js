// Who is in a bed: admitting, discharging, and vouching for a sender.
/** @import {Alarm} from "../common/types.js" */
/** @import {DialogProps} from "./dialogs.js" */
import { useState } from "preact/hooks";
import { lock } from "../access/roles.js";
import { html } from "../common/html.js";
import { Cancel, Dialog, Form, Opener } from "../common/parts.js";
import { alarmTitle } from "../common/words.js";

/** @param {{alarms: Alarm[]}} props */
function StillRinging({ alarms }) {
  const ringing = new Set(alarms.filter((alarm) => alarm.ringing && alarm.scope !== "ward").map(alarmTitle));
  const text = `An alarm is ringing: ${[...ringing].join(", ")}. Check the patient first, since going on acknowledges it.`;
  return ringing.size > 0 && html`<p id="still-ringing" data-concern="seizure">${text}</p>`;
}

/** @param {DialogProps} props */
export function PatientDialog({ bed, alarms, send }) {
  const occupied = bed.state !== "empty";
  const [patientId, setPatientId] = useState("");
  const admit = () => send("admit", { patient_id: patientId || null });
  const ending =
    `This ends the stay of ${bed.stay?.patient_id ?? "the present patient"}: ` +
    "their alarms, EEG, controls and personal model leave this page. " +
    "After a discharge the bed is empty, and nothing is watched in it.";
  // The field has the focus from the start, so a stray Enter must not end a stay. The button admits with no id.
  return html`<${Dialog} id="patient-dialog" title="New patient in ${bed.bed}?">
    <${StillRinging} alarms=${alarms} />
    ${occupied && html`<p>${ending}</p>`}
    <p>A new patient's stay begins with the amplifier that is now connected.</p>
    <${Form} onSend=${() => patientId && admit()}>
      <input
        id="patient-id"
        name="patient"
        placeholder="New patient's id (optional)"
        aria-label="New patient's id"
        autocomplete="off"
        onInput=${(/** @type {{currentTarget: HTMLInputElement}} */ event) => setPatientId(event.currentTarget.value.trim())}
      />
      <div class="actions">
        <${Cancel} />
        ${occupied && html`<button id="discharge" type="button" onClick=${() => send("discharge")}>Discharge only</button>`}
        <button id="confirm-patient" type="button" class="primary" onClick=${admit}>
          Yes, a new patient
        </button>
      </div>
    <//>
  <//>`;
}

/** @param {DialogProps} props */
export function SenderDialog({ bed, alarms, session, send }) {
  const alarm = alarms.find((one) => one.cause === "identity" && one.active);
  return html`<${Dialog}
    id="sender-dialog"
    title="Is this still ${bed.stay?.patient_id ?? "the same patient"} in ${bed.bed}?"
  >
    <p class="warning">${alarm?.message}</p>
    <p>
      Check at the bed first. If you say yes, this sender's EEG is watched and kept as part of the present
      stay.
    </p>
    <div class="actions">
      <${Cancel} />
      <${Opener} dialog="patient" id="other-patient" ...${lock(session, "admin")}>No, a new patient<//>
      <button id="accept-sender" class="primary" onClick=${() => send("accept-sender")}>
        Yes, the same patient
      </button>
    </div>
  <//>`;
}
