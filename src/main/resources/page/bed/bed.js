// One bed as it is now: its EEG, readings, alarms and controls.
/** @import {Bed as BedStatus, Bedside, State} from "../common/types.js" */

import { html } from "../common/html.js";
import { fixed } from "../common/words.js";
import { AlarmList } from "./alarms.js";
import { Controls } from "./controls.js";
import { Live } from "./live.js";
import { isDetecting, qualityOf } from "./quality.js";

/** @param {{bed: BedStatus}} props */
function Vitals({ bed }) {
  const score = isDetecting(bed) ? bed.score : null;
  const high = score !== null && score > (bed.threshold ?? Infinity);
  const poor = bed.state === "blind" || bed.state === "degraded";
  const usable =
    bed.state === "empty" ? 0 : bed.channels.filter((label) => qualityOf(bed, label) === "good").length;
  const { p50, p99 } = bed.latency_ms;
  const lost = bed.samples_lost > 0 ? `${bed.samples_lost} samples lost` : `median ${fixed(p50, 1)}`;
  return html`<section id="vitals">
    <div class="vital ${high ? "high" : ""}" id="score-vital">
      <h3>Score</h3>
      <b id="score">${fixed(score, 2)}</b><span id="threshold">threshold ${fixed(bed.threshold, 2)}</span>
    </div>
    <div class="vital">
      <h3>Burden</h3>
      <b id="burden" data-unit="%">${fixed(bed.burden === null ? null : bed.burden * 100, 1)}</b>
      <span>of the last hour</span>
    </div>
    <div class="vital ${poor ? "poor" : ""}" id="channels-vital">
      <h3>Channels</h3>
      <b id="channels" data-unit="of ${bed.channels.length}">${usable}</b
      ><span id="state">${bed.finished ? "finished" : bed.state}</span>
    </div>
    <div class="vital">
      <h3>Latency</h3>
      <b id="latency" data-unit="ms">${fixed(p99, (p99 ?? 0) < 100 ? 1 : 0)}</b>
      <span id="latency-detail">p99 · ${lost}</span>
    </div>
  </section>`;
}

/** @param {{state: State, bedside: Bedside}} props */
export function Bed({ state, bedside }) {
  return html`<main id="bed">
    <${Live} bedside=${bedside} stay=${state.stay} zone=${state.overview?.zone} session=${state.session} />
    <${Vitals} bed=${bedside.bed} />
    <${AlarmList} state=${state} alarms=${bedside.alarms} />
    <${Controls} bed=${bedside.bed} session=${state.session} />
  </main>`;
}
