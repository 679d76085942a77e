// Learning a patient's own model from the reviews, and switching between models.
/** @import {ModelStatus} from "../common/types.js" */
/** @import {DialogProps} from "./dialogs.js" */
import { lock } from "../access/roles.js";
import { act, bedPath } from "../common/api.js";
import { html } from "../common/html.js";
import { Cancel, Dialog } from "../common/parts.js";
import { count, fixed } from "../common/words.js";

/** @type {Record<string, string>} */
const STANDING = {
  idle: "Review some alarms, then learn a model of this patient's own. Monitoring goes on meanwhile.",
  running: "Learning. Monitoring goes on.",
};

/** @param {{comparison: ModelStatus["comparison"]}} props */
function Comparison({ comparison }) {
  if (!comparison) {
    return html`<p id="comparison-warning" class="warning">
      There is too little reviewed EEG to tell whether the new model is better.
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
          <th>Model in use</th>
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
  const { in_use: inUse, name, learning, message, comparison, can_switch_back: canSwitchBack } = bed.model;
  const ready = learning === "ready";
  const described = inUse === "personal" ? "this patient's own model" : `the starting model (${name})`;
  const switcher = (/** @type {string} */ use, /** @type {string} */ label) =>
    html`<button
      id="use-${use}"
      ...${lock(session, "admin")}
      class=${use === "learned" ? "primary" : ""}
      onClick=${() => send("model", { use })}
    >
      ${label}
    </button>`;
  return html`<${Dialog} id="model-dialog" title="Model">
    <p>In use: <b id="model-in-use">${described}</b></p>
    <p id="learning" class=${learning === "failed" ? "warning" : ""}>${STANDING[learning] ?? message}</p>
    ${ready && html`<${Comparison} comparison=${comparison} />`}
    <div class="actions">
      <${Cancel} label="Close" />
      ${inUse !== "base" && switcher("base", "Use the starting model")}
      ${canSwitchBack && switcher("previous", "Switch back")}
      <button id="learn" disabled=${learning === "running"} onClick=${() => act(`${bedPath(bed)}/learn`)}>
        Learn from reviews
      </button>
      ${ready && switcher("learned", "Switch to the new model")}
    </div>
  <//>`;
}
