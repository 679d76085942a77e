// A page of past EEG, with the controls to read and judge it.
/** @import {Span, State, Stay, Traces} from "../common/types.js" */
/** @import {Sheet, Tint} from "../plot/plot.js" */
/** @import {Page} from "../plot/traces.js" */
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { onTheClock } from "../bed/gather.js";
import { bedPath, during, useAnswer } from "../common/api.js";
import { clockOf, spanWords } from "../common/clock.js";
import { html } from "../common/html.js";
import { joined } from "../common/words.js";
import { useDischarges } from "../course/correction.js";
import { Plot } from "../plot/plot.js";
import { Printable } from "../plot/print.js";
import { drawLabelledPage, drawPage, Labelled } from "../plot/traces.js";
import { Navigator } from "../trends/navigator.js";
import { Cursor } from "./cursor.js";
import { goTo, read, turn } from "./deeds.js";
import { ExportDialog, NoteDialog, noteTime, TakeBackDialog } from "./dialogs.js";
import { KeysDialog, useKeys } from "./keys.js";
import { tintsOf } from "./marks.js";
import { inHand, seenWith, within } from "./moves.js";
import { VerdictBar, ViewBar, viewWords } from "./toolbars.js";

/** @typedef {{state: State, stay: Stay, whole: Span}} Props */

const PAGING_MS = 800;
const LEAST_LOOK_MS = 300;
/** A review that was walked away from must not hide the live EEG for good. */
const IDLE_MS = 300000;

/**
 * The stay's marks, with the seizure in hand where the reader has put it.
 * @param {Props} props
 * @returns {Tint[]}
 */
function tints({ state: { reader }, stay, whole }) {
  const { seizure, onset, end } = inHand(stay, reader);
  if (Object.keys(reader.edges).length === 0) {
    return tintsOf(stay.marks, whole.to_s);
  }
  const edges = [onset, end].filter((edge) => edge !== undefined);
  const draft = { from_s: Math.min(...edges), to_s: Math.max(...edges), ink: "text", label: "Not saved yet" };
  return [
    ...tintsOf(
      stay.marks.filter((mark) => mark !== seizure),
      whole.to_s,
    ),
    draft,
  ];
}

/**
 * @param {Props} props
 * @param {Span} span
 */
function usePage(props, span) {
  const { state, stay, whole } = props;
  const { montage, highPassHz, lowPassHz, notchHz, gain } = state.view;
  const filters = `high_pass_hz=${highPassHz}&low_pass_hz=${lowPassHz}&notch_hz=${notchHz}`;
  const query = `${during(span)}&montage=${montage}&${filters}`;
  const { answer, fresh, problem } = useAnswer(
    `${bedPath(stay)}/eeg?${query}`,
    Math.min(span.to_s, whole.to_s),
  );
  const discharges = useDischarges(stay, span);
  /** @type {Page} */
  const page = useMemo(() => {
    /** @type {?Traces} */
    const traces = answer?.traces ? onTheClock(answer.traces) : null;
    const qualities = traces?.left_out?.map((out) => (out ? "excluded" : "good")) ?? [];
    return { traces, span, gain, qualities, tints: tints(props), discharges, clock: clockOf(stay) };
  }, [answer, span.from_s, span.to_s, gain, stay, discharges, state.reader.edges, state.reader.markId]);
  return { page, fresh, problem: problem || (fresh && !page.traces ? "No EEG is kept of this time." : "") };
}

/**
 * Whether the chosen mark's EEG has been on the screen. A key that is struck twice must not judge the next mark too.
 * @param {?string} markId
 * @param {boolean} fresh
 */
function useSeen(markId, fresh) {
  const [seenId, setSeenId] = useState(/** @type {?string} */ (null));
  useEffect(() => {
    const timer = fresh ? setTimeout(() => setSeenId(markId), LEAST_LOOK_MS) : undefined;
    return () => clearTimeout(timer);
  }, [markId, fresh]);
  return markId === null || markId === seenId;
}

/** @param {Props} props */
export function Viewer(props) {
  const { state, stay, whole } = props;
  const { reader, view, dialog } = state;
  const reviewing = state.overview?.review === true;
  const from =
    reader.from ??
    within(reviewing ? (stay.eeg[0]?.from_s ?? whole.from_s) : whole.to_s, whole, view.seconds);
  const span = { from_s: from, to_s: from + view.seconds };
  const { page, fresh, problem } = usePage(props, span);
  const draw = useMemo(() => (/** @type {Sheet} */ sheet) => drawPage(sheet, page), [page]);
  const seen = useSeen(reader.markId, fresh);
  useKeys(seen);
  const drawn = fresh && page.traces !== null;
  const until = Math.min(span.to_s, whole.to_s);
  useLayoutEffect(
    () => void (drawn && read({ seen: seenWith(reader.seen, { from_s: from, to_s: until }) })),
    [drawn, from, until],
  );
  useLayoutEffect(() => void (reader.from === null && read({ from })), [reader.from]);
  useEffect(() => {
    const timer =
      reader.paging && fresh && !dialog ? setTimeout(() => turn(view.seconds), PAGING_MS) : undefined;
    return () => clearTimeout(timer);
  }, [reader.paging, fresh, from, dialog]);
  useEffect(() => {
    const timer = reviewing || dialog ? undefined : setTimeout(() => goTo("live"), IDLE_MS);
    return () => clearTimeout(timer);
  }, [reader, view, dialog]);

  const passed = stay.marks.some(
    ({ kind, onset, end }) => kind === "passed" && onset <= from + 0.01 && (end ?? onset) >= until - 0.01,
  );
  const caption = joined(stay.bed, stay.patientId, spanWords(page.clock, span), viewWords(view, page.traces));
  return html`<section id="eeg" class="panel reviewing">
      <${ViewBar}
        view=${view}
        traces=${page.traces}
        title=${joined(!reviewing && "Not live", page.clock.day(from), passed && "✓ passed")}
      />
      <${Labelled} traces=${page.traces} qualities=${page.qualities}>
        <${Plot} label="Past EEG" draw=${draw} aria-busy=${!(fresh && seen)} />
        <${Cursor} page=${page} reader=${reader} />
        ${problem && html`<p id="eeg-problem" class="over-plot">${problem}</p>`}
      <//>
      <${VerdictBar} state=${state} stay=${stay} shown=${seen} />
    </section>
    <${Navigator} stay=${stay} whole=${whole} page=${span} />
    <${Printable} caption=${caption} draw=${(/** @type {Sheet} */ sheet) => drawLabelledPage(sheet, page)} />
    ${dialog === "keys" && html`<${KeysDialog} />`}
    ${dialog === "note" && html`<${NoteDialog} stay=${stay} at=${noteTime(reader, span, whole)} saving=${reader.saving} />`}
    ${(dialog === "remove" || dialog === "unlabel") && html`<${TakeBackDialog} stay=${stay} reader=${reader} removing=${dialog === "remove"} />`}
    ${dialog === "export" && html`<${ExportDialog} stay=${stay} reader=${reader} page=${span} whole=${whole} />`}`;
}
