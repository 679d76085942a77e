// Every bed at once, worst first.
/** @import {Alarm, BedSummary, WardFrame} from "./types.js" */
import { showHeader, showNotice } from "./banner.js";
import { byId, make, render, setText } from "./dom.js";
import { alarmTitle, CONCERNS, count, duration, fixed, joined, stateDetail } from "./words.js";

const MANY_BEDS = 40;
const MOST_NAMED = 8;

const filter = /** @type {HTMLInputElement} */ (byId("ward-filter"));
/** @type {Map<string, ReturnType<typeof makeTile>>} */
const tiles = new Map();

/** @param {string} bed */
function makeTile(bed) {
  const parts = {
    mode: make("span", "mode"),
    headline: make("span", "headline"),
    detail: make("span", "detail"),
    meter: make("span", "meter"),
  };
  const element = make("a", "tile", make("span", "name", bed), ...Object.values(parts));
  element.href = `#${encodeURIComponent(bed)}`;
  return { element, ...parts };
}

/**
 * @param {BedSummary} bed
 * @param {Alarm | undefined} alarm the worst that is open
 */
function tileOf(bed, alarm) {
  const tile = tiles.get(bed.bed) ?? makeTile(bed.bed);
  tiles.set(bed.bed, tile);
  const byAlarm = alarm && bed.concern === alarm.kind;
  const standby = bed.state === "standby" && `${duration(bed.standby_left_s ?? 0)} left`;
  const burden = Boolean(bed.burden) && `Burden ${fixed((bed.burden ?? 0) * 100, 1)}%`;
  tile.element.dataset.concern = bed.concern;
  setText(tile.mode, bed.mode === "live" ? "" : bed.mode);
  setText(tile.headline, byAlarm ? alarmTitle(alarm) : CONCERNS[bed.concern]);
  setText(tile.detail, joined(byAlarm && !alarm.active && "Ended", standby, stateDetail(bed), burden));
  // The bar spans from 2 below the threshold to 1 above it.
  const level = bed.score === null || bed.threshold === null ? 0 : (bed.score - bed.threshold + 2) / 3;
  tile.meter.style.setProperty("--level", `${Math.round(100 * Math.min(1, Math.max(0, level)))}%`);
  // A search never hides a bed that needs a person.
  tile.element.hidden =
    bed.concern === "none" && !bed.bed.toLowerCase().includes(filter.value.trim().toLowerCase());
  return tile.element;
}

/** @param {BedSummary[]} beds */
function notice(beds) {
  const concern = beds[0].concern;
  const worst = beds.filter((bed) => bed.concern === concern).map((bed) => bed.bed);
  if (concern === "none") {
    return { concern, headline: "Monitoring", detail: `All ${beds.length} beds are watched. No alarm.` };
  }
  const more = worst.length > MOST_NAMED ? ` and ${worst.length - MOST_NAMED} more` : "";
  return {
    concern,
    headline: joined(CONCERNS[concern], worst.length === 1 ? worst[0] : count(worst.length, "bed")),
    detail: worst.length === 1 ? stateDetail(beds[0]) : worst.slice(0, MOST_NAMED).join(", ") + more,
    action: { label: "Open", run: () => (location.hash = encodeURIComponent(worst[0])) },
  };
}

/** @param {WardFrame} frame */
export function show({ beds, open_alarms: openAlarms }) {
  const mode = beds.some((bed) => bed.mode === "live") ? "live" : beds[0].mode;
  showHeader("Ward", mode, `${count(beds.length, "bed")}, worst first`);
  showNotice(notice(beds));
  setText(byId("model-name"), "");

  const counts = Object.keys(CONCERNS).map((concern) => ({
    concern,
    number: beds.filter((bed) => bed.concern === concern).length,
  }));
  render(
    byId("ward-counts"),
    counts.filter(({ number }) => number > 0),
    (present) =>
      present.map(({ concern, number }) => {
        const chip = make("span", "", `${number} ${CONCERNS[concern].toLowerCase()}`);
        chip.dataset.concern = concern;
        return chip;
      }),
  );

  const worstAlarm = new Map([...openAlarms].reverse().map((alarm) => [alarm.bed, alarm]));
  const elements = beds.map((bed) => tileOf(bed, worstAlarm.get(bed.bed)));
  byId("tiles").classList.toggle("many", beds.length > MANY_BEDS);
  render(
    byId("tiles"),
    beds.map((bed) => bed.bed),
    () => elements,
  );
}
