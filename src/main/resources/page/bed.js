// One bed: its banner, readings and alarms, around the live EEG or a review.
/** @import {Alarm, Bed, BedFrame, Span} from "./types.js" */
/** @import {Notice} from "./banner.js" */
import { acknowledger, acknowledging, showHeader, showNotice } from "./banner.js";
import { closeDialogs, send, showControls } from "./controls.js";
import { byId, make, render, setText } from "./dom.js";
import * as live from "./live.js";
import * as review from "./review.js";
import { onScoresClick } from "./scores.js";
import { pageSeconds } from "./traces.js";
import {
  alarmTitle,
  CONCERNS,
  duration,
  fixed,
  joined,
  likelyType,
  stateDetail,
  timeOfDay,
} from "./words.js";

/** @type {?BedFrame} */
let last = null;
/** @type {Alarm[]} */
let alarms = [];

const bedPath = () => `api/beds/${last?.bed.id}`;

/** Drops all that is on the page of this bed and patient. */
export function forget() {
  if (last) {
    last = null;
    alarms = [];
    live.forget();
    live.show([], () => "good");
    review.close();
    closeDialogs();
    showAlarms();
  }
}

/** @param {string} id */
export function nextRequest(id) {
  if (last?.bed.id !== id) {
    forget();
  }
  return `page/beds/${id}?${live.cursor()}&revision=${last?.revision ?? ""}`;
}

/**
 * @param {Bed} bed
 * @param {Alarm} alarm
 * @returns {Notice}
 */
function seizureNotice(bed, alarm) {
  const waiting = alarms.filter((other) => other.kind === "seizure" && other.ringing).length;
  const lasted = alarm.active ? (bed.signal_s ?? 0) - (alarm.onset_s ?? 0) : alarm.duration_s;
  return {
    concern: alarm.ringing ? "seizure" : "seizure_acknowledged",
    headline: alarmTitle(alarm) + (alarm.active ? "" : ", ended"),
    detail: joined(
      `Raised at ${timeOfDay(new Date(alarm.raised_at))}`,
      !alarm.ringing && "acknowledged",
      waiting > 1 && `${waiting} alarms to acknowledge`,
      stateDetail(bed),
      likelyType(alarm),
      alarm.channels.length > 0 && `on ${alarm.channels.join(", ")}`,
    ),
    elapsed: lasted === null ? "" : duration(lasted),
    action: alarm.ringing ? acknowledging(alarm) : undefined,
  };
}

/**
 * @param {Bed} bed
 * @returns {Notice}
 */
function notice(bed) {
  /** @param {Alarm["kind"]} kind */
  const worst = (kind) => {
    const newestFirst = alarms.filter((alarm) => alarm.kind === kind).reverse();
    return newestFirst.find((alarm) => alarm.ringing) ?? newestFirst.find((alarm) => alarm.active);
  };
  const [seizure, fault] = [worst("seizure"), worst("technical")];
  if (seizure) {
    return seizureNotice(bed, seizure);
  }
  if (bed.state === "standby") {
    return {
      concern: "standby",
      headline: "Standby",
      detail: joined(stateDetail(bed), "monitoring resumes by itself", fault?.message),
      elapsed: duration(bed.standby_left_s ?? 0),
      action: { label: "Resume now", run: () => send("standby", { duration_s: 0 }) },
    };
  }
  const blind = bed.state === "blind";
  if (fault) {
    return {
      concern: blind ? "blind" : "technical",
      headline: joined(blind && "Blind", alarmTitle(fault)),
      detail: joined(blind ? "Seizures are not being detected" : stateDetail(bed), fault.message),
      action: fault.ringing ? acknowledging(fault) : undefined,
    };
  }
  const concern = bed.state === "monitoring" ? "none" : bed.state;
  const leftOut = bed.excluded_channels.length > 0 && `Left out: ${bed.excluded_channels.join(", ")}`;
  return { concern, headline: CONCERNS[concern], detail: joined(stateDetail(bed) || "No alarm", leftOut) };
}

/**
 * @param {string} id
 * @param {string} value
 * @param {string} unit
 */
function reading(id, value, unit) {
  setText(byId(id), value);
  byId(id).dataset.unit = unit;
}

/** @param {Bed} bed */
function showVitals(bed) {
  const watching = bed.state === "monitoring" || bed.state === "degraded";
  const score = watching ? bed.score : null;
  const usable = bed.channels.filter((label) => qualityOf(bed, label) === "good").length;
  const { p50, p99 } = bed.latency_ms;
  reading("score", fixed(score, 2), "");
  setText(byId("threshold"), `threshold ${fixed(bed.threshold, 2)}`);
  byId("score-vital").classList.toggle("high", score !== null && score > (bed.threshold ?? Infinity));
  reading("burden", fixed(bed.burden === null ? null : bed.burden * 100, 1), "%");
  reading("channels", String(bed.state === "blind" ? 0 : usable), `of ${bed.channels.length}`);
  setText(byId("state"), bed.state);
  byId("channels-vital").classList.toggle("poor", bed.state === "blind" || bed.state === "degraded");
  reading("latency", fixed(p99, (p99 ?? 0) < 100 ? 1 : 0), "ms");
  setText(
    byId("latency-detail"),
    bed.samples_lost > 0 ? `p99 · ${bed.samples_lost} samples lost` : `p99 · median ${fixed(p50, 1)}`,
  );
}

/**
 * @param {Bed} bed
 * @param {string} label
 */
function qualityOf(bed, label) {
  if (bed.excluded_channels.includes(label)) {
    return "excluded";
  }
  return bed.unusable_channels.includes(label) ? "unusable" : "good";
}

/** @param {Alarm} alarm */
function alarmItem(alarm) {
  const technical = alarm.kind === "technical";
  const verdict = alarm.verdict && (alarm.verdict === "false" ? "false alarm" : "confirmed");
  const lasted = alarm.duration_s === null ? "ended" : duration(alarm.duration_s);
  const facts = joined(
    timeOfDay(new Date(alarm.raised_at)),
    alarm.active ? "ongoing" : lasted,
    likelyType(alarm),
  );
  const open = make(
    "button",
    "open",
    make("b", "", joined(alarmTitle(alarm), verdict)),
    make("small", "", facts),
  );
  if (technical && alarm.active) {
    open.append(make("small", "", alarm.message ?? ""));
  }
  open.title = alarm.message ?? "Show the EEG";
  open.disabled = technical;
  open.addEventListener("click", () => review.open(bedPath(), alarm, alarm.onset_s ?? 0));
  const item = make(
    "li",
    alarm.ringing ? "ringing" : "",
    open,
    ...(alarm.ringing ? [acknowledger(alarm)] : []),
  );
  item.classList.toggle("opened", alarm.alarm_id === review.openedAlarmId());
  Object.assign(item.dataset, { id: alarm.alarm_id, kind: alarm.kind, verdict: alarm.verdict ?? "" });
  return item;
}

function showAlarms() {
  const unreviewed = alarms.filter((alarm) => alarm.kind === "seizure" && !alarm.verdict).length;
  setText(byId("to-review"), unreviewed > 0 ? `${unreviewed} to review` : "");
  const today = new Date().getDate();
  render(byId("alarms"), [alarms, review.openedAlarmId(), today], () => alarms.map(alarmItem).reverse());
}

/**
 * Signal time begins again with each run, so an earlier run's alarms have no place on the plots.
 * @param {BedFrame} frame
 * @returns {Span[]}
 */
function seizureSpans({ bed, started_at: startedAt }) {
  return alarms
    .filter((alarm) => alarm.verdict !== "false" && new Date(alarm.raised_at) >= new Date(startedAt))
    .flatMap(({ onset_s: onset, duration_s: lasted }) =>
      onset === null
        ? []
        : [{ from_s: onset, to_s: lasted === null ? (bed.signal_s ?? onset) + 1 : onset + lasted }],
    );
}

/** @param {string} files */
const withoutFolders = (files) => files.replace(/[^,]*[/\\]/g, " ").trim();

/** @param {BedFrame} frame */
export function show(frame) {
  if (last && (last.patient !== frame.patient || last.run !== frame.run)) {
    forget();
    return;
  }
  const rang = new Set(alarms.filter((alarm) => alarm.ringing).map((alarm) => alarm.alarm_id));
  const { bed } = frame;
  last = frame;
  alarms = frame.alarms ?? alarms;
  if (alarms.some((alarm) => alarm.kind === "seizure" && alarm.ringing && !rang.has(alarm.alarm_id))) {
    closeDialogs(); // A dialog would stand between the person and Acknowledge.
  }
  showHeader(bed.bed, bed.mode, bed.mode === "live" ? bed.source : withoutFolders(bed.source));
  byId("eeg").classList.toggle("blind", bed.state === "blind");
  showNotice(notice(bed));
  showVitals(bed);
  showAlarms();
  showControls(bed);
  live.take(frame);
  review.keepUp();
  if (review.isOpen() || document.hidden) {
    live.pause();
  } else {
    live.show(seizureSpans(frame), (label) => qualityOf(bed, label));
  }
}

/** @param {number} seconds */
function lookBack(seconds) {
  review.open(bedPath(), null, seconds);
}

onScoresClick((seconds) => (review.isOpen() ? review.seek(seconds) : lookBack(seconds)));
byId("look-back").addEventListener("click", () => lookBack((last?.held?.to_s ?? 0) - pageSeconds()));
