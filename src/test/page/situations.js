// Beds, alarms and situations for the tests, each ordinary but for what a test names.
import { attention } from "../../main/resources/page/alarm/attention.js";

export const NOW_MS = 100000;

export const bed = (name, more = {}) => ({
  bed: name,
  id: name,
  mode: "live",
  state: "monitoring",
  explanation: "",
  channels: ["C3", "C4"],
  unusable_channels: [],
  excluded_channels: [],
  signal_s: 130,
  ...more,
});

/** An alarm that goes on and rings. Whether it rings follows from the other fields, as it does in the monitor. */
function alarm(fields) {
  const whole = { bed: "A", raised_at: "2026-03-01T03:00:00Z", active: true, acknowledged: false, ...fields };
  const ringing =
    !whole.acknowledged && (whole.kind === "seizure" || (whole.kind === "technical" && whole.active));
  return { channels: [], duration_s: null, prolonged: false, ringing, ...whole };
}

export const seizure = (id, more) => alarm({ alarm_id: id, kind: "seizure", onset_s: 100, ...more });
export const fault = (cause, more) =>
  alarm({ alarm_id: cause, kind: "technical", cause, scope: "bed", blind: false, ...more });

export const SEEN = { acknowledged: true };
export const EARLIER = { raised_at: "2026-03-01T02:00:00Z", active: false, duration_s: 40 };

/** What the page makes of a ward of two beds. `at` names the bed on the screen. */
export function judge({ alarms = [], beds = [bed("A"), bed("B")], at, overview, link, ...rest }) {
  return attention({
    overview:
      overview === null ? null : { run: "1", zone: "Europe/Berlin", open_alarms: alarms, ...overview },
    beds,
    viewed: beds.find((one) => one.bed === at) ?? null,
    link: { answeredAtMs: NOW_MS, signedOut: false, broken: false, ...link },
    pause: null,
    nowMs: NOW_MS,
    wallSeconds: Date.parse("2026-03-01T03:00:30Z") / 1000,
    ...rest,
  });
}

/** A repeatable stream of choices. */
export function chooser(seed) {
  let value = seed;
  return (options) => {
    value = (Math.imul(value, 1664525) + 1013904223) >>> 0;
    return options[(value >>> 16) % options.length];
  };
}
