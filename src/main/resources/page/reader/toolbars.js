// The controls above and below a page of past EEG.
/** @import {Edge, State, Stay, Traces, View} from "../common/types.js" */
import { lock } from "../access/roles.js";
import { clockOf } from "../common/clock.js";
import { html } from "../common/html.js";
import { Opener, Select } from "../common/parts.js";
import { joined } from "../common/words.js";
import { Correction } from "../course/correction.js";
import { CompareButton } from "../course/treatments.js";
import { GainStepper } from "../plot/traces.js";
import { CHOICES, MONTAGES } from "./choices.js";
import { aim, beginMissed, judge, pass, read, redraw, step, turn } from "./deeds.js";
import { inHand } from "./moves.js";

/** @type {{key: "highPassHz" | "lowPassHz" | "notchHz", id: string, label: string, short: string}[]} */
const FILTERS = [
  { key: "highPassHz", id: "high-pass", label: "Low-frequency filter", short: "LF" },
  { key: "lowPassHz", id: "low-pass", label: "High-frequency filter", short: "HF" },
  { key: "notchHz", id: "notch", label: "Mains notch", short: "Notch" },
];

/**
 * @param {string} short
 * @param {number} hertz
 */
const filterWords = (short, hertz) => `${short} ${hertz === 0 ? "off" : `${hertz} Hz`}`;

/**
 * @param {View} view
 * @param {?Traces} traces
 */
export const viewWords = (view, traces) =>
  joined(
    MONTAGES[traces?.montage ?? ""],
    ...FILTERS.map(({ key, short }) => filterWords(short, view[key])),
    `${view.gain} µV/mm`,
    "negative up",
  );

/** @param {{view: View, traces: ?Traces, title: string}} props */
export function ViewBar({ view, traces, title }) {
  const setter = (/** @type {keyof View} */ key) => (/** @type {string | number} */ value) =>
    redraw({ [key]: value });
  // The montage that is named is the one that is drawn, which differs if these channels cannot make the chosen one.
  const montages = (traces?.montages ?? CHOICES.montage).map((name) => [name, MONTAGES[name] ?? name]);
  const filters = FILTERS.map(
    ({ key, id, label, short }) =>
      html`<${Select}
        id=${id}
        label=${label}
        value=${view[key]}
        options=${CHOICES[key].map((each) => [each, filterWords(short, each)])}
        onChoose=${setter(key)}
      />`,
  );
  return html`<div id="view" class="toolbar">
    <h3 id="eeg-title">${title}</h3>
    <${Select}
      id="montage"
      label="Montage"
      value=${traces?.montage ?? view.montage}
      options=${montages}
      onChoose=${setter("montage")}
    />
    ${filters}
    <${GainStepper} gain=${view.gain} onChoose=${setter("gain")} />
    <${Select}
      id="seconds"
      label="Seconds shown"
      value=${view.seconds}
      options=${CHOICES.seconds.map((each) => [each, `${each} s`])}
      onChoose=${setter("seconds")}
    />
  </div>`;
}

/** @param {{state: State, stay: Stay, shown: boolean}} props */
export function VerdictBar({ state: { reader, view, session }, stay, shown }) {
  const { mark, seizure, onset, end, complete } = inHand(stay, reader);
  const writes = lock(session, "responder");
  const busy = reader.saving || !shown;
  const edge = (/** @type {Edge} */ name, /** @type {string} */ label, /** @type {number=} */ at) =>
    html`<button
      id="set-${name}"
      aria-pressed=${reader.setting === name}
      title="Then click the EEG (${label[0]})"
      ...${writes}
      onClick=${() => aim(name)}
    >
      ${label} ${at === undefined ? "–" : clockOf(stay).time(at)}
    </button>`;
  const verdict = (
    /** @type {"seizure" | "false"} */ name,
    /** @type {string} */ label,
    /** @type {boolean} */ off,
  ) =>
    html`<button
      id="verdict-${name}"
      title=${label[0]}
      disabled=${off}
      ...${writes}
      onClick=${() => judge(name)}
    >
      ${label}
    </button>`;
  const removal = html`<${Opener} dialog="remove" id="remove-mark" disabled=${reader.saving} ...${writes}
    >Remove<//
  >`;
  const judging = seizure || reader.setting || Object.keys(reader.edges).length > 0;
  const verdicts = html`<span class="segments"
      >${edge("onset", "Onset", onset)}${edge("end", "End", end)}</span
    >
    ${seizure && !seizure.removable && verdict("false", "False alarm", busy)}
    ${verdict("seizure", "Seizure", busy || !complete)}`;
  return html`<div id="review" class="toolbar">
    <span class="stepper">
      <button
        id="previous-mark"
        aria-label="Previous alarm or possible seizure"
        title="Previous alarm or possible seizure (P)"
        onClick=${() => step(-1)}
      >
        «
      </button>
      <button id="earlier" aria-label="Earlier" title="Earlier (PageUp)" onClick=${() => turn(-view.seconds)}>
        ‹
      </button>
      <button
        id="paging"
        aria-label="Turn the pages"
        title="Turn the pages (Space)"
        aria-pressed=${reader.paging}
        onClick=${() => read({ paging: !reader.paging })}
      >
        ▸
      </button>
      <button id="later" aria-label="Later" title="Later (PageDown)" onClick=${() => turn(view.seconds)}>
        ›
      </button>
      <button
        id="next-mark"
        aria-label="Next alarm or possible seizure"
        title="Next alarm or possible seizure (N)"
        onClick=${() => step(1)}
      >
        »
      </button>
    </span>
    ${judging && verdicts} ${mark?.removable && removal}
    ${mark?.kind === "pattern" && !judging && html`<${Correction} mark=${mark} busy=${busy} writes=${writes} />`}
    ${mark?.treatment && html`<${CompareButton} stay=${stay} />`}
    <span id="review-hint" class="muted"
      >${reader.setting && `Click the EEG to set the ${reader.setting}.`}</span
    >
    <span class="segments">
      <button
        id="mark-missed"
        title="Mark a seizure that raised no alarm (M)"
        ...${writes}
        onClick=${beginMissed}
      >
        Missed
      </button>
      <button
        id="pass"
        title="Pass this page as background (B). G passes every page since the last jump"
        disabled=${busy}
        ...${writes}
        onClick=${() => pass("page")}
      >
        Pass
      </button>
      <${Opener} dialog="note" title="Add a note at the cursor (A)" ...${writes}>Note<//>
      <${Opener} dialog="export" ...${writes}>Export<//>
      <button id="print" onClick=${() => print()}>Print</button>
      <${Opener} dialog="keys" aria-label="Keys" title="Keys">?<//>
    </span>
  </div>`;
}
