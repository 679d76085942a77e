// The shapes of the server's answers and of the page's state. This file is for the type checker alone.

/**
 * @typedef {object} AlarmFacts
 * @property {string} alarm_id
 * @property {string} bed
 * @property {string} mode
 * @property {"seizure" | "technical" | "missed" | "possible"} kind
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
 * @property {?boolean} [blind] whether a seizure would go unseen
 * @property {?boolean} [interrupted] whether watching stopped before it ended
 * @property {?("bed" | "ward")} [scope]
 */

/** @typedef {{side?: ?string, region?: ?string, frequency_hz?: ?number}} Place */
/** @typedef {AlarmFacts & Place} Alarm */

/**
 * @typedef {object} BedSummary
 * @property {string} bed
 * @property {string} id
 * @property {string} mode
 * @property {string} state
 * @property {string} explanation
 * @property {string[]} unusable_channels
 * @property {?number} score
 * @property {?number} threshold
 * @property {?number} burden
 * @property {?number} standby_left_s
 * @property {string[]} [excluded_channels]
 * @property {?number} [signal_s]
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
 * @property {number} samples_lost
 * @property {{p50: ?number, p99: ?number}} latency_ms
 * @property {string} sensitivity
 * @property {string[]} excluded_channels
 * @property {ModelStatus} model
 */

/** @typedef {BedSummary & BedDetail} Bed */
/** @typedef {{from_s: number, to_s: number}} Span */

/**
 * @typedef {object} Traces
 * @property {string} stream changes when the samples no longer continue earlier ones
 * @property {string[]} labels
 * @property {number} start_s
 * @property {number} rate_hz
 * @property {(?number)[][]} microvolts
 * @property {number[]} [chains]
 * @property {string[]} [sides]
 */

/** @typedef {{time_s: number[], score: (?number)[], threshold: (?number)[]}} Scores */
/** @typedef {{kept: Span, event?: Span, traces: ?Traces, scores: Scores}} Excerpt */
/** @typedef {{run: string, started_at: string, open_alarms: Alarm[], zone?: string, finished?: boolean}} Overview */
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

/**
 * What the page has gathered of the bed that it shows.
 * @typedef {object} Bedside
 * @property {Bed} bed
 * @property {number} patient
 * @property {string} revision
 * @property {Alarm[]} alarms
 * @property {?Span} held
 * @property {?Traces} traces
 * @property {Scores} scores
 */

/** @typedef {"live" | "trends" | "eeg"} Screen */
/** @typedef {{bed: ?string, screen: Screen, alarmId: ?string}} Route */
/** @typedef {{answeredAtMs: number, signedOut: boolean, broken: boolean}} Link */
/** @typedef {{untilMs: number, calls: string[]}} Pause */

/**
 * Times in milliseconds are those of `performance.now()`, which no change of the clock moves.
 * @typedef {object} State
 * @property {Route} route
 * @property {number} nowMs
 * @property {Link} link
 * @property {?Overview} overview
 * @property {BedSummary[]} beds as the ward was last seen
 * @property {?Bedside} bedside
 * @property {boolean} soundAllowed
 * @property {?Pause} pause
 * @property {?string} dialog
 * @property {?{text: string, untilMs: number}} toast
 * @property {?{alarm: ?Alarm, seconds: number}} looking
 */

export {};
