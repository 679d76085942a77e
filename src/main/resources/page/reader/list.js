// A stay's alarms, possible seizures and notes, in order of time.
/** @import {Reader, Stay} from "../common/types.js" */
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { clockOf } from "../common/clock.js";
import { html } from "../common/html.js";
import { Select } from "../common/parts.js";
import { doneBy, joined, place } from "../common/words.js";
import { openMark, read } from "./deeds.js";
import { awaitsVerdict, FILTERS, lengthOf, lookOf, markTitle } from "./marks.js";

/** A file may have thousands of annotations. Only those nearest to the page are listed. */
const MOST_ROWS = 400;

/** @param {{stay: Stay, reader: Reader}} props */
export function MarkList({ stay, reader: { filter, markId, from } }) {
  const list = useRef(/** @type {?HTMLElement} */ (null));
  const listed = useMemo(
    () => stay.marks.filter((mark) => FILTERS[filter].holds(mark) || mark.id === markId),
    [stay, filter, markId],
  );
  const passed = listed.findLastIndex((mark) => mark.onset < (from ?? -Infinity));
  const first = Math.max(0, Math.min(passed - MOST_ROWS / 2, listed.length - MOST_ROWS));
  const rows = useMemo(() => {
    const clock = clockOf(stay);
    return listed.slice(first, first + MOST_ROWS).map((mark) => {
      const who = mark.by && doneBy(mark.kind === "note" ? "written" : "reviewed", mark.by);
      const { glyph, ink } = lookOf(mark);
      return html`<li
        key=${mark.id}
        class=${mark.id === markId ? "opened" : ""}
        data-id=${mark.id}
        data-kind=${mark.kind}
        data-verdict=${mark.verdict}
        style=${{ "--edge": `var(--${ink})` }}
      >
        <button class="open" onClick=${() => openMark(mark)}>
          <b data-glyph=${glyph}>${markTitle(mark)}</b>
          <small>${joined(clock.moment(mark.onset, stay.span?.to_s ?? 0), lengthOf(mark))}</small>
          <small>${mark.kind !== "pattern" && place(mark)}</small>
          <small>${joined(who, mark.note)}</small>
        </button>
      </li>`;
    });
  }, [listed, first]);
  useLayoutEffect(() => {
    // Only the list scrolls: on a phone, scrollIntoView would take the EEG off the screen.
    const [box, row] = [list.current, /** @type {?HTMLElement} */ (list.current?.querySelector(".opened"))];
    if (box && row) {
      box.scrollTop = Math.min(
        row.offsetTop,
        Math.max(box.scrollTop, row.offsetTop + 2 * row.offsetHeight - box.clientHeight),
      );
    }
  }, [markId]);
  const filters = Object.entries(FILTERS).map(([name, { label }]) => [name, label]);
  return html`<section id="alarm-panel" class="panel">
    <div class="toolbar">
      <${Select}
        id="mark-filter"
        label="What to list"
        value=${filter}
        options=${filters}
        onChoose=${(/** @type {string} */ chosen) => read({ filter: chosen })}
      />
      <span id="left-to-review" class="muted"
        >${stay.marks.filter(awaitsVerdict).length} to review${stay.analysedTo !== null && " so far"}</span
      >
    </div>
    <ol
      id="alarms"
      class="events"
      ref=${list}
      data-empty=${stay.analysedTo === null ? "None." : "None so far."}
    >
      ${rows}
    </ol>
    ${listed.length > MOST_ROWS && html`<p class="toolbar muted">The ${MOST_ROWS} nearest of ${listed.length}.</p>`}
  </section>`;
}
