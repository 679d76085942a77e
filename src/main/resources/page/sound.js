// The alarm tones, and the button that pauses them.
import { button, setText } from "./dom.js";
import { duration } from "./words.js";

/** @typedef {"seizure" | "technical"} Tone */

const PAUSE_MS = 120000;
const PULSE_SECONDS = 0.16;
const PATTERNS = {
  seizure: { hertz: 880, startsSeconds: [0, 0.22, 0.44, 0.9, 1.12], everyMs: 2500 },
  technical: { hertz: 523, startsSeconds: [0, 0.35], everyMs: 6000 },
};

const audio = new AudioContext();
const control = button("sound");
let pausedUntil = 0;
let playedAt = -Infinity;
/** @type {?Tone} */
let played = null;
/** The seizure alarms that rang when the pause began. @type {Set<string>} */
let silenced = new Set();
/** @type {string[]} */
let ringingSeizures = [];

/** @param {Tone} tone */
function play(tone) {
  for (const offset of PATTERNS[tone].startsSeconds) {
    const start = audio.currentTime + 0.02 + offset;
    const oscillator = new OscillatorNode(audio, { type: "triangle", frequency: PATTERNS[tone].hertz });
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain.setTargetAtTime(0.8, start, 0.008);
    envelope.gain.setTargetAtTime(0, start + PULSE_SECONDS - 0.03, 0.008);
    oscillator.connect(envelope).connect(audio.destination);
    oscillator.start(start);
    oscillator.stop(start + PULSE_SECONDS + 0.03);
  }
}

// Browsers allow sound only after a touch or a key.
for (const gesture of ["click", "keyup"]) {
  addEventListener(gesture, () => void audio.resume());
}

control.addEventListener("click", () => {
  if (control.dataset.state === "on") {
    pausedUntil = performance.now() + PAUSE_MS;
    silenced = new Set(ringingSeizures);
  } else {
    pausedUntil = 0;
    play("technical"); // So that the volume can be judged.
  }
});

/**
 * Keeps the right tone going. Call it several times a second.
 * @param {string[]} seizures a key for each seizure alarm that rings
 * @param {boolean} technical whether anything else calls for a person
 */
export function ring(seizures, technical) {
  const now = performance.now();
  ringingSeizures = seizures;
  if (seizures.some((key) => !silenced.has(key))) {
    pausedUntil = 0; // A pause is for what was ringing, never for a new seizure.
  }
  const audible = now < pausedUntil ? "paused" : "on";
  const state = audio.state === "running" ? audible : "blocked";
  const labels = {
    blocked: "No sound yet: press to allow it",
    paused: `Sound paused ${duration((pausedUntil - now) / 1000)} · resume`,
    on: "Sound on · pause 2 min",
  };
  control.dataset.state = state;
  setText(control, labels[state]);

  const lesser = technical ? "technical" : null;
  const tone = seizures.length > 0 ? "seizure" : lesser;
  if (state === "on" && tone && (tone !== played || now - playedAt >= PATTERNS[tone].everyMs)) {
    play(tone);
    playedAt = now;
  }
  played = state === "on" ? tone : null;
}
