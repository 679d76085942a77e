// The dialogs that change how a bed is watched.
/** @import {FunctionComponent} from "preact" */
/** @import {Alarm, Bed, Bedside, Session} from "../common/types.js" */
import { useRef, useState } from "preact/hooks";
import { act, bedPath } from "../common/api.js";
import { html } from "../common/html.js";
import { Cancel, closeDialog, Dialog } from "../common/parts.js";
import { ModelDialog } from "./model.js";
import { PatientDialog, SenderDialog } from "./patient.js";

/**
 * @typedef {object} DialogProps
 * @property {Bed} bed
 * @property {Alarm[]} alarms
 * @property {?Session} session
 * @property {(route: string, body?: object) => Promise<void>} send closes the dialog if it worked
 */

const STANDBY_MINUTES = [2, 5, 15];

/** @param {DialogProps} props */
function ElectrodesDialog({ bed, send }) {
  // Only this person's changes are held, so that those made on another screen show and stay.
  const [ticked, setTicked] = useState(/** @type {Map<string, boolean>} */ (new Map()));
  const isIn = (/** @type {string} */ label) => ticked.get(label) ?? !bed.excluded_channels.includes(label);
  const boxes = bed.channels.map(
    (label) =>
      html`<label class=${bed.unusable_channels.includes(label) ? "warning" : ""}>
        <input
          type="checkbox"
          value=${label}
          checked=${isIn(label)}
          onClick=${() => setTicked(new Map(ticked).set(label, !isIn(label)))}
        />
        ${label}
      </label>`,
  );
  const changed = (/** @type {boolean} */ tick) =>
    [...ticked.keys()].filter((label) => ticked.get(label) === tick);
  const apply = () => send("controls", { leave_out: changed(false), put_back: changed(true) });
  return html`<${Dialog} id="electrodes-dialog" title="Electrodes">
    <p>Untick a bad electrode to leave it out of detection.</p>
    <div id="electrodes">${boxes}</div>
    <div class="actions">
      <${Cancel} />
      <button id="apply-electrodes" class="primary" onClick=${apply}>Apply</button>
    </div>
  <//>`;
}

/** @param {DialogProps} props */
function StandbyDialog({ send }) {
  const lengths = STANDBY_MINUTES.map(
    (minutes) =>
      html`<button value=${minutes * 60} onClick=${() => send("standby", { duration_s: minutes * 60 })}>
        ${minutes} min
      </button>`,
  );
  return html`<${Dialog} id="standby-dialog" title="Standby">
    <p>No seizure is detected during standby. Monitoring resumes by itself.</p>
    <div id="standby-lengths" class="actions"><${Cancel} />${lengths}</div>
  <//>`;
}

/** @type {Record<string, FunctionComponent<DialogProps>>} */
const DIALOGS = {
  electrodes: ElectrodesDialog,
  standby: StandbyDialog,
  sender: SenderDialog,
  model: ModelDialog,
  patient: PatientDialog,
};

/** @param {{name: ?string, bedside: Bedside, session: ?Session}} props */
export function BedDialog({ name, bedside: { bed, alarms }, session }) {
  const sending = useRef(false);
  const Chosen = DIALOGS[name ?? ""];
  /** @type {DialogProps["send"]} */
  const send = async (route, body) => {
    // On a slow link a second press would admit a second patient.
    if (!sending.current) {
      sending.current = true;
      const done = await act(`${bedPath(bed)}/${route}`, body);
      sending.current = false;
      if (done) {
        closeDialog();
      }
    }
  };
  return Chosen && html`<${Chosen} bed=${bed} alarms=${alarms} session=${session} send=${send} />`;
}
