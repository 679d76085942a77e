// The last of the EEG and scores, scrolling.
/** @import {Bedside, Session, Stay} from "../common/types.js" */
/** @import {Sheet} from "../plot/plot.js" */
/** @import {Page} from "../plot/traces.js" */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { clockIn, clockOf } from "../common/clock.js";
import { html } from "../common/html.js";
import { Select } from "../common/parts.js";
import { USUAL_PAGE_SECONDS } from "../common/state.js";
import { useDischarges } from "../course/correction.js";
import { Now } from "../course/now.js";
import { Plot } from "../plot/plot.js";
import { ScorePlot } from "../plot/scores.js";
import { drawPage, GainStepper, Labelled } from "../plot/traces.js";
import { lookBack } from "../reader/deeds.js";
import { tintsOf } from "../reader/marks.js";
import { endOf, KEPT_SCORE_SECONDS } from "./gather.js";
import { isDetecting, qualityOf } from "./quality.js";

const SHORTEST_SCORE_SECONDS = 60;
/** The traces run this far behind the newest sample, so that they glide between two answers. */
const LAG_MS = 450;
const FRAME_MS = 32;
const COUNT_STEP_SECONDS = 2;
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
    const glide = () => setEdge(start + (end - start) * Math.min(1, (performance.now() - startMs) / LAG_MS));
    const timer = stillness.matches || document.hidden ? undefined : setInterval(glide, FRAME_MS);
    return () => clearInterval(timer);
  }, [end]);
  const span = { from_s: shown.current - (end - from), to_s: shown.current };
  const draw = useMemo(
    () => (/** @type {Sheet} */ sheet) => drawPage(sheet, { ...page, span }),
    [page, span.to_s],
  );
  return html`<${Plot} label="The live EEG" draw=${draw} />`;
}

/** @param {{bedside: Bedside, stay: ?Stay, zone?: string, session: ?Session}} props */
export function Live({ bedside, stay, zone, session }) {
  const { bed, traces, scores } = bedside;
  const [chosenGain, setGain] = useState(/** @type {?number} */ (null));
  const [seconds, setSeconds] = useState(USUAL_PAGE_SECONDS);
  const gain = chosenGain ?? ((traces?.labels.length ?? 0) > 8 ? 20 : 15);
  const end = endOf(traces);
  const qualities = traces?.labels.map((label) => qualityOf(bed, label)) ?? [];
  const counted = Math.floor(end / COUNT_STEP_SECONDS) * COUNT_STEP_SECONDS;
  const discharges = useDischarges(stay, { from_s: counted - seconds, to_s: counted });
  // Painting is most of the page's work, so it is done only when there is something new to paint.
  const page = useMemo(() => {
    const [tints, clock] = [tintsOf(stay?.marks ?? [], end), stay ? clockOf(stay) : clockIn(zone)];
    return { traces, span: { from_s: end - seconds, to_s: end }, gain, qualities, tints, discharges, clock };
  }, [traces, seconds, gain, qualities.join(), stay, discharges]);
  const scorePlot = useMemo(() => {
    const from = Math.max(scores.time_s[0] ?? end, end - KEPT_SCORE_SECONDS);
    const span = { from_s: from, to_s: Math.max(end, from + SHORTEST_SCORE_SECONDS) };
    const pick = (/** @type {number} */ at) => lookBack(Math.min(at, end));
    return html`<${ScorePlot}
      scores=${scores}
      span=${span}
      tints=${page.tints}
      clock=${page.clock}
      onPick=${pick}
    />`;
  }, [Math.floor(end), scores.time_s.at(-1), stay]);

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
        <button id="look-back" disabled=${!traces} onClick=${() => lookBack(end - seconds)}>Look back</button>
      </div>
      ${stay && html`<${Now} stay=${stay} end=${end} detecting=${isDetecting(bed)} session=${session} />`}
      <${Labelled} traces=${traces} qualities=${qualities}>${traces && html`<${Gliding} page=${page} />`}<//>
    </section>
    <section id="trend" class="panel">
      <div class="toolbar">
        <h3>Score</h3>
        <span class="muted">against its threshold (dashed). Click to see the EEG of that time.</span>
      </div>
      ${traces && scorePlot}
    </section>`;
}
