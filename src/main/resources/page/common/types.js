// The shapes of the server's answers and of the page's state. This file is for the type checker alone.

/**
 * @typedef {object} AlarmFacts
 * @property {string} alarm_id
 * @property {string} bed
 * @property {string} mode
 * @property {"seizure" | "technical" | "possible"} kind
 * @property {?string} cause
 * @property {?string} message
 * @property {string} raised_at
 * @property {?string} [ended_at]
 * @property {?number} onset_s
 * @property {?number} duration_s
 * @property {string[]} channels
 * @property {?string} seizure_type
 * @property {?number} [seizure_type_accuracy]
 * @property {boolean} prolonged
 * @property {?string} verdict
 * @property {boolean} active
 * @property {boolean} ringing
 * @property {?boolean} [blind] whether a seizure would go unseen
 * @property {?boolean} [interrupted] whether watching stopped before it ended
 * @property {?("bed" | "ward")} [scope]
 * @property {?string} [onset_at]
 * @property {?string} [acknowledged_by]
 * @property {?string} [note]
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
 * @property {?Admission} [stay]
 * @property {boolean} [finished] whether its replay has ended
 */

/** @typedef {{patient_id: ?string, admitted_at: ?string, since_at: ?string, resumed: boolean}} Admission */
/** @typedef {{bed: string, id: string, patient_id: ?string, from_at: ?string, to_at: ?string}} PastStay */

/** @typedef {{caught: number, false_starts: number, median_delay_s: ?number}} Result */

/**
 * @typedef {object} ModelStatus
 * @property {"base" | "personal"} in_use
 * @property {string} name
 * @property {boolean} can_switch_back
 * @property {?("base" | "personal")} [previous] the one to switch back to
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
 * @property {string[]} untested how the signal is unlike what the model was tested on
 */

/** @typedef {BedSummary & BedDetail} Bed */
/** In the page, a time is in seconds since 1970 on the stay's clock. @typedef {{from_s: number, to_s: number}} Span */
/** @typedef {{from_at: string, to_at: string}} Period */

/**
 * @typedef {object} Traces
 * @property {string} stream changes when the samples no longer continue earlier ones
 * @property {string[]} labels
 * @property {string} start_at
 * @property {number} start_s
 * @property {number} rate_hz
 * @property {(?number)[][]} microvolts
 * @property {number[]} [chains]
 * @property {string[]} [sides]
 * @property {boolean[]} [left_out]
 * @property {string} [montage]
 * @property {string[]} [montages]
 */

/** @typedef {{time_s: number[], score: (?number)[], threshold: (?number)[]}} Scores */

/**
 * What every frame says, so that any screen can ring for any bed.
 * @typedef {object} Overview
 * @property {string} run changes when the monitor is restarted
 * @property {Alarm[]} open_alarms those that ring or go on
 * @property {string} zone
 * @property {boolean} [finished] whether every bed's replay has ended
 * @property {boolean} [review] whether this is a review, with no running bed
 */
/** @typedef {Overview & {beds: BedSummary[]}} WardFrame */

/**
 * @typedef {object} BedNews
 * @property {string} patient the id of the stay
 * @property {Bed} bed
 * @property {string} revision
 * @property {Alarm[]} [alarms] left out while the revision is the one the page has
 * @property {?Traces} [traces]
 * @property {Scores} scores
 */

/** @typedef {Overview & BedNews} BedFrame */

/**
 * What the page has gathered of the bed that it shows.
 * @typedef {object} Bedside
 * @property {Bed} bed
 * @property {string} patient the id of the stay
 * @property {string} revision
 * @property {Alarm[]} alarms
 * @property {?Traces} traces
 * @property {Scores} scores
 * @property {{eeg: number, scores: number}} after the signal times up to which the page has both
 */

/**
 * Something on a stay's timeline.
 * @typedef {object} MarkFacts
 * @property {string} id an alarm's, if it is one
 * @property {"seizure" | "possible" | "missed" | "pattern" | "note" | "annotation" | "passed" | "left_out"} kind
 * @property {number} onset
 * @property {?number} end null while it goes on
 * @property {?string} verdict
 * @property {?string} note
 * @property {?string} by
 * @property {?string} text
 * @property {string[]} channels
 * @property {boolean} removable
 * @property {boolean} [treatment]
 * @property {?string} [pattern] what it counts as, after any correction
 * @property {?string} [found_pattern]
 * @property {?boolean} [interrupted]
 */

/** @typedef {MarkFacts & Place} Mark */

/**
 * @typedef {object} Stay
 * @property {string} bed
 * @property {string} id the bed's, for its routes
 * @property {?string} patientId
 * @property {?Span} span null until a sample has come
 * @property {string} zone
 * @property {boolean} clockKnown
 * @property {?number} analysedTo null unless a file is still being analysed
 * @property {?string} labelsFile
 * @property {string[]} warnings what is wrong with a file's labels
 * @property {string[]} untested how its EEG is unlike what the model was tested on
 * @property {Span[]} eeg where EEG is kept, in order
 * @property {Mark[]} marks in order of onset
 */

/** @typedef {(?number)[]} Column */

/**
 * @typedef {object} Trends
 * @property {string} from_at
 * @property {number} step_s
 * @property {Column} score
 * @property {Column} threshold
 * @property {Column} aeeg_left_low_uv
 * @property {Column} aeeg_left_high_uv
 * @property {Column} aeeg_right_low_uv
 * @property {Column} aeeg_right_high_uv
 * @property {Column} asymmetry_percent
 * @property {Column} suppression_percent
 * @property {Column} bursts_per_minute
 * @property {Column} voltage_uv
 * @property {Column} patterns_sought
 * @property {Column} alpha_delta_left
 * @property {Column} alpha_delta_right
 * @property {{step_hz: number, left_db: (?Column)[], right_db: (?Column)[]}} spectrogram
 * @property {Period[]} unwatched
 * @property {(Period & {watched_s: number, seizure_s: number, share: ?number, burden: number})[]} burden
 */

/** @typedef {{continuity: ?string, suppression_percent: ?number, interburst_s: ?number}} Background */

/**
 * What one period of a stay held.
 * @typedef {object} Digest
 * @property {number} watched_s
 * @property {number} seizures
 * @property {?number} burden the share of the watched time in seizure
 * @property {Background} background
 * @property {number} patterns_sought_s
 * @property {{pattern: string, side: string, frequency_hz: number, share: number}[]} prevalence
 */

/** @typedef {{row: number, from_s: number, to_s: number}} Ruler */
/** @typedef {"onset" | "end"} Edge */

/**
 * Where a person is in a stay, and what they have in hand.
 * @typedef {object} Reader
 * @property {?number} from the start of the page of EEG
 * @property {?string} markId the chosen mark or alarm
 * @property {Partial<Record<Edge, number>>} edges those that were set and are not saved yet
 * @property {?Edge} setting the edge that the next click sets
 * @property {?Ruler} ruler
 * @property {boolean} paging whether the pages turn by themselves
 * @property {?Span} seen the unbroken run of pages that have been on the screen
 * @property {boolean} saving
 * @property {boolean} fromLive whether a verdict leads back to the live EEG
 * @property {string} filter which marks are listed
 * @property {number} hours of trends on the screen; 0 fits the stay
 * @property {?number} trendsEnd null keeps up with the stay
 */

/**
 * How past EEG is drawn. A filter at 0 Hz is off.
 * @typedef {object} View
 * @property {string} montage
 * @property {number} highPassHz
 * @property {number} lowPassHz
 * @property {number} notchHz
 * @property {number} gain in microvolts a millimetre
 * @property {number} seconds on a page
 */

/** @typedef {"viewer" | "responder" | "admin"} Role */
/** @typedef {{users: boolean, token: boolean, user: ?string, role: ?Role}} Session */

/** @typedef {"live" | "trends" | "eeg" | "fitting"} Screen */
/** The query is emptied once the reader has gone there. @typedef {{bed: ?string, screen: Screen, query: string, alarmId: ?string}} Route */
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
 * @property {{risk: ?("refused" | "insecure"), slept: ?Span}} sleep why this screen may sleep, and when it last did
 * @property {?string} dialog
 * @property {boolean} dialogEdited whether closing the dialog would lose what someone has entered
 * @property {?{text: string, untilMs: number}} toast
 * @property {?Stay} stay of the bed on the screen
 * @property {Reader} reader
 * @property {View} view
 * @property {?Session} session
 */

export {};
