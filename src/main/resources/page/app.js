// The frame of every screen: header, banner and footer.
/** @import {Attention} from "./alarm/attention.js" */
/** @import {State} from "./common/types.js" */
import { useErrorBoundary } from "preact/hooks";
import { Banner, Others } from "./alarm/banner.js";
import { SoundButton } from "./alarm/sound.js";
import { Bed } from "./bed/bed.js";
import { BedDialog } from "./bed/dialogs.js";
import { clockIn } from "./common/clock.js";
import { html } from "./common/html.js";
import { Toast } from "./common/parts.js";
import { update } from "./common/state.js";
import { count } from "./common/words.js";
import { chosenBed } from "./feed.js";
import { Ward } from "./ward/ward.js";

/** @typedef {{state: State, attention: Attention}} Props */

/** @param {string} files */
const withoutFolders = (files) => files.replace(/[^,]*[/\\]/g, " ").trim();

/** @param {State} state */
function heading({ bedside, beds }) {
  if (bedside) {
    const { bed, mode, source } = bedside.bed;
    return { title: bed, mode, source: mode === "live" ? source : withoutFolders(source) };
  }
  const mode = beds.some((bed) => bed.mode === "live") ? "live" : (beds[0]?.mode ?? "live");
  return beds.length > 1
    ? { title: "Ward", mode, source: `${count(beds.length, "bed")}, worst first` }
    : { title: "Ictus", mode, source: "" };
}

/** @param {Props} props */
function Header({ state, attention }) {
  const { title, mode, source } = heading(state);
  return html`<header>
    ${state.bedside && state.beds.length > 1 && html`<a id="to-ward" class="button" href="#">‹ Ward</a>`}
    <h1 id="title">${title}</h1>
    ${mode !== "live" && html`<span id="mode" class="badge">${mode.toUpperCase()} · not a live patient</span>`}
    <span id="source" class="muted">${source}</span>
    <${SoundButton} state=${state} attention=${attention} />
    <time id="clock">${clockIn(state.overview?.zone).time(Date.now() / 1000)}</time>
  </header>`;
}

/** A screen that fails to draw must not take the banner with it, nor pass for a quiet one. @param {Props} props */
function Screen({ state, attention }) {
  const [failure] = useErrorBoundary((error) => {
    console.error(error);
    update({ link: { ...state.link, broken: true } });
  });
  if (failure || (!state.bedside && chosenBed(state))) {
    return html`<main></main>`;
  }
  const { bedside } = state;
  return bedside
    ? html`<${Bed} key=${`${bedside.bed.id} ${bedside.patient}`} state=${state} bedside=${bedside} />
        <${BedDialog} name=${state.dialog} bedside=${bedside} />`
    : html`<${Ward} tiles=${attention.tiles} />`;
}

/** @param {Props} props */
export function App({ state, attention }) {
  const model = state.bedside?.bed.model;
  return html`<div id="frame" class=${attention.stale ? "stale" : ""}>
    <${Header} state=${state} attention=${attention} />
    <${Banner} notice=${attention.banner} nowMs=${state.nowMs} />
    <${Others} notices=${attention.others} />
    <${Screen} state=${state} attention=${attention} />
    <footer>
      <span><b>Ictus</b> · for research use, not a medical device</span>
      <span id="model-name"
        >${model && `Model: ${model.in_use === "personal" ? "personal" : model.name}`}</span
      >
    </footer>
    <${Toast} text=${state.toast && state.nowMs < state.toast.untilMs ? state.toast.text : ""} />
  </div>`;
}
