// The keys of the EEG viewer, and the dialog that lists them.
import { useLayoutEffect } from "preact/hooks";
import { may } from "../access/roles.js";
import { html } from "../common/html.js";
import { Cancel, Dialog } from "../common/parts.js";
import { screenOf } from "../common/route.js";
import { state, toast, update } from "../common/state.js";
import { stepGain } from "../plot/traces.js";
import { aim, beginMissed, goTo, judge, judgeFalse, pass, read, redraw, step, turn } from "./deeds.js";

/**
 * @typedef {object} Shortcut
 * @property {string} shown
 * @property {string} does
 * @property {Record<string, () => unknown>} keys
 * @property {boolean} [repeats] whether holding it down does it again
 * @property {boolean} [writes] whether it needs a responder
 * @property {boolean} [judges] whether it needs the EEG to be on the screen
 * @property {boolean} [onTrends] whether it works there too
 */

const changeGain = (/** @type {number} */ steps) => redraw({ gain: stepGain(state.view.gain, steps) });

function back() {
  const { setting, edges, ruler, paging } = state.reader;
  if (setting || ruler || paging || Object.keys(edges).length > 0) {
    read({ setting: null, edges: {}, ruler: null, paging: false });
  } else {
    goTo(state.overview?.review ? "trends" : "live");
  }
}

/** @type {Shortcut[]} */
const SHORTCUTS = [
  {
    shown: "PageUp, PageDown",
    does: "Turn a page",
    repeats: true,
    keys: { PageUp: () => turn(-state.view.seconds), PageDown: () => turn(state.view.seconds) },
  },
  {
    shown: "←, →",
    does: "Step a second",
    repeats: true,
    keys: { ArrowLeft: () => turn(-1), ArrowRight: () => turn(1) },
  },
  {
    shown: "↑, ↓",
    does: "Larger or smaller traces",
    keys: { ArrowUp: () => changeGain(1), ArrowDown: () => changeGain(-1) },
  },
  {
    shown: "Space",
    does: "Start or stop turning the pages",
    keys: { " ": () => read({ paging: !state.reader.paging }) },
  },
  {
    shown: "Home, End",
    does: "The first or the last EEG",
    keys: { Home: () => turn(-Infinity), End: () => turn(Infinity) },
  },
  {
    shown: "N, P",
    does: "The next or the previous alarm or possible seizure",
    onTrends: true,
    keys: { n: () => step(1), p: () => step(-1) },
  },
  {
    shown: "S, F",
    does: "It is a seizure, or it is false; then on to the next",
    writes: true,
    judges: true,
    keys: { s: () => judge("seizure"), f: judgeFalse },
  },
  {
    shown: "O, E",
    does: "The next click sets the onset, or the end",
    writes: true,
    keys: { o: () => aim("onset"), e: () => aim("end") },
  },
  {
    shown: "B, G",
    does: "Pass as background this page, or every page since the last jump; then on",
    writes: true,
    judges: true,
    keys: { b: () => pass("page"), g: () => pass("run") },
  },
  { shown: "M", does: "Mark a seizure that was missed", writes: true, keys: { m: beginMissed } },
  {
    shown: "A",
    does: "Add a note at the cursor",
    writes: true,
    keys: { a: () => update({ dialog: "note" }) },
  },
  { shown: "T", does: "The trends", keys: { t: () => goTo("trends") } },
  { shown: "Esc", does: "Drop what is not saved, or else leave", keys: { Escape: back } },
  { shown: "?", does: "These keys", keys: { "?": () => update({ dialog: "keys" }) } },
];

/**
 * What keeps a key for itself while it has the focus. A menu keeps only those that it needs, so that the letters
 * still work once something has been chosen in it.
 * @type {Record<string, string>}
 */
const OWNERS = {
  " ": "dialog, input, select, :is(header, #banner, #elsewhere, .caution) button",
  ArrowUp: "dialog, input, select",
  ArrowDown: "dialog, input, select",
};

/** @param {KeyboardEvent} press */
function isMeantForOthers({ target, key, ctrlKey, metaKey, altKey }) {
  const own = OWNERS[key] ?? "dialog, input";
  return (
    ctrlKey ||
    metaKey ||
    altKey ||
    state.dialog !== null ||
    /** @type {Element} */ (target).closest(own) !== null
  );
}

/** @param {boolean} shown whether the chosen mark has been seen, and so can be judged */
export function useKeys(shown) {
  useLayoutEffect(() => {
    const listen = (/** @type {KeyboardEvent} */ press) => {
      const key = press.key.length === 1 ? press.key.toLowerCase() : press.key;
      const shortcut = SHORTCUTS.find(
        ({ keys, onTrends }) => key in keys && (onTrends || screenOf(state) === "eeg"),
      );
      if (shortcut && !isMeantForOthers(press)) {
        press.preventDefault();
        const { repeats, writes, judges, keys } = shortcut;
        if (writes && !may(state.session, "responder")) {
          toast("Your role may only read.");
        } else if (judges && (!shown || state.reader.saving)) {
          toast("That key came too soon, and was not used.");
        } else if (repeats || !press.repeat) {
          keys[key]();
        }
      }
    };
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, [shown]);
}

export const KeysDialog = () =>
  html`<${Dialog} id="keys-dialog" title="Keys">
    <table class="plain">
      ${SHORTCUTS.map(
        ({ shown, does }) =>
          html`<tr>
            <th>${shown}</th>
            <td>${does}</td>
          </tr>`,
      )}
      <tr>
        <th>Drag</th>
        <td>Measure time and µV along a trace</td>
      </tr>
    </table>
    <div class="actions"><${Cancel} label="Close" /></div>
  <//>`;
