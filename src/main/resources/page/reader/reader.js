// A stay's past: its trends or its EEG, beside the list of its marks.
/** @import {State, Stay} from "../common/types.js" */
import { useLayoutEffect, useRef } from "preact/hooks";
import { html } from "../common/html.js";
import { screenOf } from "../common/route.js";
import { Overview } from "../trends/overview.js";
import { useAddress } from "./address.js";
import { MarkList } from "./list.js";
import { Viewer } from "./viewer.js";

/** @param {{state: State, stay: Stay}} props */
export function Reader({ state, stay }) {
  const main = useRef(/** @type {?HTMLElement} */ (null));
  // On a phone the list is below the EEG, and what was chosen in it would open out of sight.
  useLayoutEffect(() => void main.current?.scrollTo(0, 0), [screenOf(state), state.reader.markId]);
  if (!useAddress(state, stay)) {
    return html`<main></main>`;
  }
  if (!stay.span) {
    return html`<main><p class="panel toolbar">No EEG has come yet.</p></main>`;
  }
  const Screen = screenOf(state) === "trends" ? Overview : Viewer;
  return html`<main id="reader" ref=${main}>
    <${Screen} state=${state} stay=${stay} whole=${stay.span} />
    <${MarkList} stay=${stay} reader=${state.reader} />
  </main>`;
}
