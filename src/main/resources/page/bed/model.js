// Learning a patient's own model from the reviews, and switching between models.
/** @import {ModelStatus} from "../common/types.js" */
/** @import {DialogProps} from "./dialogs.js" */
import { lock } from "../access/roles.js";
import { act, bedPath } from "../common/api.js";
import { html } from "../common/html.js";
import { Cancel, Dialog } from "../common/parts.js";
import { count, fixed } from "../common/words.js";
import { nameInUse, switches } from "./models.js";

/** @type {Record<string, string>} */
const STANDING = {
  idle: "Review some alarms, then learn a model of this patient's own. Monitoring goes on meanwhile.",
  running: "Learning. Monitoring goes on.",
};

/** @param {{model: ModelStatus}} props */
function Comparison({ model }) {
  const { comparison } = model;
  if (!comparison) {
    return html`<p id="comparison-warning" class="warning">
      Nothing shows whether the new model is better than ${nameInUse(model)}. Either too little EEG is
      reviewed, or the model in use or the alarm level has changed since it was learned. Learn again to
      compare them.
    </p>`;
  }
  const { seizures, before, after, background_hours: hours, worse } = comparison;
  const results = [before, after];
  const rows = [
    ["Seizures caught", ...results.map(({ caught }) => `${caught} of ${seizures}`)],
    ["False alarms", ...results.map((result) => result.false_starts)],
    [
      "Median delay",
      ...results.map(({ median_delay_s: delay }) => (delay === null ? "–" : `${fixed(delay, 1)} s`)),
    ],
  ].map(
    ([name, ...cells]) =>
      html`<tr>
        <th>${name}</th>
        ${cells.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  const basis =
    `On ${count(seizures, "seizure")} and ${fixed(hours * 60, 1)} min of background.` +
    " Each stretch of EEG was left out of training while it was scored.";
  return html`<table id="comparison">
      <caption id="comparison-basis">
        ${basis}
      </caption>
      <thead>
        <tr>
          <td></td>
          <th>In use: ${nameInUse(model)}</th>
          <th>New model</th>
        </tr>
      </thead>
      <tbody id="comparison-rows">
        ${rows}
      </tbody>
    </table>
    ${worse && html`<p id="comparison-warning" class="warning">The new model did worse.</p>`}`;
}

/** @param {DialogProps} props */
export function ModelDialog({ bed, session, send }) {
  const { learning, message } = bed.model;
  const switcher = (/** @type {{use: string, label: string}} */ { use, label }) =>
    html`<button
      key=${use}
      id="use-${use}"
      ...${lock(session, "admin")}
      class=${use === "learned" ? "primary" : ""}
      onClick=${() => send("model", { use })}
    >
      ${label}
    </button>`;
  return html`<${Dialog} id="model-dialog" title="Model">
    <p>In use: <b id="model-in-use">${nameInUse(bed.model)}</b></p>
    <p id="learning" class=${learning === "failed" ? "warning" : ""}>${STANDING[learning] ?? message}</p>
    ${learning === "ready" && html`<${Comparison} model=${bed.model} />`}
    <div class="actions">
      <${Cancel} label="Close" />
      <button id="learn" disabled=${learning === "running"} onClick=${() => act(`${bedPath(bed)}/learn`)}>
        Learn from reviews
      </button>
      ${switches(bed.model).map(switcher)}
    </div>
  <//>`;
}
