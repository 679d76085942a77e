// The cursor over past EEG: pointing reads a time and a value, dragging measures, and a click sets an edge.
/** @import {Reader, Ruler, Traces} from "../common/types.js" */
/** @import {Sheet} from "../plot/plot.js" */
/** @import {Page} from "../plot/traces.js" */
import { useMemo, useState } from "preact/hooks";
import { html } from "../common/html.js";
import { fixed, joined } from "../common/words.js";
import { drawTint, Plot, timeAt } from "../plot/plot.js";
import { rowLines, shortLabel, tracesArea } from "../plot/traces.js";
import { read, setEdge } from "./deeds.js";
import { measured } from "./moves.js";

/** A pointer that moves less than this has clicked. */
const DRAG_PX = 4;

/** @typedef {PointerEvent & {currentTarget: Element}} Pointing */

/**
 * @param {Page} page
 * @param {Traces} traces
 * @param {Ruler} ruler
 */
function reading({ clock }, traces, ruler) {
  const { seconds, microvolts, peakToPeak } = measured(traces, ruler);
  const label = shortLabel(traces.labels[ruler.row] ?? "");
  if (seconds > 0) {
    return joined(
      label,
      `${fixed(seconds, 2)} s`,
      seconds <= 2 && `${fixed(1 / seconds, 1)} Hz`,
      `${fixed(peakToPeak, 0)} µV peak to peak`,
    );
  }
  return joined(label, clock.precisely(ruler.from_s), `${fixed(microvolts, 0)} µV`);
}

/** @param {{page: Page, reader: Reader}} props */
export function Cursor({ page, reader }) {
  const { traces, span } = page;
  const [pointed, setPointed] = useState(/** @type {?Ruler} */ (null));
  const [pressed, setPressed] = useState(/** @type {?{ruler: Ruler, x: number}} */ (null));

  /** @param {Pointing} event */
  function under({ currentTarget, offsetX, offsetY }) {
    const area = tracesArea(currentTarget.getBoundingClientRect(), span);
    const distances = traces
      ? rowLines(traces).map((line) => Math.abs(area.top + line * area.height - offsetY))
      : [0];
    const seconds = timeAt(area, offsetX);
    return { row: distances.indexOf(Math.min(...distances)), from_s: seconds, to_s: seconds };
  }
  const dragged = (/** @type {Pointing} */ event) =>
    pressed && Math.abs(event.offsetX - pressed.x) >= DRAG_PX
      ? { ...pressed.ruler, to_s: under(event).to_s }
      : null;
  function press(/** @type {Pointing} */ event) {
    if (event.button === 0) {
      event.currentTarget.setPointerCapture(event.pointerId);
      setPressed({ ruler: under(event), x: event.offsetX });
    }
  }
  function release(/** @type {Pointing} */ event) {
    if (pressed && reader.setting && !dragged(event)) {
      setEdge(pressed.ruler.from_s);
    } else if (pressed) {
      read({ ruler: dragged(event) ?? pressed.ruler });
    }
    leave();
  }
  function leave() {
    setPressed(null);
    setPointed(null);
  }

  const isOnPage = (/** @type {?Ruler} */ ruler) =>
    ruler !== null && ruler.from_s >= span.from_s && ruler.from_s <= span.to_s;
  const [set, moving] = [reader.ruler, pointed].map((ruler) => (isOnPage(ruler) ? ruler : null));
  const draw = useMemo(
    () => (/** @type {Sheet} */ sheet) => {
      for (const { from_s: one, to_s: other } of [set, moving].filter((ruler) => ruler !== null)) {
        drawTint(sheet, tracesArea(sheet, span), {
          from_s: Math.min(one, other),
          to_s: Math.max(one, other),
          ink: "good",
        });
      }
    },
    [set, moving, span],
  );
  // A measurement stays readable while the pointer moves on.
  const told = !pressed && set && set.from_s !== set.to_s ? set : (moving ?? set);
  return html`<${Plot}
      id="cursor"
      label="The cursor"
      draw=${draw}
      onPointerDown=${press}
      onPointerMove=${(/** @type {Pointing} */ event) => setPointed(dragged(event) ?? under(event))}
      onPointerUp=${release}
      onPointerLeave=${leave}
      onPointerCancel=${leave}
    />
    ${told && traces && html`<output id="reading">${reading(page, traces, told)}</output>`}`;
}
