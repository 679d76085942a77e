// Fetches the stay of the bed on the screen, with its times as seconds.
/** @import {Stay} from "../common/types.js" */
import { ask, bedPath } from "../common/api.js";
import { secondsOf, spanOf } from "../common/clock.js";
import { chosenBed } from "../common/route.js";
import { state, update } from "../common/state.js";
import { isKnownKind } from "./marks.js";

let [asked, shown] = [0, 0];

/** @param {?string} iso */
const optional = (iso) => (iso === null ? null : secondsOf(iso));

/**
 * @param {string} id
 * @param {any} answer
 * @returns {Stay}
 */
const stayOf = (id, answer) => ({
  id,
  bed: answer.bed,
  patientId: answer.patient_id,
  span: answer.from_at ? spanOf(answer) : null,
  zone: answer.time_zone,
  clockKnown: answer.clock_known,
  analysedTo: optional(answer.analysed_to_at),
  labelsFile: answer.labels_file,
  warnings: answer.warnings,
  untested: answer.untested,
  eeg: answer.eeg.map(spanOf),
  marks: answer.marks.filter(isKnownKind).map((/** @type {any} */ mark) => ({
    ...mark,
    onset: secondsOf(mark.onset_at),
    end: optional(mark.end_at),
  })),
});

const occupant = () => ({
  id: state.overview?.review ? chosenBed(state)?.id : state.bedside?.bed.id,
  patient: state.bedside?.patient,
});

export async function refreshStay() {
  const { id, patient } = occupant();
  if (id !== undefined) {
    const turn = ++asked;
    const answer = await ask(`${bedPath({ id })}/stay`);
    // A slow answer must bring back neither the last patient nor the marks from before a verdict.
    if (turn > shown && id === occupant().id && patient === occupant().patient) {
      shown = turn;
      update({ stay: stayOf(id, answer) });
    }
  }
}
