// The last of the EEG and scores, scrolling.
/** @import {Bed, Bedside} from "../common/types.js" */
/** @import {Sheet, Tint} from "../plot/plot.js" */
/** @import {Page} from "../plot/traces.js" */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { stopwatch } from "../common/clock.js";
import { html } from "../common/html.js";
import { Select } from "../common/parts.js";
import { update } from "../common/state.js";
import { Plot } from "../plot/plot.js";
import { ScorePlot } from "../plot/scores.js";
import { drawPage, GainStepper, Labelled } from "../plot/traces.js";
import { endOf, KEPT_SCORE_SECONDS } from "./gather.js";
import { qualityOf } from "./quality.js";

const SHORTEST_SCORE_SECONDS = 60;
/** The traces run this far behind the newest sample, so that they glide between two answers. */
const LAG_MS = 450;
const FRAME_MS = 32;
const PAGE_SECONDS = [5, 10, 20, 30];
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/** The page's traces, with their right edge gliding towards the newest sample. @param {{page: Page}} props */
function Gliding({ page }) {
  const { from_s: from, to_s: end } = page.span;
  const [edge, setEdge] = useState(end);
  const shown = useRef(edge);
  shown.current = stillness.matches || edge > end || edge < from ? end : edge;
  useLayoutEffect(() => {
    const [start, startMs] = [shown.current, performance.now()];
    const timer = setInterval(() => {
      const share = Math.min(1, (performance.now() - startMs) / LAG_MS);
      setEdge(start + (end - start) * share);
    }, FRAME_MS);
    return () => clearInterval(timer);
  }, [end]);
  const span = { from_s: shown.current - (end - from), to_s: shown.current };
  return html`<${Plot}
    label="The live EEG"
    draw=${(/** @type {Sheet} */ sheet) => drawPage(sheet, { ...page, span })}
  />`;
}

/**
 * Signal time begins again with each run, so an earlier run's alarms have no place on the plots.
 * @param {Bedside} bedside
 * @param {string} startedAt
 * @returns {Tint[]}
 */
function seizureTints({ alarms, bed }, startedAt) {
  return alarms
    .filter((alarm) => alarm.verdict !== "false" && new Date(alarm.raised_at) >= new Date(startedAt))
    .flatMap(({ onset_s: onset, duration_s: lasted, active }) =>
      onset === null
        ? []
        : [
            {
              from_s: onset,
              to_s: active ? (bed.signal_s ?? onset) + 1 : onset + (lasted ?? 0),
              ink: "red-text",
            },
          ],
    );
}

/** @param {{bedside: Bedside, startedAt: string}} props */
export function Live({ bedside, startedAt }) {
  const { bed, traces, scores } = bedside;
  const [chosenGain, setGain] = useState(/** @type {?number} */ (null));
  const [seconds, setSeconds] = useState(10);
  const gain = chosenGain ?? ((traces?.labels.length ?? 0) > 8 ? 20 : 15);
  const end = endOf(traces);
  const [tints, clock] = [seizureTints(bedside, startedAt), stopwatch(0)];
  const qualities = traces?.labels.map((label) => qualityOf(bed, label)) ?? [];
  const page = { traces, span: { from_s: end - seconds, to_s: end }, gain, qualities, tints, clock };
  const scoresFrom = Math.max(scores.time_s[0] ?? end, end - KEPT_SCORE_SECONDS);
  const scoreSpan = { from_s: scoresFrom, to_s: Math.max(end, scoresFrom + SHORTEST_SCORE_SECONDS) };
  const lookAt = (/** @type {number} */ at) => update({ looking: { alarm: null, seconds: at } });
  return html`<section id="eeg" class="panel ${bed.state === "blind" ? "blind" : ""}">
      <div class="toolbar">
        <h3 id="eeg-title">EEG</h3>
        <span class="muted" id="filters">0.5–40 Hz, mains removed, negative up</span>
        <${GainStepper} gain=${gain} onChoose=${setGain} />
        <${Select}
          id="seconds"
          label="Seconds shown"
          value=${seconds}
          options=${PAGE_SECONDS.map((length) => [length, `${length} s`])}
          onChoose=${setSeconds}
        />
        <button id="look-back" onClick=${() => lookAt(end - seconds)}>Look back</button>
      </div>
      <${Labelled} traces=${traces} qualities=${qualities}><${Gliding} page=${page} /><//>
    </section>
    <section id="trend" class="panel">
      <div class="toolbar">
        <h3>Score</h3>
        <span class="muted">against its threshold (dashed). Click to see the EEG of that time.</span>
      </div>
      <${ScorePlot} scores=${scores} span=${scoreSpan} tints=${tints} clock=${clock} onPick=${lookAt} />
    </section>`;
}
