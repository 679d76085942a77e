// The frame of every screen: header, banner and footer.
/** @import {Attention} from "./alarm/attention.js" */
/** @import {State} from "./common/types.js" */
import { useErrorBoundary } from "preact/hooks";
import { AuditDialog } from "./access/audit.js";
import { SignIn, UserDialog } from "./access/session.js";
import { Banner, Others } from "./alarm/banner.js";
import { Cautions, SleepRisk } from "./alarm/cautions.js";
import { Bed } from "./bed/bed.js";
import { BedDialog } from "./bed/dialogs.js";
import { CompareDialog } from "./course/treatments.js";
import { NoteDialog } from "./reader/dialogs.js";
import { html } from "./common/html.js";
import { Ringing, Toast } from "./common/parts.js";
import { chosenBed, isPast, screenOf } from "./common/route.js";
import { update } from "./common/state.js";
import { Fitting } from "./fitting/fitting.js";
import { Header } from "./header.js";
import { Reader } from "./reader/reader.js";
import { Stays } from "./ward/stays.js";
import { Ward } from "./ward/ward.js";

/** @typedef {{state: State, attention: Attention}} Props */

/** @param {Props} props */
function chosenScreen({ state, attention }) {
  const { bedside, stay, overview, beds } = state;
  const chosen = chosenBed(state);
  if (!chosen || (!bedside && attention.stale && !overview?.review)) {
    return overview?.review
      ? html`<${Stays} stays=${beds} zone=${overview.zone} />`
      : overview && html`<${Ward} tiles=${attention.tiles} />`;
  }
  const key = `${bedside?.bed.id ?? stay?.id} ${bedside?.patient}`;
  const Present = screenOf(state) === "fitting" ? Fitting : Bed;
  return isPast(screenOf(state))
    ? stay && html`<${Reader} key=${key} state=${state} stay=${stay} />`
    : bedside && html`<${Present} key=${key} state=${state} bedside=${bedside} />`;
}

/** A screen that fails to draw must not take the banner with it, nor pass for a quiet one. @param {Props} props */
function Screen(props) {
  const { link, session, dialog, bedside, stay, reader } = props.state;
  const [failure] = useErrorBoundary((error) => {
    console.error(error);
    update({ link: { ...link, broken: true } });
  });
  if (link.signedOut) {
    return html`<div id="gate">${session && html`<${SignIn} session=${session} />`}</div>`;
  }
  return failure
    ? html`<main></main>`
    : html`${chosenScreen(props) ?? html`<main></main>`}
      ${bedside && html`<${BedDialog} name=${dialog} bedside=${bedside} session=${session} />`}
      ${dialog === "treatment" && stay && html`<${NoteDialog} stay=${stay} saving=${reader.saving} />`}
      ${dialog === "compare" && stay && html`<${CompareDialog} stay=${stay} markId=${reader.markId} />`}
      ${dialog === "user" && html`<${UserDialog} session=${session} />`}
      ${dialog === "audit" && html`<${AuditDialog} state=${props.state} />`}`;
}

/** @param {Props} props */
export function App({ state, attention }) {
  const model = !state.link.signedOut && state.bedside?.bed.model;
  const untested = state.link.signedOut ? [] : (state.bedside?.bed.untested ?? state.stay?.untested ?? []);
  return html`<div
    id="frame"
    class=${attention.stale ? "stale" : ""}
    data-screen=${chosenBed(state) ? screenOf(state) : "ward"}
  >
    <${Header} state=${state} attention=${attention} />
    <${Banner} notice=${attention.banner} nowMs=${state.nowMs} />
    <${Others} notices=${attention.others} />
    <${Cautions} state=${state} />
    <${Ringing.Provider} value=${attention.banner.ringing ? attention.banner : null}>
      <${Screen} state=${state} attention=${attention} />
    <//>
    <footer>
      <span><b>Ictus</b> · for research use, not a medical device</span>
      <${SleepRisk} state=${state} />
      ${untested.length > 0 && html`<span id="untested" class="warning">Model untested on ${untested.join("; ")}</span>`}
      <span id="model-name"
        >${model && `Model: ${model.in_use === "personal" ? "personal" : model.name}`}</span
      >
    </footer>
    <${Toast} text=${state.toast && state.nowMs < state.toast.untilMs ? state.toast.text : ""} />
  </div>`;
}
