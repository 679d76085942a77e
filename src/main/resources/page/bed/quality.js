// How well a bed and each of its channels are watched.
/** @import {Bed, BedSummary} from "../common/types.js" */

/** @typedef {"good" | "unusable" | "excluded"} Quality */

/**
 * No channel of a blind bed is good, whatever was last known of it.
 * @param {Bed} bed
 * @param {string} label
 * @returns {Quality}
 */
export function qualityOf(bed, label) {
  if (bed.excluded_channels.includes(label)) {
    return "excluded";
  }
  return (bed.state === "blind" && !bed.finished) || bed.unusable_channels.includes(label)
    ? "unusable"
    : "good";
}

/** After a gap a bed stays "starting" until it has proved itself, and explains that it detects meanwhile. @param {BedSummary} bed */
export const isDetecting = ({ state, explanation }) =>
  state === "monitoring" || state === "degraded" || (state === "starting" && Boolean(explanation));
