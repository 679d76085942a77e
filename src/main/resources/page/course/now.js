// The pattern and the background of a bed's last minutes, beside its live EEG.
/** @import {Digest, Session, Stay} from "../common/types.js" */
import { lock } from "../access/roles.js";
import { bedPath, during, useAnswer } from "../common/api.js";
import { html } from "../common/html.js";
import { Opener } from "../common/parts.js";
import { CompareButton } from "./treatments.js";
import { continuityWords, patternWords } from "./words.js";

const SECONDS = 120;
const STEP_SECONDS = 10;

/** @param {Digest} digest */
const background = ({ background: found, seizures }) =>
  found.continuity === null && seizures > 0 ? "hidden by the seizure" : continuityWords(found);

/**
 * Old findings must not stand while no EEG is being judged.
 * @param {{stay: Stay, end: number, detecting: boolean, session: ?Session}} props
 */
export function Now({ stay, end, detecting, session }) {
  const to = Math.floor(end / STEP_SECONDS) * STEP_SECONDS;
  const path = `${bedPath(stay)}/summary?${during({ from_s: to - SECONDS, to_s: to })}`;
  /** @type {{answer: ?Digest}} */
  const { answer } = useAnswer(detecting && end > 0 ? path : "");
  const digest = detecting ? answer : null;
  const going = stay.marks.findLast((mark) => mark.pattern && mark.end === null);
  const none = digest?.patterns_sought_s ? "none" : "cannot tell";
  const pattern = going ? patternWords(going) : none;
  return html`<div id="now" class="toolbar">
    <span>Pattern <b id="pattern" data-found=${Boolean(digest && going)}>${digest ? pattern : "–"}</b></span>
    <span title="Over the last two minutes"
      >Background <b id="background">${digest ? background(digest) : "–"}</b></span
    >
    <span class="links">
      <${Opener} dialog="treatment" class="link" ...${lock(session, "responder")}>Note a treatment<//>
      <${CompareButton} stay=${stay} class="link" />
    </span>
  </div>`;
}
