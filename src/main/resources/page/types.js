// The shapes of the server's answers. This file is for the type checker alone.

/**
 * @typedef {object} Alarm
 * @property {string} alarm_id
 * @property {string} bed
 * @property {string} mode
 * @property {"seizure" | "technical" | "missed"} kind
 * @property {?string} cause
 * @property {?string} message
 * @property {string} raised_at
 * @property {?number} onset_s
 * @property {?number} duration_s
 * @property {string[]} channels
 * @property {?string} seizure_type
 * @property {boolean} prolonged
 * @property {?string} verdict
 * @property {boolean} active
 * @property {boolean} ringing
 */

/**
 * @typedef {object} BedSummary
 * @property {string} bed
 * @property {string} id
 * @property {string} mode
 * @property {string} state
 * @property {string} concern
 * @property {string} explanation
 * @property {string[]} unusable_channels
 * @property {?number} score
 * @property {?number} threshold
 * @property {?number} burden
 * @property {?number} standby_left_s
 */

/** @typedef {{caught: number, false_starts: number, median_delay_s: ?number}} Result */

/**
 * @typedef {object} ModelStatus
 * @property {"base" | "personal"} in_use
 * @property {string} name
 * @property {boolean} can_switch_back
 * @property {"idle" | "running" | "ready" | "failed"} learning
 * @property {string} message
 * @property {?{seizures: number, background_hours: number, before: Result, after: Result, worse: boolean}} comparison
 */

/**
 * @typedef {object} BedDetail
 * @property {string} source
 * @property {string[]} channels
 * @property {?number} signal_s
 * @property {number} samples_lost
 * @property {{p50: ?number, p99: ?number}} latency_ms
 * @property {string} sensitivity
 * @property {string[]} excluded_channels
 * @property {ModelStatus} model
 */

/** @typedef {BedSummary & BedDetail} Bed */
/** @typedef {{from_s: number, to_s: number}} Span */
/** @typedef {{stream: string, labels: string[], start_s: number, rate_hz: number, microvolts: (?number)[][]}} Traces */
/** @typedef {{time_s: number[], score: (?number)[], threshold: (?number)[]}} Scores */
/** @typedef {{kept: Span, event?: Span, traces: ?Traces, scores: Scores}} Excerpt */
/** @typedef {{run: string, started_at: string, open_alarms: Alarm[]}} Overview */
/** @typedef {Overview & {beds: BedSummary[]}} WardFrame */

/**
 * @typedef {object} BedNews
 * @property {number} patient
 * @property {Bed} bed
 * @property {string} revision
 * @property {Alarm[]} [alarms] left out while the revision is the one the page has
 * @property {?Span} held
 * @property {?Traces} [traces]
 * @property {Scores} scores
 */

/** @typedef {Overview & BedNews} BedFrame */

export {};
