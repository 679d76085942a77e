// Small components that every screen uses.
/** @import {ComponentChildren} from "preact" */
/** @import {Notice} from "../alarm/notices.js" */
import { createContext } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import { html } from "./html.js";
import { update } from "./state.js";

/**
 * @template T
 * @typedef {{id: string, label: string, value: T, options: [T, string][], onChoose: (value: T) => void}} Choice
 */

/** The banner's news, if it rings. A dialog may cover the banner, so it repeats that. */
export const Ringing = createContext(/** @type {?Notice} */ (null));

export const closeDialog = () => update({ dialog: null });

/**
 * A button that opens a dialog. Other props go to the button.
 * @param {{dialog: string, children: ComponentChildren}} props
 */
export const Opener = ({ dialog, children, ...rest }) =>
  html`<button id="open-${dialog}" ...${rest} onClick=${() => update({ dialog })}>${children}</button>`;

/**
 * A form that hands over its named fields, and stays on the page. Other props go to the form.
 * @param {{onSend: (fields: Record<string, string>) => unknown}} props
 */
export function Form({ onSend, ...rest }) {
  function submit(/** @type {SubmitEvent & {currentTarget: HTMLFormElement}} */ event) {
    event.preventDefault();
    onSend(/** @type {Record<string, string>} */ (Object.fromEntries(new FormData(event.currentTarget))));
  }
  return html`<form ...${rest} onSubmit=${submit} />`;
}

/**
 * A modal dialog, open for as long as it is drawn.
 * @param {{id: string, title: string, children: ComponentChildren}} props
 */
export function Dialog({ id, title, children }) {
  const element = useRef(/** @type {?HTMLDialogElement} */ (null));
  const ringing = useContext(Ringing);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => {
      dialog?.close(); // Closing gives the focus back to the button that opened it.
      update({ dialogEdited: false });
    };
  }, []);
  return html`<dialog
    id=${id}
    ref=${element}
    aria-label=${title}
    onCancel=${closeDialog}
    onInput=${() => update({ dialogEdited: true })}
  >
    <p class="ringing" role="alert" data-concern=${ringing?.concern}>
      ${ringing && `Ringing: ${ringing.headline}`}
    </p>
    <h2>${title}</h2>
    ${children}
  </dialog>`;
}

/** @param {{label?: string}} props */
export const Cancel = ({ label = "Cancel" }) =>
  html`<button type="button" data-close onClick=${closeDialog}>${label}</button>`;

/**
 * @template {string | number} T
 * @param {Choice<T>} props
 */
export function Select({ id, label, value, options, onChoose }) {
  const byPointer = useRef(false);
  function choose(/** @type {{currentTarget: HTMLSelectElement}} */ { currentTarget: list }) {
    onChoose(options[list.selectedIndex][0]);
    if (byPointer.current) {
      list.blur(); // Or the arrow keys would go on changing it, and not move the EEG.
    }
  }
  return html`<select
    id=${id}
    aria-label=${label}
    title=${label}
    onChange=${choose}
    onPointerDown=${() => (byPointer.current = true)}
    onBlur=${() => (byPointer.current = false)}
  >
    ${options.map(
      ([option, text]) =>
        html`<option key=${option} value=${option} selected=${option === value}>${text}</option>`,
    )}
  </select>`;
}

/**
 * A row of buttons of which one is chosen.
 * @template {string | number} T
 * @param {Choice<T> & {locked?: object}} props
 */
export const Segments = ({ id, label, value, options, onChoose, locked }) =>
  html`<span id=${id} class="segments" role="group" aria-label=${label}>
    ${options.map(
      ([option, text]) =>
        html`<button
          value=${option}
          aria-pressed=${option === value}
          ...${locked}
          onClick=${() => onChoose(option)}
        >
          ${text}
        </button>`,
    )}
  </span>`;

/** A message that passes. It is a popover so that it shows above a dialog. @param {{text: string}} props */
export function Toast({ text }) {
  const element = useRef(/** @type {?HTMLElement} */ (null));
  useLayoutEffect(() => void element.current?.togglePopover(text !== ""), [text]);
  return html`<p id="toast" role="status" popover="manual" ref=${element}>${text}</p>`;
}
