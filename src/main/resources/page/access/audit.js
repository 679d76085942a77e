// Who did what, newest first.
/** @import {State} from "../common/types.js" */
import { useAnswer } from "../common/api.js";
import { clockIn, secondsOf } from "../common/clock.js";
import { html } from "../common/html.js";
import { Cancel, Dialog } from "../common/parts.js";

/** @param {{state: State}} props */
export function AuditDialog({ state: { bedside, overview } }) {
  const bed = bedside?.bed.bed;
  const { answer, problem } = useAnswer(
    `api/audit${bed ? `?bed=${encodeURIComponent(bed)}` : ""}`,
    bedside?.revision,
  );
  /** @type {{id: string, timestamp: string, type: string, text?: string}[]} */
  const entries = answer ?? [];
  const clock = clockIn(overview?.zone);
  const rows = entries.map(
    ({ id, timestamp, type, text }) =>
      html`<tr key=${id}>
        <th>${clock.moment(secondsOf(timestamp), Date.now() / 1000)}</th>
        <td>${text ?? type}</td>
      </tr>`,
  );
  return html`<${Dialog} id="audit-dialog" title=${bed ? `Who did what in ${bed}` : "Who did what"}>
    <p class="warning">${problem}</p>
    ${answer?.length === 0 && html`<p>Nobody has done anything yet.</p>`}
    <div class="scrolling">
      <table id="audit" class="plain">
        ${rows}
      </table>
    </div>
    <div class="actions"><${Cancel} label="Close" /></div>
  <//>`;
}
