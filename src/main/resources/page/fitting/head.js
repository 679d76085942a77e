// From the measures of a bed's channels to its electrodes on a head. These functions change nothing.

/** @typedef {{name: string, x: number, y: number}} Site in tenths of the head's arc from Cz; the nose is at y = 5 */

/**
 * @typedef {object} Contact one channel, as the monitor measured it
 * @property {string} label
 * @property {"ok" | "warning" | "problem"} status
 * @property {string} quality
 * @property {string} remedy
 * @property {?number} amplitude_microvolts
 * @property {?number} mains_microvolts
 * @property {Site[]} electrodes those that its label names
 */

/** @typedef {Site & {best: Contact}} Spot */

const STATUSES = ["ok", "warning", "problem"];
const LARGEST_RADIUS = 0.74;

/**
 * @param {Contact} one
 * @param {Contact} other
 */
export const bestFirst = (one, other) =>
  STATUSES.indexOf(one.status) - STATUSES.indexOf(other.status) ||
  (one.mains_microvolts ?? 0) - (other.mains_microvolts ?? 0);

/**
 * A bad electrode spoils every channel that it is part of, so each is as good as its best channel.
 * @param {Contact[]} channels
 * @returns {Spot[]}
 */
export function spotsOf(channels) {
  /** @type {Map<string, Spot>} */
  const spots = new Map();
  for (const channel of channels) {
    for (const site of channel.electrodes) {
      const known = spots.get(site.name);
      if (!known || bestFirst(channel, known.best) < 0) {
        spots.set(site.name, { ...site, best: channel });
      }
    }
  }
  return [...spots.values()];
}

/** As large as they can be drawn with no two touching. @param {Site[]} sites */
export function radiusFor(sites) {
  const distances = sites.flatMap((one) =>
    sites.map((other) => Math.hypot(one.x - other.x, one.y - other.y)),
  );
  return distances.filter(Boolean).reduce((least, each) => Math.min(least, 0.47 * each), LARGEST_RADIUS);
}

/** The head has the modern names, so "T3" is listed as "T3 (T7)". @param {Contact} channel */
export function withModernName({ label, electrodes }) {
  const names = electrodes.map(({ name }) => name);
  return names.every((name) => label.toLowerCase().includes(name.toLowerCase()))
    ? label
    : `${label} (${names.join("-")})`;
}
