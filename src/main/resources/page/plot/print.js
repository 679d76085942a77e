// What goes to the printer in place of the screen: one plot on white, with a caption.
/** @import {ComponentChildren} from "preact" */
/** @import {Sheet} from "./plot.js" */
import { useLayoutEffect, useRef } from "preact/hooks";
import { html } from "../common/html.js";
import { paint } from "./plot.js";

/** This fits across both A4 and Letter unscaled, so a millimetre of the gain is a millimetre of paper. */
const PAPER = { width: 960, height: 620, density: 3 };

/** @param {{caption: string, legend?: ComponentChildren, draw: (sheet: Sheet) => void}} props */
export function Printable({ caption, legend, draw }) {
  const canvas = useRef(/** @type {?HTMLCanvasElement} */ (null));
  useLayoutEffect(() => {
    const prepare = () => canvas.current && paint(canvas.current, draw, PAPER);
    addEventListener("beforeprint", prepare);
    return () => removeEventListener("beforeprint", prepare);
  }, [draw]);
  return html`<figure id="paper">
    <figcaption>${caption}</figcaption>
    <canvas ref=${canvas} style=${{ width: PAPER.width, height: PAPER.height }}></canvas>
    <p>${legend}Ictus · for research use, not a medical device</p>
  </figure>`;
}
