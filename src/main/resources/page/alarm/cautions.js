// What this screen must admit about itself. None of it is an alarm.
/** @import {State} from "../common/types.js" */
import { clockIn, spanWords } from "../common/clock.js";
import { html } from "../common/html.js";
import { unknownBed } from "../common/route.js";
import { forgetSleep } from "./awake.js";

const RISKS = {
  refused: "The browser will not keep it on.",
  insecure: "Only HTTPS can keep it on.",
};

/** @param {{state: State}} props */
export function SleepRisk({ state: { sleep, overview } }) {
  return (
    sleep.risk &&
    !overview?.review &&
    html`<span id="may-sleep" class="warning"
      >This screen may sleep, and then cannot ring. ${RISKS[sleep.risk]}</span
    >`
  );
}

/** @param {{state: State}} props */
export function Cautions({ state }) {
  const { overview, link, sleep } = state;
  const unknown = link.signedOut ? null : unknownBed(state);
  const noSuchBed = html`<p id="no-such-bed" class="caution" role="status">
    <span
      >There is no ${overview?.review ? "stay" : "bed"} “${unknown}” here. The link may be old, or meant for
      another monitor.</span
    >
    <a class="button" href="#">Close</a>
  </p>`;
  const slept =
    sleep.slept &&
    !overview?.review &&
    html`<p id="slept" class="caution" role="status">
      <span
        >This screen was asleep, and could not ring, from
        ${spanWords(clockIn(overview?.zone), sleep.slept)}.</span
      >
      <button onClick=${forgetSleep}>Close</button>
    </p>`;
  const warnings = link.signedOut ? [] : (state.stay?.warnings ?? []);
  const badLabels = html`<p id="label-warnings" class="caution" role="status">
    <span>${warnings.join(" ")}</span>
  </p>`;
  return html`${unknown !== null && noSuchBed}${slept}${warnings.length > 0 && badLabels}`;
}
