// A reader's word on a pattern, and the discharges by which to check it.
/** @import {Mark, Span, Stay} from "../common/types.js" */
import { useMemo } from "preact/hooks";
import { bedPath, during, useAnswer } from "../common/api.js";
import { secondsOf } from "../common/clock.js";
import { html } from "../common/html.js";
import { Select } from "../common/parts.js";
import { toast } from "../common/state.js";
import { markRoute, save } from "../reader/deeds.js";
import { isLateralised, isPeriodic, patternName, PATTERNS } from "./words.js";

const NO_PATTERN = "No pattern";

/** What is sent for each name that a pattern can be given. */
const VERDICTS = new Map([
  ...Object.keys(PATTERNS)
    .flatMap((pattern) =>
      (isLateralised(pattern) ? ["left", "right"] : [undefined]).map((side) => ({ pattern, side })),
    )
    .map(
      (name) =>
        /** @type {[string, object]} */ ([patternName(name), { verdict: name.pattern, side: name.side }]),
    ),
  [NO_PATTERN, { verdict: "false" }],
]);

/** @param {{mark: Mark, busy: boolean, writes: object}} props */
export function Correction({ mark, busy, writes }) {
  const name = mark.pattern ? patternName(mark) : NO_PATTERN;
  const say = async (/** @type {string} */ chosen) =>
    (await save(`${markRoute(mark)}/review`, VERDICTS.get(chosen))) && toast(`Saved: ${chosen}.`);
  return html`<fieldset class="segments" disabled=${busy} ...${writes}>
    <${Select}
      id="pattern-name"
      label="What this pattern is"
      value=${name}
      options=${[...VERDICTS.keys()].map((each) => [each, each])}
      onChoose=${say}
    />
    <button id="confirm-pattern" disabled=${mark.verdict !== null} onClick=${() => say(name)}>
      ${mark.verdict ? "Reviewed" : "Confirm"}
    </button>
  </fieldset>`;
}

/**
 * When the counted discharges of a span peaked. The monitor is asked only where a mark says that there are some.
 * @param {?Stay} stay
 * @param {Span} span
 * @returns {number[]}
 */
export function useDischarges(stay, span) {
  const wanted = stay?.marks.some(
    (mark) => isPeriodic(mark.pattern) && mark.onset < span.to_s && (mark.end ?? Infinity) > span.from_s,
  );
  const { answer } = useAnswer(stay && wanted ? `${bedPath(stay)}/discharges?${during(span)}` : "");
  return useMemo(() => (wanted && answer ? answer.at.map(secondsOf) : []), [answer, wanted]);
}
