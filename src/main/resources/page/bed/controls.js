// The alarm level, and the buttons that open a bed's dialogs.
/** @import {Bed} from "../common/types.js" */
import { act, bedPath } from "../common/api.js";
import { html } from "../common/html.js";
import { Segments } from "../common/parts.js";
import { update } from "../common/state.js";

/** To a reader of EEG "sensitivity" is the gain, so the detector's is called the alarm level. */
const LEVELS = [
  ["low", "Low"],
  ["normal", "Normal"],
  ["high", "High"],
];

/**
 * @param {string} dialog
 * @param {string} label
 */
const opener = (dialog, label) =>
  html`<button id="open-${dialog}" onClick=${() => update({ dialog })}>${label}</button>`;

/** @param {{bed: Bed}} props */
export function Controls({ bed }) {
  const leftOut = bed.excluded_channels.length;
  return html`<section id="controls" class="panel">
    <div class="toolbar" title="High catches more seizures, and raises more false alarms">
      <h3>Alarm level</h3>
      <${Segments}
        id="sensitivity"
        label="Alarm level"
        value=${bed.sensitivity}
        options=${LEVELS}
        onChoose=${(/** @type {string} */ sensitivity) => act(`${bedPath(bed)}/controls`, { sensitivity })}
      />
    </div>
    <div class="actions">
      ${opener("electrodes", leftOut > 0 ? `Electrodes: ${leftOut} out` : "Electrodes")}
      ${opener("standby", "Standby")}
      ${opener("model", bed.model.learning === "ready" ? "New model ready" : "Model")}
      ${opener("patient", "New patient")}
    </div>
  </section>`;
}
