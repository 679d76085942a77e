// Every bed at once, worst first.
/** @import {Tile} from "../alarm/attention.js" */
import { useState } from "preact/hooks";
import { CONCERNS } from "../alarm/notices.js";
import { isDetecting } from "../bed/quality.js";
import { html } from "../common/html.js";
import { Opener } from "../common/parts.js";
import { addressOf } from "../common/route.js";
import { fixed, joined } from "../common/words.js";

const MANY_BEDS = 40;

/** @param {Tile} tile */
function tileOf({ bed, lead, rest }) {
  // The bar spans from 2 below the threshold to 1 above it.
  const level =
    isDetecting(bed) && bed.score !== null && bed.threshold !== null
      ? (bed.score - bed.threshold + 2) / 3
      : 0;
  const burden = Boolean(bed.burden) && `Burden ${fixed((bed.burden ?? 0) * 100, 1)}%`;
  const detail = joined(lead.concern === "standby" && `${lead.elapsed} left`, lead.detail, burden);
  const also = rest.map(
    (one) =>
      html`<span class="also" data-concern=${one.concern} data-ringing=${one.ringing}>
        ${one.concern === "degraded" ? one.detail : joined(one.headline, one.underWay && "under way", one.elapsed)}
      </span>`,
  );
  return html`<a
    key=${bed.bed}
    class="tile"
    href=${addressOf(bed.bed)}
    data-concern=${lead.concern}
    data-ringing=${lead.ringing}
  >
    <span class="name">${bed.bed}</span>
    <span class="patient">${bed.state !== "empty" && bed.stay?.patient_id}</span>
    <span class="mode">${bed.mode === "live" ? "" : bed.mode}</span>
    <span class="headline">${lead.headline}</span>
    <span class="detail" title=${detail}>${detail}</span>
    ${also}
    <span
      class="meter"
      style=${{ "--level": `${Math.round(100 * Math.min(1, Math.max(0, level)))}%` }}
    ></span>
  </a>`;
}

/** @param {{tiles: Tile[]}} props */
export function Ward({ tiles }) {
  const [sought, setSought] = useState("");
  const counts = Object.entries(CONCERNS).map(([concern, word]) => {
    const number = tiles.filter(({ lead, rest }) =>
      [lead, ...rest].some((one) => one.concern === concern),
    ).length;
    return number > 0 && html`<span data-concern=${concern}>${number} ${word}</span>`;
  });
  // A search never hides a bed that needs a person.
  const shown = tiles.filter(
    ({ bed, lead }) =>
      !["none", "empty", "finished"].includes(lead.concern) ||
      joined(bed.bed, bed.stay?.patient_id).toLowerCase().includes(sought.trim().toLowerCase()),
  );
  return html`<main id="ward">
    <div class="toolbar">
      <span id="ward-counts">${counts}</span>
      <${Opener} dialog="audit">Who did what<//>
      <input
        id="ward-filter"
        type="search"
        placeholder="Find a bed"
        aria-label="Find a bed"
        onInput=${(/** @type {{currentTarget: HTMLInputElement}} */ event) => setSought(event.currentTarget.value)}
      />
    </div>
    <nav id="tiles" class=${tiles.length > MANY_BEDS ? "many" : ""} aria-label="Beds, worst first">
      ${shown.map(tileOf)}
    </nav>
  </main>`;
}
