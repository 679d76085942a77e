// Starts the page: draws the state whenever it changes, and keeps the time, the sound and the feed going.
/** @import {State} from "./common/types.js" */
import { render } from "preact";
import { attention } from "./alarm/attention.js";
import { noticeSleep, stayAwake } from "./alarm/awake.js";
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
let drawn = false;

/** @param {State} shown */
function show(shown) {
  const viewed = shown.bedside?.bed ?? (shown.beds.length === 1 ? shown.beds[0] : null);
  const judged = attention({ ...shown, viewed, hidden: document.hidden, wallSeconds: Date.now() / 1000 });
  keepSounding(judged.tone);
  document.title = judged.title;
  if (shown.pause && !judged.paused) {
    update({ pause: null });
  }
  if (shown.dialog && judged.stale && !shown.dialogEdited) {
    update({ dialog: null });
  }
  keepingFocus(() => render(html`<${App} state=${shown} attention=${judged} />`, root));
}

function draw() {
  drawQueued = false;
  try {
    show(state);
    drawn = true;
  } catch (failure) {
    // A page that cannot make sense of the news must say so, and not stand still looking well.
    console.error(failure);
    drawn = false;
    const overview = state.overview?.review ? state.overview : null;
    show({ ...state, overview, beds: [], bedside: null, stay: null, link: { ...state.link, broken: true } });
  }
}

function tick() {
  noticeSleep();
  poll(isSoundAllowed() && drawn);
  if (performance.now() - state.nowMs >= REDRAW_MS || isSoundAllowed() !== state.soundAllowed) {
    update({ nowMs: performance.now(), soundAllowed: isSoundAllowed() });
  }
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
// The token has become a cookie, and must not travel with an address that someone copies.
const address = new URL(location.href);
address.searchParams.delete("token");
history.replaceState(null, "", address);
stayAwake();
ignoreDoubleClicks();
new Worker("page/ticker.js").addEventListener("message", tick);
draw();
tick();
