// The time before a treatment beside the time after it.
/** @import {Digest, Mark, Stay} from "../common/types.js" */
import { useState } from "preact/hooks";
import { bedPath, useAnswer } from "../common/api.js";
import { clockOf, isoOf } from "../common/clock.js";
import { html } from "../common/html.js";
import { Cancel, Dialog, Opener, Select } from "../common/parts.js";
import { lasting } from "../common/words.js";
import { continuityWords, prevalenceWords, seizureWords } from "./words.js";

const REFRESH_SECONDS = 30;

/** @type {[string, (side: Digest) => string][]} */
const ROWS = [
  ["Seizures", seizureWords],
  ["Patterns", prevalenceWords],
  ["Background", (side) => continuityWords(side.background)],
  ["Watched", (side) => lasting(side.watched_s)],
];

/** @param {Mark} mark */
export const isTreatment = ({ treatment }) => treatment;

/** Other props go to the button. @param {{stay: Stay}} props */
export const CompareButton = ({ stay, ...rest }) =>
  stay.marks.some(isTreatment) &&
  html`<${Opener} dialog="compare" title="Before and after a treatment" ...${rest}>Compare<//>`;

/** It opens on the treatment in hand, or else the last. @param {{stay: Stay, markId: ?string}} props */
export function CompareDialog({ stay, markId }) {
  const treatments = stay.marks.filter(isTreatment);
  const [chosenId, choose] = useState(markId);
  const chosen = treatments.find(({ id }) => id === chosenId) ?? treatments.at(-1);
  const now = stay.span?.to_s ?? 0;
  const { answer, fresh, problem } = useAnswer(
    chosen ? `${bedPath(stay)}/compare?at=${isoOf(chosen.onset)}` : "",
    Math.floor((stay.analysedTo ?? now) / REFRESH_SECONDS),
  );
  const options = treatments.map(({ id, onset, text }) => [
    id,
    `${clockOf(stay).moment(onset, now)} ${text}`,
  ]);
  const table = () =>
    html`<table id="before-after" class="plain">
      <tr>
        <td></td>
        <th>${lasting(answer.duration_s)} before</th>
        <th>${lasting(answer.duration_s)} after</th>
      </tr>
      ${ROWS.map(
        ([name, words]) =>
          html`<tr>
            <th>${name}</th>
            <td>${words(answer.before)}</td>
            <td>${words(answer.after)}</td>
          </tr>`,
      )}
    </table>`;
  return html`<${Dialog} id="compare-dialog" title="Before and after">
    <${Select} id="treatment" label="Treatment" value=${chosen?.id} options=${options} onChoose=${choose} />
    ${fresh && answer ? table() : html`<p>${problem}</p>`}
    <div class="actions"><${Cancel} label="Close" /></div>
  <//>`;
}
