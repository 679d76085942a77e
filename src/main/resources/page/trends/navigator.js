// The minutes around the page of EEG, to find the place that the trends pointed to.
/** @import {Span, Stay} from "../common/types.js" */
import { html } from "../common/html.js";
import { slideTo } from "../reader/deeds.js";
import { TrendChart, useTrends } from "./chart.js";
import { score, spectrogram } from "./rows.js";

const SECONDS = 1200;
/** It moves on in steps, so that it stands still while the pages turn. */
const STEP_SECONDS = 300;
const ROWS = [spectrogram("left"), spectrogram("right"), { ...score, weight: 3 }];

/** @param {{stay: Stay, whole: Span, page: Span}} props */
export function Navigator({ stay, whole, page }) {
  const last = Math.ceil(whole.to_s / 10) * 10;
  const centred = Math.round(page.from_s / STEP_SECONDS) * STEP_SECONDS - SECONDS / 2;
  const from = Math.max(Math.floor(whole.from_s / 5) * 5, Math.min(centred, last - SECONDS));
  const span = { from_s: from, to_s: Math.max(from + 5, Math.min(from + SECONDS, last)) };
  const { answer, fresh, problem } = useTrends(stay, span);
  const chart = { stay, trends: answer, span, rows: ROWS, small: true, page };
  return html`<section id="trend" class="panel">
    <${TrendChart} id="navigator" chart=${chart} fresh=${fresh} problem=${problem} onPick=${slideTo} />
  </section>`;
}
