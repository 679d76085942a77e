// Patterns and the background, as a reader words them.
/** @import {Background, Digest, Mark} from "../common/types.js" */
import { count, fixed, joined, lasting } from "../common/words.js";

export const PATTERNS = {
  lpd: "lateralised periodic discharges",
  gpd: "generalised periodic discharges",
  lrda: "lateralised rhythmic delta activity",
  grda: "generalised rhythmic delta activity",
};

const CANNOT_TELL = "cannot tell";

/** @param {?string} [pattern] */
export const isLateralised = (pattern) => pattern === "lpd" || pattern === "lrda";

/** @param {?string} [pattern] */
export const isPeriodic = (pattern) => pattern === "lpd" || pattern === "gpd";

/** Such as "LPD left". @param {{pattern?: ?string, side?: ?string}} found */
export const patternName = ({ pattern, side }) =>
  `${pattern?.toUpperCase()}${isLateralised(pattern) ? ` ${side}` : ""}`;

/** @param {{pattern?: ?string, side?: ?string, frequency_hz?: ?number}} found */
export const patternWords = (found) => `${patternName(found)}, ${fixed(found.frequency_hz ?? null, 1)} Hz`;

/** What a pattern's mark counts as, and who says so. @param {Mark} mark */
export function patternTitle(mark) {
  const found = mark.found_pattern?.toUpperCase();
  if (!mark.pattern) {
    return `${found} · false`;
  }
  const said = mark.pattern === mark.found_pattern ? "confirmed" : `corrected from ${found}`;
  return joined(patternWords(mark), mark.verdict && said);
}

/** Only nothing is 0%. @param {number} share */
const percent = (share) => (share > 0 && share < 0.01 ? "under 1%" : `${fixed(100 * share, 0)}%`);

/** @param {Background} background */
export function continuityWords({ continuity, suppression_percent: suppressed, interburst_s: interval }) {
  if (continuity === null || continuity === "continuous" || continuity === "suppressed") {
    return continuity ?? CANNOT_TELL;
  }
  const between = interval === null ? "" : `, ${lasting(interval)} between bursts`;
  return `${continuity.replace("_", " ")} (${fixed(suppressed, 0)}% suppressed${between})`;
}

/** @param {Digest} digest */
export function prevalenceWords({ prevalence, patterns_sought_s: sought }) {
  const each = prevalence.map((found) => `${patternWords(found)}, ${percent(found.share)}`);
  return each.join("; ") || (sought > 0 ? "none found" : CANNOT_TELL);
}

/** Time that was not watched never passes for time without a seizure. @param {Digest} digest */
export function seizureWords({ seizures, burden: share }) {
  if (share === null) {
    return seizures > 0 ? count(seizures, "seizure") : "not watched";
  }
  return seizures > 0 ? `${count(seizures, "seizure")}, ${percent(share)} of the watched time` : "none found";
}
