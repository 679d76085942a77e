// What a bed's models are called, and which of them it can switch to.
/** @import {ModelStatus} from "../common/types.js" */

/** @param {ModelStatus} model */
export const nameInUse = ({ in_use: inUse, name }) =>
  inUse === "personal" ? "this patient's present model" : `the starting model (${name})`;

/**
 * A button for each model that is not in use, and no two for the same one.
 * @param {ModelStatus} model
 * @returns {{use: string, label: string}[]}
 */
export function switches({ in_use: inUse, learning, can_switch_back: canSwitchBack, previous }) {
  const earlier =
    previous === "personal" || inUse === "base" ? "this patient's earlier model" : "the model used before";
  return [
    inUse !== "base" && { use: "base", label: "Use the starting model" },
    canSwitchBack && previous !== "base" && { use: "previous", label: `Use ${earlier}` },
    learning === "ready" && { use: "learned", label: "Use the new model" },
  ].filter((choice) => choice !== false);
}
