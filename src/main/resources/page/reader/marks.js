// How the marks of a stay are named, drawn and chosen.
/** @import {Mark} from "../common/types.js" */
/** @import {Tint} from "../plot/plot.js" */
import { alarmTitle, joined, length, verdictWords } from "../common/words.js";
import { patternTitle } from "../course/words.js";

/** Each kind has a shape as well as a colour. */
export const LOOKS = {
  seizure: { glyph: "▼", ink: "red-text", name: "alarm" },
  possible: { glyph: "▽", ink: "orange", name: "possible" },
  missed: { glyph: "◆", ink: "red-text", name: "marked" },
  false: { glyph: "×", ink: "muted", name: "false" },
  pattern: { glyph: "≈", ink: "violet", name: "pattern" },
  treatment: { glyph: "+", ink: "good", name: "treatment" },
  note: { glyph: "●", ink: "blue", name: "note" },
  annotation: { glyph: "○", ink: "blue", name: "annotation" },
  passed: { glyph: "✓", ink: "good", name: "passed" },
  left_out: { glyph: "−", ink: "muted", name: "left out" },
};

/** @param {{kind: string}} mark */
export const isKnownKind = ({ kind }) => kind in LOOKS;

/** @param {Mark} mark */
export const lookOf = ({ verdict, treatment, kind }) =>
  verdict === "false" ? LOOKS.false : LOOKS[treatment ? "treatment" : kind];

/** @param {Mark} mark */
export const takesVerdict = ({ kind }) => kind === "seizure" || kind === "possible" || kind === "missed";

/** @param {Mark} mark */
export const awaitsVerdict = (mark) => takesVerdict(mark) && !mark.verdict;

/** @type {Record<string, {label: string, holds: (mark: Mark) => boolean}>} */
export const FILTERS = {
  // Sleep alone can give a hundred patterns, which would bury the seizures.
  all: { label: "All but patterns", holds: ({ kind }) => kind !== "pattern" },
  waiting: { label: "To review", holds: awaitsVerdict },
  alarms: { label: "Alarms", holds: ({ kind }) => kind === "seizure" },
  possible: { label: "Possible", holds: ({ kind }) => kind === "possible" },
  confirmed: { label: "Confirmed", holds: ({ verdict }) => verdict === "seizure" },
  passed: { label: "Passed", holds: ({ kind }) => kind === "passed" },
  patterns: { label: "Patterns", holds: ({ kind }) => kind === "pattern" },
  notes: { label: "Notes", holds: ({ kind }) => ["note", "annotation", "left_out"].includes(kind) },
};

/** @param {Mark} mark */
export function markTitle(mark) {
  if (takesVerdict(mark)) {
    return joined(alarmTitle(mark), verdictWords(mark.verdict));
  }
  if (mark.kind === "pattern") {
    return patternTitle(mark);
  }
  if (mark.kind === "passed") {
    return "Passed as background";
  }
  return mark.kind === "left_out" ? `Left out: ${mark.channels.join(", ")}` : (mark.text ?? "");
}

/** Empty for what has no length. @param {Mark} mark */
export function lengthOf({ onset, end, interrupted, kind }) {
  const moment = (kind === "note" || kind === "annotation") && (end ?? onset) === onset;
  return moment
    ? ""
    : length({ active: end === null, interrupted, duration_s: end === null ? null : end - onset });
}

/**
 * The marks as they are drawn over EEG.
 * @param {Mark[]} marks
 * @param {number} now where one that goes on reaches to
 * @returns {Tint[]}
 */
export const tintsOf = (marks, now) =>
  marks
    .filter((mark) => mark.kind !== "left_out" && mark.kind !== "passed")
    .map((mark) => ({
      from_s: mark.onset,
      // An annotation such as a sleep stage would tint whole hours.
      to_s:
        takesVerdict(mark) || mark.kind === "pattern" ? (mark.end ?? Math.max(mark.onset, now)) : mark.onset,
      ink: lookOf(mark).ink,
      label: markTitle(mark),
      barOnly: mark.kind === "pattern",
    }));
