// The alarm level, and the buttons that open a bed's dialogs.
/** @import {Bed, Session} from "../common/types.js" */
import { lock } from "../access/roles.js";
import { act, bedPath } from "../common/api.js";
import { html } from "../common/html.js";
import { Opener, Segments } from "../common/parts.js";

/** To a reader of EEG "sensitivity" is the gain, so the detector's is called the alarm level. */
const LEVELS = [
  ["low", "Low"],
  ["normal", "Normal"],
  ["high", "High"],
];

/** @param {{bed: Bed, session: ?Session}} props */
export function Controls({ bed, session }) {
  const leftOut = bed.excluded_channels.length;
  const empty = bed.state === "empty";
  const locked = empty ? { disabled: true } : lock(session, "responder");
  return html`<section id="controls" class="panel">
    <div class="toolbar" title="High catches more seizures, and raises more false alarms">
      <h3>Alarm level</h3>
      <${Segments}
        id="sensitivity"
        label="Alarm level"
        value=${bed.sensitivity}
        options=${LEVELS}
        locked=${locked}
        onChoose=${(/** @type {string} */ sensitivity) => act(`${bedPath(bed)}/controls`, { sensitivity })}
      />
    </div>
    <div class="actions">
      <${Opener} dialog="electrodes" ...${locked}
        >${leftOut > 0 ? `Electrodes: ${leftOut} out` : "Electrodes"}<//
      >
      <${Opener} dialog="standby" ...${locked}>Standby<//>
      <${Opener} dialog="model" ...${locked}
        >${bed.model.learning === "ready" ? "New model ready" : "Model"}<//
      >
      <${Opener} dialog="patient" ...${lock(session, "admin")}>${empty ? "Admit" : "Admit, discharge"}<//>
    </div>
  </section>`;
}
