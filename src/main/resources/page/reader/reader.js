// A stay's past: its trends or its EEG, beside the list of its marks.
/** @import {State, Stay} from "../common/types.js" */
import { html } from "../common/html.js";
import { screenOf } from "../common/route.js";
import { Overview } from "../trends/overview.js";
import { MarkList } from "./list.js";
import { Viewer } from "./viewer.js";

/** @param {{state: State, stay: Stay}} props */
export function Reader({ state, stay }) {
  if (!stay.span) {
    return html`<main><p class="panel toolbar">No EEG has come yet.</p></main>`;
  }
  const Screen = screenOf(state) === "trends" ? Overview : Viewer;
  return html`<main id="reader">
    <${Screen} state=${state} stay=${stay} whole=${stay.span} />
    <${MarkList} stay=${stay} reader=${state.reader} />
  </main>`;
}
