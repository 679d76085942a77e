// What to show and what to sound, as one pure function of the alarms, the beds' states and the time.
// The banner, the ward's tiles, the sound and the tab's title all come from its result.
/** @import {Alarm, BedSummary, Link, Overview, Pause} from "../common/types.js" */
/** @import {Moment, Notice} from "./notices.js" */
import { clockIn } from "../common/clock.js";
import { count, duration, joined } from "../common/words.js";
import { bedNotices, faultNotice, notice, worstFirst } from "./notices.js";

/**
 * @typedef {object} Situation
 * @property {?Overview} overview the monitor's last answer
 * @property {BedSummary[]} beds every bed
 * @property {?BedSummary} viewed the bed on the screen; null for the ward
 * @property {Link} link
 * @property {?Pause} pause
 * @property {boolean} [hidden] whether the tab is
 * @property {number} nowMs on the clock of `link` and `pause`
 * @property {number} wallSeconds since 1970
 */

/** @typedef {{bed: BedSummary, lead: Notice, rest: Notice[], worst: Notice}} Tile */
/** @typedef {"seizure" | "technical"} Tone */

/**
 * @typedef {object} Attention
 * @property {Notice} banner
 * @property {Notice[]} others what else must stay in view, worst first
 * @property {Tile[]} tiles worst first
 * @property {string} title for the tab
 * @property {string[]} calls a key for each thing that calls for a person; it changes when that gets worse
 * @property {boolean} paused
 * @property {?Tone} tone what must be heard now
 * @property {boolean} stale whether the readings on the page are no longer live
 */

const LOST_AFTER_MS = 2400;
const MOST_NAMED = 8;

/**
 * @param {Link} link
 * @param {number} nowMs
 */
export const isSilent = (link, nowMs) => nowMs - link.answeredAtMs > LOST_AFTER_MS;

/** @param {(?string)[]} names */
const named = (names) =>
  names.slice(0, MOST_NAMED).join(", ") +
  (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "");

/** What rings is always in the headline. @param {Notice[]} notices worst first */
const leadOf = (notices) => notices.find((one) => one.ringing) ?? notices[0];

/** A notice as it reads away from its bed. Only at the bed can it be acknowledged. @param {Notice} one */
function fromAfar(one) {
  /** @type {Notice["actions"]} */
  const actions = [{ does: "open", label: "Open", target: one.bed ?? "" }];
  const detail = joined(one.mode !== "live" && one.mode?.toUpperCase(), one.detail);
  return one.bed === null
    ? one
    : { ...one, headline: joined(one.headline, one.bed), detail, elapsed: "", actions };
}

/** In a list, the bed's name comes first. @param {Notice} one */
const listed = (one) => ({
  ...fromAfar(one),
  headline: joined(one.bed, one.headline),
  away: one.bed !== null,
});

/** @param {Notice[]} notices worst first */
const ringingFirst = (notices) => notices.sort((one, other) => Number(other.ringing) - Number(one.ringing));

/**
 * @param {Situation} situation
 * @param {boolean} lost whether the beds' states are no longer known
 * @returns {{ward: Notice[], byBed: Map<string, Notice[]>}}
 */
function gather({ overview, beds, viewed, wallSeconds }, lost) {
  /** A replay keeps its file's clock, whose day means nothing here. @type {Moment} */
  const moment = (seconds, mode) =>
    clockIn(overview?.zone).moment(seconds, mode === "replay" ? seconds : wallSeconds);
  const alarmsOf = new Map(beds.map((bed) => [bed.bed, /** @type {Alarm[]} */ ([])]));
  /** @type {Notice[]} */
  const ward = [];
  for (const alarm of overview?.open_alarms.filter((one) => one.ringing || one.active) ?? []) {
    const own = alarm.scope === "ward" ? undefined : alarmsOf.get(alarm.bed);
    if (own) {
      own.push(alarm);
    } else if (alarm.kind === "technical") {
      ward.push(faultNotice(alarm, null, alarm.blind ?? false));
    } else {
      // Its bed is no longer in the ward, so it can only be answered from here.
      const orphans = bedNotices([alarm], undefined, moment);
      ward.push(
        ...orphans.map((one) => ({ ...fromAfar(one), key: alarm.alarm_id, bed: null, actions: one.actions })),
      );
    }
  }
  // While one bed is on the screen, the page hears of the others' alarms but not of their states.
  const stateOf = (/** @type {BedSummary} */ bed) =>
    viewed ? [viewed].find((one) => one.bed === bed.bed) : bed;
  function noticesOf(/** @type {BedSummary} */ bed) {
    const notices = bedNotices(alarmsOf.get(bed.bed) ?? [], lost ? undefined : stateOf(bed), moment);
    const unknown = notice("unknown", bed.bed, "Unknown", "No alarm when last heard of");
    if (!lost) {
      return notices;
    }
    return notices.length > 0 ? notices.map(asLastHeard) : [unknown];
  }
  return {
    ward: lost ? ward.map(asLastHeard) : ward,
    byBed: new Map(beds.map((bed) => [bed.bed, noticesOf(bed)])),
  };
}

/**
 * @param {Notice[]} here the bed's own notices and the ward's, worst first
 * @param {Notice[]} away those of the other beds, worst first
 */
function atTheBed(here, away) {
  const calling = away.filter((one) => one.ringing || one.underWay);
  // Only a seizure or blindness in this very bed comes before worse news of another.
  const lead =
    here.find((one) => one.ringing && one.bed !== null && one.concern !== "technical") ??
    [...here, ...calling].sort(worstFirst).find((one) => one.ringing) ??
    here[0];
  const isNews = (/** @type {Notice} */ one) => one !== lead && one.concern !== "none";
  const others = [...here.filter(isNews), ...calling.filter(isNews).map(listed)].sort(worstFirst);
  return { banner: here.includes(lead) ? lead : fromAfar(lead), others: ringingFirst(others) };
}

/**
 * @param {Notice[]} all worst first
 * @param {BedSummary[]} beds
 */
function inTheWard(all, beds) {
  const lead = leadOf(all);
  const number = (/** @type {string} */ concern) => all.filter((one) => one.concern === concern).length;
  const others = all.filter((one) => one !== lead && (one.bed === null || (one.underWay && !lead.underWay)));
  const standby =
    lead.concern !== "standby" && number("standby") > 0 && `${count(number("standby"), "bed")} on standby`;
  if (["none", "empty", "finished"].includes(lead.concern)) {
    const unwatched = ["empty", "finished"].filter(number).map((concern) => `${number(concern)} ${concern}`);
    const detail =
      unwatched.length > 0
        ? `${number("none")} of ${beds.length} beds watched, ${unwatched.join(", ")}.`
        : `All ${beds.length} beds are watched.`;
    return { banner: notice(lead.concern, null, lead.headline, `${detail} No alarm.`), others };
  }
  const alike = all.filter((one) => one.bed !== null && worstFirst(one, lead) === 0);
  const names = [...new Set(alike.map((one) => one.bed))];
  const banner = fromAfar(lead);
  if (lead.bed !== null && names.length > 1) {
    const same = alike.every((one) => one.headline === lead.headline);
    banner.headline = joined(
      same ? lead.headline : lead.concern.replace(/_.*/, ""),
      count(names.length, "bed"),
    );
    banner.detail = named(names);
  }
  return {
    banner: { ...banner, detail: joined(banner.detail, standby) },
    others: ringingFirst(others).map(listed),
  };
}

/**
 * Where to go first, once the page can say no more.
 * @param {Alarm[]} alarms the last that were heard of
 */
function lastHeard(alarms) {
  const seizure = (/** @type {Alarm} */ alarm) => alarm.kind === "seizure";
  /** @type {[string, Alarm[]][]} */
  const groups = [
    ["A SEIZURE ALARM WAS RINGING for", alarms.filter((alarm) => alarm.ringing && seizure(alarm))],
    ["A technical alarm was ringing for", alarms.filter((alarm) => alarm.ringing && !seizure(alarm))],
    [
      "A seizure was under way in",
      alarms.filter((alarm) => !alarm.ringing && alarm.active && seizure(alarm)),
    ],
  ];
  const beds = (/** @type {Alarm[]} */ group) =>
    new Set(group.map((alarm) => (alarm.scope === "ward" ? "the ward" : alarm.bed)));
  return groups
    .map(([words, group]) => (group.length > 0 ? `${words} ${named([...beds(group)])}. ` : ""))
    .join("");
}

/** An alarm as it was last heard of. Nothing can be done about it from here. @param {Notice} one */
const asLastHeard = (one) => ({
  ...one,
  detail: joined("When last heard of", one.detail),
  elapsed: "",
  actions: [],
});

/**
 * The notice that replaces all others, when the page no longer hears from the monitor.
 * @param {Situation} situation
 * @param {Alarm[]} ringing
 * @returns {?Notice}
 */
function cutOff({ overview, beds, link, nowMs }, ringing) {
  const seizures = ringing.filter((alarm) => alarm.kind === "seizure").length;
  const silent = isSilent(link, nowMs);
  if (overview?.finished && (silent || ringing.length === 0)) {
    const unanswered = seizures > 0 ? ` ${count(seizures, "seizure alarm")} had not been acknowledged.` : "";
    return notice("finished", null, "Finished", `The recording has been played to its end.${unanswered}`);
  }
  if (!link.broken && !link.signedOut && !silent) {
    return overview ? null : notice("starting", null, "Connecting", "");
  }
  /** @type {Notice["actions"]} */
  const actions = link.broken ? [{ does: "reload", label: "Reload", target: "" }] : [];
  const unheard = link.signedOut ? "Signed out" : "No connection to the monitor";
  const headline = link.broken ? "This page has failed" : unheard;
  if (overview?.review) {
    return {
      ...notice("technical", null, headline, "The verdicts given so far are saved. No more can be."),
      actions,
    };
  }
  const whom = beds.length > 1 ? "every patient" : "the patient";
  // Whoever is not signed in is told no bed's name.
  const advice = link.signedOut
    ? `${seizures > 0 ? "A SEIZURE ALARM WAS RINGING. " : ""}This screen shows no alarms until someone signs in.`
    : `${lastHeard(overview?.open_alarms ?? [])}Nothing on this page is live, and no new alarm will show here. Check ${whom} and the monitor.`;
  // Nobody relies yet on a page that has only just been opened and asks for a password.
  const reliedOn = overview !== null || !link.signedOut;
  return {
    ...notice("lost", null, headline, advice),
    key: link.broken ? "broken" : `lost ${link.answeredAtMs}`,
    ringing: reliedOn,
    elapsed: reliedOn && !link.broken ? duration((nowMs - link.answeredAtMs) / 1000) : "",
    actions,
  };
}

/**
 * A pause is for what was ringing when it began. Anything new, or worse, ends it.
 * @param {Situation} situation
 * @param {Alarm[]} ringing
 * @param {?Notice} cut
 */
function sound({ pause, nowMs }, ringing, cut) {
  const heard = cut?.concern === "finished" ? [] : ringing;
  const calls = heard.map((alarm) => `${alarm.alarm_id} ${alarm.prolonged} ${alarm.blind}`);
  calls.push(...(cut?.ringing ? [cut.key] : []));
  const silenced = new Set(pause?.calls);
  const paused = pause !== null && nowMs < pause.untilMs && calls.every((call) => silenced.has(call));
  /** @type {Tone} */
  const tone = heard.some((alarm) => alarm.kind === "seizure") ? "seizure" : "technical";
  return { calls, paused, tone: calls.length > 0 && !paused ? tone : null };
}

/**
 * @param {Situation} situation
 * @returns {Attention}
 */
export function attention(situation) {
  const { overview, beds, viewed } = situation;
  if (overview?.review) {
    const cut = cutOff(situation, []);
    const banner = cut ?? notice("review", null, "Review", "");
    const title = joined(banner.headline, beds.length === 1 && beds[0].bed, "Ictus");
    return {
      banner,
      others: [],
      tiles: [],
      title,
      calls: [],
      paused: false,
      tone: null,
      stale: cut !== null,
    };
  }
  const ringing = overview?.open_alarms.filter((alarm) => alarm.ringing) ?? [];
  const cut = cutOff(situation, ringing);
  const lost = cut?.concern === "lost";
  const { ward, byBed } = gather(situation, lost);
  const all = [...ward, ...[...byBed.values()].flat()].sort(worstFirst);
  const tiles = (viewed ? [] : beds)
    .map((bed) => {
      const notices = byBed.get(bed.bed) ?? [];
      const lead = leadOf(notices);
      return { bed, lead, rest: notices.filter((one) => one !== lead), worst: notices[0] };
    })
    .sort((one, other) => worstFirst(one.worst, other.worst));
  const common = { tiles, ...sound(situation, ringing, cut), stale: cut !== null };
  if (cut || all.length === 0) {
    const banner = cut ?? notice("starting", null, "Connecting", "");
    const kept = all.filter((one) => (one.ringing || one.underWay) && (viewed || one.bed === null));
    const others =
      lost && !situation.link.signedOut
        ? ringingFirst(kept).map((one) => ({ ...listed(one), actions: [] }))
        : [];
    return { ...common, banner, others, title: joined(banner.headline, "Ictus") };
  }
  const isHere = (/** @type {Notice} */ one) => one.bed === null || one.bed === viewed?.bed;
  const shown = viewed
    ? atTheBed(
        all.filter(isHere),
        all.filter((one) => !isHere(one)),
      )
    : inTheWard(all, beds);
  const news =
    viewed || all[0] !== leadOf(all) ? [...new Set([all[0], leadOf(all)])].map(fromAfar) : [shown.banner];
  // No hidden tab can keep its machine awake, and its title is all that can be seen of it.
  const caution = situation.hidden && "hidden, so it may sleep";
  return { ...common, ...shown, title: joined(...news.map((one) => one.headline), caution, "Ictus") };
}
