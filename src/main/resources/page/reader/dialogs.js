// Writing a note, taking back a mark, and exporting a span.
/** @import {Reader, Span, Stay} from "../common/types.js" */
import { useState } from "preact/hooks";
import { bedPath, during } from "../common/api.js";
import { clockOf, isoOf, spanWords } from "../common/clock.js";
import { html } from "../common/html.js";
import { Cancel, closeDialog, Dialog, Form } from "../common/parts.js";
import { count, joined } from "../common/words.js";
import { judge, remove, save } from "./deeds.js";
import { lengthOf, markTitle } from "./marks.js";
import { inHand } from "./moves.js";

/** @typedef {{stay: Stay, reader: Reader, page: Span, whole: Span}} Props */

const LONGEST_NOTE = 500;
const AROUND_SEIZURE_SECONDS = 60;
const MOST_EXPORT_MINUTES = 24 * 60;

/**
 * A note goes at the cursor, or else in the middle of the page.
 * @param {Reader} reader
 * @param {Span} page
 * @param {Span} whole
 */
export function noteTime({ ruler }, page, whole) {
  const onPage = ruler && ruler.from_s >= page.from_s && ruler.from_s <= page.to_s;
  return Math.min(whole.to_s, onPage ? Math.min(ruler.from_s, ruler.to_s) : (page.from_s + page.to_s) / 2);
}

/** With no time, it notes a treatment that is being given now. @param {{stay: Stay, at?: number, saving: boolean}} props */
export function NoteDialog({ stay, at, saving }) {
  const send = async (/** @type {Record<string, string>} */ { text, treatment }) =>
    (await save("notes", {
      at: at === undefined ? undefined : isoOf(at),
      text,
      treatment: Boolean(treatment),
    })) && closeDialog();
  const title = at === undefined ? "Treatment, given now" : `Note at ${clockOf(stay).time(at)}`;
  return html`<${Dialog} id="note-dialog" title=${title}>
    <${Form} onSend=${send}>
      <input id="note" name="text" aria-label="Note" maxlength=${LONGEST_NOTE} autocomplete="off" required />
      <label
        ><input id="is-treatment" name="treatment" type="checkbox" defaultChecked=${at === undefined} /> It is
        a treatment: compare the time before it with the time after</label
      >
      <div class="actions">
        <${Cancel} /><button id="save-note" class="primary" disabled=${saving}>Save</button>
      </div>
    <//>
  <//>`;
}

/**
 * Asks before a mark is removed, or a labelled seizure is called false. Enter keeps it.
 * @param {{stay: Stay, reader: Reader, removing: boolean}} props
 */
export function TakeBackDialog({ stay, reader, removing }) {
  const { mark, seizure } = inHand(stay, reader);
  if (!mark) {
    return null;
  }
  const confirm = () => {
    closeDialog();
    void (removing ? remove(mark) : judge("false"));
  };
  const what = { note: "note", passed: "pass" }[/** @type {string} */ (mark.kind)] ?? "seizure";
  const title = removing ? `Remove this ${what}?` : "Was this no seizure?";
  const after = mark.kind === "passed" ? "Its EEG will be unread again." : " This cannot be undone.";
  const loss = stay.labelsFile
    ? "It will be taken out of the recording's labels."
    : "It will no longer count as a seizure.";
  return html`<${Dialog} id="take-back-dialog" title=${title}>
    <p>${joined(markTitle(mark), clockOf(stay).time(mark.onset), lengthOf(mark))}</p>
    <p class="warning">${seizure && loss}${removing && after}</p>
    <div class="actions">
      <${Cancel} label="Keep it" />
      <button id="take-back" onClick=${confirm}>${removing ? "Remove it" : "It was no seizure"}</button>
    </div>
  <//>`;
}

/** @param {Props} props */
export function ExportDialog({ stay, reader, page, whole }) {
  const { seizure, onset = NaN, end = whole.to_s } = inHand(stay, reader);
  const [minutes, setMinutes] = useState(10);
  const choose = (/** @type {{currentTarget: HTMLInputElement}} */ event) =>
    setMinutes(Math.min(MOST_EXPORT_MINUTES, event.currentTarget.valueAsNumber));
  const margin = seizure ? AROUND_SEIZURE_SECONDS : 0;
  /** @type {[string, number, number][]} */
  const choices = [
    [
      seizure ? "The seizure, and a minute on each side" : "From the onset to the end",
      onset - margin,
      end + margin,
    ],
    ["This page", page.from_s, page.to_s],
    [`${count(minutes, "minute")} from this page on`, page.from_s, page.from_s + minutes * 60],
  ];
  const links = choices
    .map(([label, from, to]) => ({
      label,
      from_s: Math.max(from, whole.from_s),
      to_s: Math.min(to, whole.to_s),
    }))
    .filter((span) => span.from_s < span.to_s)
    .map(
      (span) =>
        html`<li>
          <a class="open" download href="${bedPath(stay)}/export?${during(span)}"
            ><b>${span.label}</b><small>${spanWords(clockOf(stay), span)}</small></a
          >
        </li>`,
    );
  return html`<${Dialog} id="export-dialog" title="Export as EDF">
    <p>The file has the EEG as it was recorded, and the marks as annotations.</p>
    <ul id="exports" class="events">
      ${links}
    </ul>
    <label
      >Minutes from this page on
      <input
        id="export-minutes"
        type="number"
        min="1"
        max=${MOST_EXPORT_MINUTES}
        defaultValue="10"
        onInput=${choose}
    /></label>
    <div class="actions"><${Cancel} label="Close" /></div>
  <//>`;
}
