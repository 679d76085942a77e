// The stays of a state folder, for a review to choose from.
/** @import {PastStay} from "../common/types.js" */
import { clockIn, spanOf, spanWords } from "../common/clock.js";
import { html } from "../common/html.js";
import { addressOf } from "../common/route.js";

/** @param {{stays: PastStay[], zone?: string}} props */
export function Stays({ stays, zone }) {
  const tiles = stays.map(({ bed, id, patient_id: patient, from_at, to_at }) => {
    const when = from_at && to_at ? spanWords(clockIn(zone), spanOf({ from_at, to_at })) : "No EEG";
    return html`<a key=${id} class="tile" data-concern="review" href=${addressOf(id, "trends")}>
      <span class="name">${bed}</span>
      <span class="patient">${patient}</span>
      <span class="when">${when}</span>
    </a>`;
  });
  return html`<main id="ward">
    ${stays.length === 0 && html`<p>This bed has had no earlier stay.</p>`}
    <nav id="tiles" aria-label="Stays">${tiles}</nav>
  </main>`;
}
