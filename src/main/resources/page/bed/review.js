// Past EEG: around an alarm, to judge it, or anywhere recent, to mark a seizure that was missed.
/** @import {Alarm, Bed, Excerpt} from "../common/types.js" */
/** @import {Sheet} from "../plot/plot.js" */
import { useEffect, useState } from "preact/hooks";
import { act, alarmPath, ask, bedPath, report } from "../common/api.js";
import { stopwatch } from "../common/clock.js";
import { html } from "../common/html.js";
import { toast, update } from "../common/state.js";
import { duration } from "../common/words.js";
import { clamp, Plot, timeAt } from "../plot/plot.js";
import { ScorePlot } from "../plot/scores.js";
import { drawPage, GainStepper, Labelled, tracesArea } from "../plot/traces.js";

const PAGE_SECONDS = 10;
const LEAD_IN_SECONDS = 3;
/** A review that was walked away from must not hide the live EEG for good. */
const IDLE_MS = 180000;

const close = () => update({ looking: null });

/** @param {{bed: Bed, alarm: ?Alarm, seconds: number}} props */
export function Review({ bed, alarm, seconds }) {
  const [from, setFrom] = useState(Math.max(0, seconds - LEAD_IN_SECONDS));
  const [excerpt, setExcerpt] = useState(/** @type {?Excerpt} */ (null));
  const [moved, setMoved] = useState(/** @type {{onset_s?: number, end_s?: number}} */ ({}));
  const [edge, setEdge] = useState("onset_s");
  const [gain, setGain] = useState(15);
  const path = alarm ? alarmPath(alarm.alarm_id) : bedPath(bed);
  const span = { from_s: from, to_s: from + PAGE_SECONDS };
  const turnTo = (/** @type {number} */ at) =>
    excerpt && setFrom(clamp(at, excerpt.kept.from_s, excerpt.kept.to_s - PAGE_SECONDS));
  useEffect(() => {
    let wanted = true;
    ask(`${path}/eeg?from_s=${from.toFixed(3)}&to_s=${span.to_s.toFixed(3)}`).then(
      (answer) => wanted && setExcerpt(answer),
      report,
    );
    return () => void (wanted = false);
  }, [from]);
  useEffect(() => {
    const timer = setTimeout(close, IDLE_MS);
    /** @type {Record<string, () => unknown>} */
    const keys = {
      ArrowLeft: () => turnTo(from - PAGE_SECONDS),
      ArrowRight: () => turnTo(from + PAGE_SECONDS),
      Escape: close,
    };
    const press = (/** @type {KeyboardEvent} */ { key }) => document.querySelector("dialog") ?? keys[key]?.();
    addEventListener("keydown", press);
    return () => {
      clearTimeout(timer);
      removeEventListener("keydown", press);
    };
  }, [from, moved, excerpt]);

  const [onset, end] = [moved.onset_s ?? excerpt?.event?.from_s, moved.end_s ?? excerpt?.event?.to_s];
  const tints = onset === undefined ? [] : [{ from_s: onset, to_s: end ?? onset, ink: "red-text" }];
  const [traces, clock] = [excerpt?.traces ?? null, stopwatch(0)];
  const draw = (/** @type {Sheet} */ sheet) =>
    drawPage(sheet, { traces, span, gain, qualities: [], tints, clock });
  /** @param {MouseEvent & {currentTarget: Element}} click */
  function setTime(click) {
    const at = timeAt(tracesArea(click.currentTarget.getBoundingClientRect(), span), click.offsetX);
    setMoved({ ...moved, [edge]: Math.min(at, excerpt?.kept.to_s ?? at) });
    setEdge(end === undefined ? "end_s" : edge);
  }
  /** @param {"seizure" | "false"} verdict */
  async function judge(verdict) {
    const body = verdict === "seizure" ? { verdict, ...moved } : { verdict };
    if (await (alarm ? act(`${path}/review`, body) : act(`${path}/missed-seizure`, moved))) {
      toast(verdict === "seizure" ? "Saved as a seizure." : "Saved as a false alarm.");
      close();
    }
  }
  const edgeButton = (/** @type {string} */ id, /** @type {string} */ name, /** @type {number=} */ at) =>
    html`<button id=${`set-${id}`} aria-pressed=${edge === `${id}_s`} onClick=${() => setEdge(`${id}_s`)}>
      ${name} ${at === undefined ? "–" : duration(at)}
    </button>`;
  return html`<section id="eeg" class="panel reviewing">
      <div class="toolbar">
        <h3 id="eeg-title">Not live</h3>
        <span class="muted">Click the EEG to set the ${edge === "onset_s" ? "onset" : "end"}.</span>
        <${GainStepper} gain=${gain} onChoose=${setGain} />
        <button id="to-live" class="primary" onClick=${close}>Back to live</button>
      </div>
      <${Labelled} traces=${traces} qualities=${[]}
        ><${Plot} label="Past EEG" draw=${draw} onClick=${setTime}
      /><//>
      <div id="review" class="toolbar">
        <span class="stepper">
          <button id="earlier" aria-label="Earlier" onClick=${() => turnTo(from - PAGE_SECONDS)}>‹</button>
          <button id="later" aria-label="Later" onClick=${() => turnTo(from + PAGE_SECONDS)}>›</button>
        </span>
        <span class="segments">${edgeButton("onset", "Onset", onset)}${edgeButton("end", "End", end)}</span>
        <span class="muted"></span>
        ${alarm && html`<button id="verdict-false" onClick=${() => judge("false")}>False alarm</button>`}
        <button
          id="verdict-seizure"
          disabled=${!((onset ?? NaN) < (end ?? NaN))}
          onClick=${() => judge("seizure")}
        >
          ${alarm ? "Seizure" : "Mark a missed seizure"}
        </button>
      </div>
    </section>
    <section id="trend" class="panel">
      ${
        excerpt &&
        html`<${ScorePlot}
          scores=${excerpt.scores}
          span=${excerpt.kept}
          tints=${[...tints, { ...span, ink: "blue" }]}
          clock=${clock}
          onPick=${(/** @type {number} */ at) => turnTo(at - PAGE_SECONDS / 2)}
        />`
      }
    </section>`;
}
