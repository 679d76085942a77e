// Starts the page: draws the state whenever it changes, and keeps the time, the sound and the feed going.
/** @import {State} from "./common/types.js" */
import { render } from "preact";
import { attention } from "./alarm/attention.js";
import { isSoundAllowed, keepSounding } from "./alarm/sound.js";
import { App } from "./app.js";
import { html } from "./common/html.js";
import { ignoreDoubleClicks, keepingFocus } from "./common/presses.js";
import { parseRoute } from "./common/route.js";
import { onChange, state, update } from "./common/state.js";
import { hurry, poll } from "./feed.js";

const REDRAW_MS = 250;
const root = /** @type {HTMLElement} */ (document.getElementById("app"));

let drawQueued = false;

/** @param {State} shown */
function show(shown) {
  const viewed = shown.bedside?.bed ?? (shown.beds.length === 1 ? shown.beds[0] : null);
  const judged = attention({ ...shown, viewed, wallSeconds: Date.now() / 1000 });
  keepSounding(judged.tone);
  document.title = judged.title;
  if ((shown.pause && !judged.paused) || (shown.dialog && judged.stale)) {
    update({ pause: judged.paused ? shown.pause : null, dialog: judged.stale ? null : shown.dialog });
  }
  keepingFocus(() => render(html`<${App} state=${shown} attention=${judged} />`, root));
}

function draw() {
  drawQueued = false;
  try {
    show(state);
  } catch (failure) {
    // A page that cannot make sense of the news must say so, and not stand still looking well.
    console.error(failure);
    const overview = state.overview?.review ? state.overview : null;
    show({ ...state, overview, beds: [], bedside: null, stay: null, link: { ...state.link, broken: true } });
  }
}

function tick() {
  poll();
  if (performance.now() - state.nowMs >= REDRAW_MS || isSoundAllowed() !== state.soundAllowed) {
    update({ nowMs: performance.now(), soundAllowed: isSoundAllowed() });
  }
}

/** A tablet that goes to sleep shows and sounds nothing. */
function keepScreenOn() {
  navigator.wakeLock?.request().catch(() => console.info("The screen may turn itself off."));
}

onChange(() => {
  if (!drawQueued) {
    drawQueued = true;
    queueMicrotask(draw);
  }
});
addEventListener("hashchange", () => {
  update({ route: parseRoute(location.hash) });
  hurry();
});
document.addEventListener("visibilitychange", keepScreenOn);
keepScreenOn();
ignoreDoubleClicks();
new Worker("page/ticker.js").addEventListener("message", tick);
draw();
tick();
