// Whose screen this is, the ways to the other screens, the user, the sound and the time.
/** @import {Attention} from "./alarm/attention.js" */
/** @import {Admission, Screen, State} from "./common/types.js" */
import { SoundButton } from "./alarm/sound.js";
import { clockIn, secondsOf } from "./common/clock.js";
import { html } from "./common/html.js";
import { Opener } from "./common/parts.js";
import { addressHere, chosenBed, isPast, screenOf } from "./common/route.js";
import { count, joined } from "./common/words.js";

/** @type {[Screen, string][]} */
const SCREENS = [
  ["live", "Live"],
  ["trends", "Trends"],
  ["eeg", "Past EEG"],
  ["fitting", "Fitting"],
];

/** @param {string} files */
const withoutFolders = (files) => files.replace(/[^,]*[/\\]/g, " ").trim();

/**
 * @param {Admission} stay
 * @param {string} [zone]
 */
function stayWords({ admitted_at: admitted, since_at: since, resumed }, zone) {
  const start = admitted ?? (resumed && since);
  const when = start && clockIn(zone).moment(secondsOf(start), Date.now() / 1000);
  return joined(resumed && "stay resumed", when && `${admitted ? "admitted" : "here since"} ${when}`);
}

/** @param {State} state */
function heading({ overview, bedside, beds, stay }) {
  if (overview?.review) {
    const source = stay?.labelsFile ? `Verdicts go to ${withoutFolders(stay.labelsFile)}` : "";
    return { title: stay?.bed ?? "Past stays", patient: stay?.patientId, mode: "review", source };
  }
  if (bedside) {
    const { bed, mode, source, stay: admission, state } = bedside.bed;
    const occupant = state === "empty" ? null : admission;
    const since = occupant && stayWords(occupant, overview?.zone);
    const words = mode === "live" ? joined(since, source) : joined(withoutFolders(source), since);
    return { title: bed, patient: occupant?.patient_id, mode, source: words };
  }
  const mode = beds.some((bed) => bed.mode === "live") ? "live" : (beds[0]?.mode ?? "live");
  return beds.length > 1
    ? { title: "Ward", mode, source: `${count(beds.length, "bed")}, worst first` }
    : { title: "Ictus", mode, source: "" };
}

/** @param {{state: State}} props */
function Tabs({ state }) {
  const tabs = SCREENS.filter(([screen]) => isPast(screen) || !state.overview?.review).map(
    ([screen, label]) =>
      html`<a
        id="to-${screen}"
        class="button"
        href=${addressHere(state, screen)}
        aria-current=${screen === screenOf(state) && "page"}
        >${label}</a
      >`,
  );
  return html`<nav id="tabs" class="segments" aria-label="Screens">${tabs}</nav>`;
}

/** @param {{state: State, attention: Attention}} props */
export function Header({ state, attention }) {
  const { overview, session, link, beds } = state;
  const { title, patient, mode, source } = heading(
    link.signedOut ? { ...state, overview: null, bedside: null, beds: [] } : state,
  );
  const atBed = !link.signedOut && chosenBed(state) !== undefined;
  const reviewing = overview?.review === true;
  const user = html`<${Opener} dialog="user" title="Change user, or sign out">${session?.user}<//>`;
  const soundAndTime = html`<${SoundButton} state=${state} attention=${attention} />
    <time id="clock">${clockIn(overview?.zone).time(Date.now() / 1000)}</time>`;
  return html`<header>
    ${atBed && beds.length > 1 && html`<a id="to-ward" class="button" href="#">‹ ${reviewing ? "Stays" : "Ward"}</a>`}
    <h1 id="title">${title}</h1>
    ${patient && html`<b id="patient">${patient}</b>`}
    ${mode !== "live" && html`<span id="mode" class="badge">${mode.toUpperCase()} · not a live patient</span>`}
    <span id="source" class="muted" title=${source}>${source}</span>
    ${atBed && html`<${Tabs} state=${state} />`} ${session?.user && !link.signedOut && user}
    ${!reviewing && soundAndTime}
  </header>`;
}
