// Hours of a stay on one screen.
/** @import {Span, State, Stay, Trends} from "../common/types.js" */
/** @import {Sheet} from "../plot/plot.js" */
import { bedPath, during } from "../common/api.js";
import { clockOf, spanOf, spanWords } from "../common/clock.js";
import { html } from "../common/html.js";
import { Segments } from "../common/parts.js";
import { joined, lasting } from "../common/words.js";
import { CompareButton } from "../course/treatments.js";
import { Printable } from "../plot/print.js";
import { TREND_HOURS } from "../reader/choices.js";
import { lookAt, read } from "../reader/deeds.js";
import { useKeys } from "../reader/keys.js";
import { LOOKS } from "../reader/marks.js";
import { trendSpan } from "../reader/moves.js";
import { drawChart, TrendChart, useTrends } from "./chart.js";
import { ROWS } from "./rows.js";

const HOURS = [[0, "Fit"], ...TREND_HOURS.map((hours) => [hours, `${hours} h`])];

const KEY = [...Object.values(LOOKS), { glyph: "▨", ink: "yellow", name: "not watched" }];

/** @param {typeof KEY[number]} look */
const keyEntry = ({ glyph, ink, name }) =>
  html`<span data-glyph=${glyph} style=${{ "--edge": `var(--${ink})` }}>${name}</span>`;

/** @param {Trends} trends */
function totals({ unwatched, burden }) {
  const blind = unwatched.map(spanOf).reduce((sum, span) => sum + span.to_s - span.from_s, 0);
  const seizure = burden.reduce((sum, hour) => sum + hour.seizure_s, 0);
  return `In seizure ${lasting(seizure)} · not watched ${lasting(blind)}`;
}

/** @param {{state: State, stay: Stay, whole: Span}} props */
export function Overview({ state: { reader }, stay, whole }) {
  useKeys(false);
  const span = trendSpan(whole, reader);
  const { answer: trends, fresh, problem } = useTrends(stay, span);
  const chart = { stay, trends, span, rows: ROWS };
  const seconds = span.to_s - span.from_s;
  const endAt = (/** @type {number} */ end) => (end >= whole.to_s ? null : end);
  const shift = (/** @type {number} */ screens) => read({ trendsEnd: endAt(span.to_s + screens * seconds) });
  const zoom = (/** @type {number} */ hours) =>
    read({
      hours,
      trendsEnd: reader.trendsEnd === null ? null : endAt(span.to_s - seconds / 2 + hours * 1800),
    });
  const inStay = { from_s: Math.max(span.from_s, whole.from_s), to_s: Math.min(span.to_s, whole.to_s) };
  const shown = spanWords(clockOf(stay), inStay);
  const summary =
    trends && fresh ? joined(totals(trends), stay.analysedTo !== null && "still being analysed") : "";

  const caption = joined(stay.bed, stay.patientId, shown, summary);
  return html`<section id="overview" class="panel">
      <div class="toolbar">
        <h3 id="trend-span">${shown}</h3>
        <span class="stepper">
          <button
            id="earlier"
            aria-label="Earlier"
            disabled=${span.from_s <= whole.from_s}
            onClick=${() => shift(-0.5)}
          >
            ‹
          </button>
          <button
            id="later"
            aria-label="Later"
            disabled=${span.to_s >= whole.to_s}
            onClick=${() => shift(0.5)}
          >
            ›
          </button>
        </span>
        <${Segments} id="hours" label="Hours shown" value=${reader.hours} options=${HOURS} onChoose=${zoom} />
        <${CompareButton} stay=${stay} />
        <a id="report" class="button" target="_blank" href="${bedPath(stay)}/report?${during(inStay)}"
          >Report</a
        >
        <button id="print" onClick=${() => print()}>Print</button>
      </div>
      <${TrendChart} id="trends" chart=${chart} fresh=${fresh} problem=${problem} onPick=${lookAt}>
        <p id="legend" class="toolbar">
          ${KEY.map(keyEntry)}
          <b id="totals">${summary}</b>
        </p>
      <//>
    </section>
    <${Printable}
      caption=${caption}
      legend=${KEY.map(keyEntry)}
      draw=${(/** @type {Sheet} */ sheet) => drawChart(sheet, chart)}
    />`;
}
