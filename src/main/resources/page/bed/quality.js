// How each of a bed's channels is marked.
/** @import {Bed} from "../common/types.js" */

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
