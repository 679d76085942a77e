// Fitting the electrodes: each one's quality and hum as they are now, on a head and in a table.
/** @import {Bed, Bedside, State} from "../common/types.js" */
/** @import {Contact} from "./head.js" */
import { useRef } from "preact/hooks";
import { lock } from "../access/roles.js";
import { bedPath, useAnswer } from "../common/api.js";
import { html } from "../common/html.js";
import { Opener } from "../common/parts.js";
import { count, fixed, joined } from "../common/words.js";
import { radiusFor, spotsOf, withModernName } from "./head.js";

const EVERY_MS = 1000;
const SILENT_AFTER_MS = 2500;
/** Each status has a shape as well as a colour. */
const GLYPHS = { ok: "✓", warning: "∿", problem: "✕" };

/** @param {Contact} channel */
const verdict = ({ status, quality }) => ({ ok: "good", warning: "strong hum", problem: quality })[status];

/** @param {{channels: Contact[]}} props */
function Head({ channels }) {
  const spots = spotsOf(channels);
  const radius = radiusFor(spots);
  // Two bridged electrodes may each be good in another channel, so a bad channel is drawn too.
  const links = channels
    .filter(({ status, electrodes }) => status !== "ok" && electrodes.length === 2)
    .map(
      ({ status, electrodes: [from, to] }) =>
        html`<line data-status=${status} x1=${from.x} y1=${-from.y} x2=${to.x} y2=${-to.y} />`,
    );
  const discs = spots.map(
    ({ name, x, y, best }) =>
      html`<g
        key=${name}
        data-electrode=${name}
        data-status=${best.status}
        transform="translate(${x} ${-y}) scale(${radius / 30})"
      >
        <title>${name}: ${verdict(best)}</title>
        <circle r="29" />
        <text y="-2" class="name">${name}</text>
        <text y="16">${GLYPHS[best.status]} ${fixed(best.mains_microvolts, 0)}</text>
      </g>`,
  );
  const outline = html`<g class="outline" transform="scale(0.025)">
    <path
      d="M-24,-204 L0,-232 L24,-204 M-204,-30 C-232,-44 -232,44 -204,30 M204,-30 C232,-44 232,44 204,30"
    />
    <circle r="206" />
    <text x="-205" y="-180">Left</text>
    <text x="205" y="-180">Right</text>
  </g>`;
  const half = Math.max(5.9, ...spots.map(({ x }) => Math.abs(x) + radius + 0.1));
  return spots.length === 0
    ? html`<p class="toolbar muted">These channels' names give no place on the head.</p>`
    : html`<svg
        id="head"
        role="img"
        aria-label="The head from above, nose up"
        viewBox="${-half} -6 ${2 * half} 11.8"
      >
        ${outline}${links}${discs}
      </svg>`;
}

/** @param {{channels: Contact[], bed: Bed}} props */
function Table({ channels, bed }) {
  const rows = channels.map((channel) => {
    const { label, status } = channel;
    const unused = status !== "problem" && bed.unusable_channels.includes(label) && "not watched yet";
    return html`<tr data-status=${status}>
      <th>${withModernName(channel)}</th>
      <td>
        ${joined(`${GLYPHS[status]} ${verdict(channel)}`, bed.excluded_channels.includes(label) ? "left out" : unused)}
      </td>
      <td>${fixed(channel.amplitude_microvolts, 0)}</td>
      <td>${fixed(channel.mains_microvolts, 0)}</td>
    </tr>`;
  });
  return html`<table id="contacts">
    <thead>
      <tr>
        <th>Channel</th>
        <td>Quality</td>
        <td>EEG, µV</td>
        <td>Hum, µV</td>
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}

/** @param {{channels: Contact[]}} props */
function Remedies({ channels }) {
  const poor = channels.filter(({ status }) => status !== "ok");
  const labels = (/** @type {string} */ remedy) =>
    poor.filter((one) => one.remedy === remedy).map((one) => one.label);
  return html`<ul id="remedies">
    ${[...new Set(poor.map((one) => one.remedy))].map((remedy) => html`<li><b>${labels(remedy).join(", ")}:</b> ${remedy}</li>`)}
  </ul>`;
}

/** The monitor measures only while this is drawn. @param {{bed: Bed, turn: number}} props */
function Measures({ bed, turn }) {
  const { answer, problem } = useAnswer(`${bedPath(bed)}/electrodes`, turn);
  /** @type {Contact[]} */
  const channels = answer?.channels ?? [];
  if (channels.length === 0) {
    return html`<p id="fitting-status" class="panel toolbar">
      ${problem || "Waiting for a few seconds of unbroken signal."}
    </p>`;
  }
  const good = channels.filter(({ status }) => status === "ok").length;
  return html`<section id="head-panel" class="panel">
      <div class="toolbar">
        <b id="fitting-status" role="status" data-status=${good === channels.length ? "ok" : "problem"}
          >${good} of ${count(channels.length, "channel")} good</b
        >
        <span class="muted">Hum, in µV</span>
      </div>
      <${Head} channels=${channels} />
    </section>
    <section id="contact-panel" class="panel">
      <${Remedies} channels=${channels} />
      <${Table} channels=${channels} bed=${bed} />
    </section>`;
}

/**
 * Whether samples are seen to come. The last seconds before a signal stopped must not pass for the present.
 * @param {number} eegSeconds how far the EEG reaches
 * @param {number} nowMs
 */
function useFlowing(eegSeconds, nowMs) {
  const seen = useRef({ eegSeconds, atMs: -Infinity }).current;
  if (eegSeconds !== seen.eegSeconds) {
    Object.assign(seen, { eegSeconds, atMs: nowMs });
  }
  return nowMs - seen.atMs < SILENT_AFTER_MS;
}

/** @param {{state: State, bedside: Bedside}} props */
export function Fitting({ state: { nowMs, session }, bedside: { bed, after } }) {
  const flowing = useFlowing(after.eeg, nowMs);
  const empty = bed.state === "empty";
  const locked = empty ? { disabled: true } : lock(session, "responder");
  const waiting = empty
    ? "Nothing is measured in an empty bed. Admit the patient first."
    : "Waiting for samples.";
  return html`<main id="fitting">
    ${
      flowing && !document.hidden
        ? html`<${Measures} bed=${bed} turn=${Math.floor(nowMs / EVERY_MS)} />`
        : html`<p id="fitting-status" class="panel toolbar">${waiting}</p>`
    }
    <div class="actions">
      <${Opener} dialog="standby" ...${locked}>Standby<//>
      <${Opener} dialog="electrodes" ...${locked}>Leave out, put back<//>
    </div>
  </main>`;
}
