// A press often changes what lies under the finger: Open becomes Acknowledge, and a tile becomes a bed's
// controls. So the second click of a double click does nothing, except on what is made to be repeated.

const DOUBLE_MS = 500;
const SAME_SPOT_PX = 24;
const REPEATABLE = ".stepper, input, select, label, #sign-in";

export function ignoreDoubleClicks() {
  /** @type {?MouseEvent} */
  let last = null;
  const guard = (/** @type {MouseEvent} */ click) => {
    // Two taps on a touch screen each count as a first click, so time and place are compared too.
    const again =
      last !== null &&
      click.timeStamp - last.timeStamp < DOUBLE_MS &&
      (click.detail === 0
        ? click.target === last.target
        : Math.hypot(click.clientX - last.clientX, click.clientY - last.clientY) < SAME_SPOT_PX);
    const repeatable =
      click.target === last?.target && /** @type {Element} */ (click.target).closest(REPEATABLE);
    last = click;
    if ((again || click.detail > 1) && !repeatable && !(click.target instanceof HTMLInputElement)) {
      click.preventDefault();
      click.stopPropagation();
    }
  };
  addEventListener("click", guard, { capture: true });
}

/**
 * What takes the focus from an element that is gone: another button for the same alarm, or else what is left of its
 * place. It never passes to another alarm's Acknowledge, which the next key would press unseen.
 * @param {HTMLElement} gone
 * @param {?Element} place
 */
const heirOf = ({ dataset: { alarm } }, place) =>
  (alarm && document.querySelector(`[data-alarm="${CSS.escape(alarm)}"]`)) ||
  (place?.querySelector(".open") ?? place);

/**
 * Makes a change to the document without losing the keyboard's place. A browser drops the focus from an element that
 * is moved or removed.
 * @param {() => void} change
 */
export function keepingFocus(change) {
  const focused = document.activeElement;
  const place = focused?.closest("li, #banner") ?? null;
  change();
  if (
    focused instanceof HTMLElement &&
    focused !== document.body &&
    document.activeElement === document.body
  ) {
    const next = focused.isConnected ? focused : heirOf(focused, place);
    /** @type {?HTMLElement} */ (next)?.focus({ preventScroll: true });
  }
}
